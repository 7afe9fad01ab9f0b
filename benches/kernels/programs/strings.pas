{ Builds, reverses, cuts up and searches long strings.
  Input: 200000 60 1 }
program Texts;
{$mode objfpc}{$H+}
var
  line, piece: string;
  n, rounds, round, i, start: integer;
  seed, total: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

function Reversed(const s: string): string;
var i: integer;
begin
  SetLength(Result, Length(s));
  for i := 1 to Length(s) do Result[i] := UpCase(s[Length(s) + 1 - i])
end;

begin
  readln(n, rounds, seed);
  for round := 1 to rounds do
  begin
    line := '';
    for i := 1 to n do
      if i mod 7 = 0 then line := line + ' ' else line := line + chr(ord('a') + Next mod 26);
    line := Reversed(line);
    start := 1;
    for i := 1 to Length(line) do
      if line[i] = ' ' then
      begin
        piece := '<' + Copy(line, start, i - start) + '>';
        if Pos('AB', piece) > 0 then total := total + Length(piece);
        start := i + 1
      end
      else if line[i] in ['A', 'E', 'I', 'O', 'U'] then total := total + 1
  end;
  writeln(total)
end.
