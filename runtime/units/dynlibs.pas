{ System's routines for shared libraries, under the name of their own unit. }
unit DynLibs;

{$mode objfpc}{$H+}{$I-}

interface

type
  TLibHandle = System.TLibHandle;
  HModule = TLibHandle;

const
  NilHandle = System.NilHandle;
  SharedSuffix = System.SharedSuffix;

function LoadLibrary(const Name: AnsiString): TLibHandle;
function SafeLoadLibrary(const Name: AnsiString): TLibHandle;
function GetProcedureAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
function GetProcAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
function UnloadLibrary(Handle: TLibHandle): Boolean;
function FreeLibrary(Handle: TLibHandle): Boolean;
function GetLoadErrorStr: AnsiString;

implementation

function LoadLibrary(const Name: AnsiString): TLibHandle; begin Result := System.LoadLibrary(Name) end;
function SafeLoadLibrary(const Name: AnsiString): TLibHandle; begin Result := System.SafeLoadLibrary(Name) end;

function GetProcedureAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
begin
  Result := System.GetProcedureAddress(Handle, Name);
end;

function GetProcAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
begin
  Result := System.GetProcAddress(Handle, Name);
end;

function UnloadLibrary(Handle: TLibHandle): Boolean; begin Result := System.UnloadLibrary(Handle) end;
function FreeLibrary(Handle: TLibHandle): Boolean; begin Result := System.FreeLibrary(Handle) end;
function GetLoadErrorStr: AnsiString; begin Result := System.GetLoadErrorStr end;

end.
