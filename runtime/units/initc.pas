{ The C library's errno. }
unit InitC;

{$mode objfpc}{$H+}{$I-}

interface

uses CTypes;

const
  CLib = 'c';

function FpGetCErrno: cint;
procedure FpSetCErrno(Code: cint);

property CErrno: cint read FpGetCErrno write FpSetCErrno;

implementation

function ErrnoLocation: pcint; cdecl; external CLib name '__errno_location';

function FpGetCErrno: cint; begin Result := ErrnoLocation^ end;
procedure FpSetCErrno(Code: cint); begin ErrnoLocation^ := Code end;

end.
