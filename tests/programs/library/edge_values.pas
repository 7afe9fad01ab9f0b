{ Routines at the edges of what they take. }
{$mode objfpc}{$H+}
uses SysUtils, StrUtils, Classes;
var
  Value: LongInt;
  Place: SizeInt;
  Places: SizeIntArray;
  Some, Others: TBits;
begin
  for Value in [$12, $7B, $7C, $7D, $A0] do
    try
      WriteLn(BCDToInt(Value));
    except
      on EConvertError do WriteLn('no BCD');
    end;
  WriteLn(RomanToIntDef('', 5), ' ', RomanToIntDef('', 5, rcsStrict));
  FindMatchesBoyerMooreCaseSensitive('abcabcabcab', 'abcab', Places, True);
  for Place in Places do WriteLn(Place);
  Some := TBits.Create(4);
  Others := TBits.Create(4);
  Some[0] := True; Some[1] := True;
  Others[1] := True; Others[2] := True;
  Some.NotBits(Others);
  for Value := 0 to 3 do WriteLn(Some[Value]);
  Some.Free;
  Others.Free;
end.
