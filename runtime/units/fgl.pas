{ Generic lists and maps. Their items lie end to end in one block, which TFPSList manages as bytes. The generics
  read and compare the items under their own types, so that those steps are inlined. }
unit fgl;

{$mode objfpc}{$H+}

interface

uses Types, SysUtils;

const
  MaxListSize = MaxLongInt div 16;
  MaxGListSize = MaxLongInt div 1024;

type
  EListError = class(Exception);

{$I fgl/lists.inc}
{$I fgl/maps.inc}

implementation

{$I fgl/bytes_impl.inc}
{$I fgl/lists_impl.inc}
{$I fgl/maps_impl.inc}

end.
