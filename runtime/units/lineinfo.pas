{ The routine and the line of an address. It needs no `-g`. }
unit LineInfo;

{$mode objfpc}{$H+}{$I-}

interface

function GetLineInfo(Address: PtrUInt; var Routine, Source: ShortString; var Line: LongInt): Boolean;
function StabBackTraceStr(Address: CodePointer): ShortString;
function DwarfBackTraceStr(Address: CodePointer): ShortString;

implementation

function Place(Address: PtrUInt; var Routine, Source: PChar): LongInt; external name 'rt_place'; writes;

function GetLineInfo(Address: PtrUInt; var Routine, Source: ShortString; var Line: LongInt): Boolean;
var
  RoutineName, FileName: PChar;
begin
  Line := Place(Address, RoutineName, FileName);
  Routine := RoutineName;
  Source := FileName;
  Result := Line <> 0;
end;

function DwarfBackTraceStr(Address: CodePointer): ShortString;
var
  Routine, Source: ShortString;
  Line: LongInt;
begin
  Result := SysBackTraceStr(Address);
  if GetLineInfo(PtrUInt(Address), Routine, Source, Line) then
    WriteStr(Result, SysBackTraceStr(Address), '  ', Routine, ',  line ', Line, ' of ', Source);
end;

function StabBackTraceStr(Address: CodePointer): ShortString; begin Result := DwarfBackTraceStr(Address) end;

initialization
  BackTraceStrFunc := @DwarfBackTraceStr;

end.
