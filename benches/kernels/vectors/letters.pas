{ Long strings: upper case, reversal, and counting vowels and matches.
  Input: 8000 30000 1 }
program Letters;
{$mode objfpc}{$H+}
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  text, upper, reversed: string;

function Vowels(const s: string): longint;
var c: char;
begin
  Result := 0;
  for c in s do
    if c in ['A', 'E', 'I', 'O', 'U'] then inc(Result)
end;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  SetLength(text, n);
  SetLength(upper, n);
  SetLength(reversed, n);
  for i := 1 to n do text[i] := chr(Next mod 90 + 33);
  for turn := 1 to rounds do
  begin
    text[turn mod n + 1] := chr(Next mod 90 + 33);
    for i := 1 to length(text) do upper[i] := upcase(text[i]);
    for i := 1 to n do reversed[i] := upper[n + 1 - i];
    for i := 1 to n do
      if reversed[i] = text[i] then inc(total);
    total := total + Vowels(reversed)
  end;
  writeln(total)
end.
