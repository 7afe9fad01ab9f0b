type Colour = (Red, Green, Blue);
var S: string; Small: string[3]; I: LongInt; D: Double; E: Colour; Code: Word;

procedure Convert(const S: string);
var I: SmallInt; B: Byte;
begin
  Val(S, I, Code); Write('<', S, '> ', I, ' ', Code);
  Val(S, B, Code); Write(' ', B, ' ', Code);
  Val(S, D, Code); WriteLn(' ', D:0:2, ' ', Code);
end;

function Nested(N: LongInt): AnsiString;
var S: AnsiString;
begin
  if N = 0 then S := '.' else WriteStr(S, N, '(', Nested(N - 1), ')');
  Nested := S;
end;

begin
  Convert(''); Convert(' 12'); Convert('12 '); Convert('-5'); Convert('$ffff'); Convert('0x1F'); Convert('%101');
  Convert('&17'); Convert('40000'); Convert('1.5'); Convert('.5'); Convert('1e3'); Convert('1e'); Convert('1,5');
  Val('green', E, Code); WriteLn(E, ' ', Code);
  Val('blu', E, Code); WriteLn(Code);
  D := 2.675;
  Str(D:8:2, S); WriteLn(S);
  Str(123456, Small); WriteLn(Small);
  Str(Blue:6, S); WriteLn(S, '|');
  ReadStr('17 2.5 red rest', I, D, E, S); WriteLn(I, D:4:1, E, S);
  WriteLn(Length(Nested(1)));
end.
