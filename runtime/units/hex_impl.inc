{ Both Classes and StrUtils have this. }

function HexToBin(Digits, Bytes: PChar; Count: LongInt): LongInt;
const
  Symbols = '0123456789ABCDEF';
var
  Upper, Lower: LongInt;
begin
  Result := 0;
  while (Result < Count) and (Digits[2 * Result] <> #0) do
  begin
    Upper := Pos(UpCase(Digits[2 * Result]), Symbols) - 1;
    Lower := Pos(UpCase(Digits[2 * Result + 1]), Symbols) - 1;
    if (Upper < 0) or (Lower < 0) then Exit;
    Bytes[Result] := Chr(16 * Upper + Lower);
    Inc(Result);
  end;
end;
