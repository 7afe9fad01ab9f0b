{ Lists that own objects; stacks and queues; hash tables. }
unit Contnrs;

{$mode objfpc}{$H+}

interface

uses SysUtils, Classes;

{$I contnrs/lists.inc}
{$I contnrs/queues.inc}
{$I contnrs/hash_lists.inc}
{$I contnrs/hash_tables.inc}
{$I contnrs/buckets.inc}

implementation

{$I contnrs/lists_impl.inc}
{$I contnrs/queues_impl.inc}
{$I contnrs/hash_lists_impl.inc}
{$I contnrs/hash_tables_impl.inc}
{$I contnrs/buckets_impl.inc}

end.
