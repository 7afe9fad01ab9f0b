{ Strings that end in a zero, as in C. }
unit Strings;

{$mode objfpc}{$H+}

interface

{$I pchars.inc}

implementation

{$I pchars_impl.inc}

end.
