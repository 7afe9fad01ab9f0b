{ test: exit 217 }
program Unhandled;
{$mode objfpc}
uses SysUtils;

function Parse(const S: string): Integer;
begin
  Result := StrToInt(S);
end;

begin
  try
    WriteLn(Parse('12a'));
  finally
    WriteLn('cleaning up');
  end;
end.
