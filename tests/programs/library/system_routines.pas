{ test: args one two; no leaks }
var S: AnsiString; W: Word; L: LongInt; P: PByte; Words: array[1..5] of Word; I: Integer; X: Double;
begin
  WriteLn(ParamCount, ' ', ParamStr(2), ' [', ParamStr(3), ']');
  S := 'abcabc';
  WriteLn(Pos('c', S), Pos('ca', S), Pos('c', S, 4), Pos('', S), Pos('x', S));
  WriteLn(UpCase(S), UpCase('z'), LowerCase('MiXed'), StringOfChar('-', 3), '[', Space(2), ']');
  WriteLn(HexStr(255, 4), ' ', BinStr(5, 8), ' ', OctStr(64, 3));
  W := $1234; L := $12345678;
  WriteLn(Hi(W), ' ', Lo(W), ' ', Swap(W), ' ', Hi(L), ' ', Swap(L), ' ', HexStr(SwapEndian(L), 8));
  WriteLn(RolByte($81), ' ', RorWord(W, 4), ' ', SarLongInt(-8, 2), ' ', PopCnt(DWord(L)), ' ', BsfDWord(40), ' ', BsrDWord(40));
  FillWord(Words, 5, 258); Words[2] := 7; Move(Words[1], Words[2], 6);
  for W in Words do Write(W, ' ');
  WriteLn(IndexWord(Words, 5, 7), ' ', CompareByte(Words[1], Words[2], 2));
  P := AllocMem(10); P[9] := 9; ReAllocMem(P, 100000); WriteLn(P[0], P[9]); FreeMem(P);
  X := -2.75;
  WriteLn(Int(X):0:2, ' ', Frac(X):0:2);
  for I := 1 to 5 do
  begin
    X := Sin(I); Write(X);
    X := Cos(I * 1000); Write(X);
    X := Ln(I * 7); Write(X);
    X := Exp(I); Write(X);
    X := ArcTan(I); WriteLn(X);
  end;
  for I := 1 to 2 do
  begin
    RandSeed := 42;
    X := Random;
    WriteLn(X, ' ', Random(100), ' ', Random(Int64(1000000000000)));
  end;
end.
