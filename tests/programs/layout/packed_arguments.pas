{ test: fpc differs: it rejects these uses of packed bits, which release 0.1 accepted }
{$mode objfpc}
type TDigit = 0..9;
var Digits: bitpacked array[1..4] of TDigit; Pair: bitpacked record A, B: TDigit end; Calls: Integer;

function Next: Integer; begin Inc(Calls); Result := Calls end;
procedure Exchange(var A, B: TDigit); var T: TDigit; begin T := A; A := B; B := T end;
procedure Double(var All: array of TDigit); var I: Integer; begin for I := 0 to High(All) do All[I] := 2 * All[I] end;

var D: TDigit;
begin
  ReadStr('1 2 3', Digits[1], Digits[2], Pair.B);
  Inc(Digits[Next], 3); Exchange(Digits[Next], Pair.B); Dec(Pair.B); Double(Digits);
  for D in Digits do Write(D);
  WriteLn(' ', Pair.A, Pair.B, ' ', Calls);
end.
