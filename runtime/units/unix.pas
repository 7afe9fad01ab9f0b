{ Running other programs, and the clock. Failures are told as in BaseUnix. }
unit Unix;

{$mode objfpc}{$H+}

interface

uses BaseUnix;

type
  PTimeVal = ^TimeVal;
  TimeVal = record tv_sec, tv_usec: Int64 end;
  TTimeVal = TimeVal;

{ Those whose name ends in P look for the program along PATH. }
function FpExecV(const Path: AnsiString; Arguments: PPChar): cint;
function FpExecVP(const Name: AnsiString; Arguments: PPChar): cint;
function FpExecL(const Path: AnsiString; const Arguments: array of AnsiString): cint;
function FpExecLP(const Name: AnsiString; const Arguments: array of AnsiString): cint;
{ Runs a command of the shell, and gives a status as FpWaitPid does. }
function FpSystem(const Command: AnsiString): cint;
function FpGetTimeOfDay(Time: PTimeVal; Zone: Pointer): cint;

implementation

uses SysHost;

{$I linux.inc}

function OnPath(const Name: AnsiString): AnsiString;
var
  Folders: AnsiString;
begin
  if Pos('/', Name) > 0 then Exit(Name);
  Folders := EnvironmentValue('PATH') + ':';
  while Folders <> '' do
  begin
    Result := Copy(Folders, 1, Pos(':', Folders) - 1) + '/' + Name;
    if (Folders[1] <> ':') and (PathCall(SysAccess, Result, X_OK) = 0) then Exit;
    Delete(Folders, 1, Pos(':', Folders));
  end;
  Result := '';
end;

function FpExecV(const Path: AnsiString; Arguments: PPChar): cint; begin Result := BaseUnix.FpExecV(Path, Arguments) end;
function FpExecVP(const Name: AnsiString; Arguments: PPChar): cint; begin Result := FpExecV(OnPath(Name), Arguments) end;

function FpExecL(const Path: AnsiString; const Arguments: array of AnsiString): cint;
var
  List: array of PChar;
  I: SizeInt;
begin
  SetLength(List, Length(Arguments) + 2);
  List[0] := PChar(Path);
  for I := 0 to High(Arguments) do List[I + 1] := PChar(Arguments[I]);
  Result := FpExecV(Path, Pointer(List));
end;

function FpExecLP(const Name: AnsiString; const Arguments: array of AnsiString): cint;
begin
  Result := FpExecL(OnPath(Name), Arguments);
end;

function FpSystem(const Command: AnsiString): cint;
begin
  Result := RunProgram('/bin/sh', ['-c', Command]);
  if Result < 0 then Result := -Result else Result := Result shl 8;
end;

function FpGetTimeOfDay(Time: PTimeVal; Zone: Pointer): cint;
begin
  Time^ := TimeVal(ReadClock(WallClock));
  Time^.tv_usec := Time^.tv_usec div 1000;
  Result := 0;
end;

end.
