{ Dynamic programming in two dimensions: the edit distance of two words.
  Input: 1500 40 1 }
program Distance;
var
  a, b: array[1..1500] of char;
  d: array[0..1500, 0..1500] of integer;
  n, rounds, round, i, j: integer;
  total: longint;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

function Min(x, y: integer): integer;
begin
  if x < y then Min := x else Min := y
end;

begin
  readln(n, rounds, seed);
  total := 0;
  for round := 1 to rounds do
  begin
    for i := 1 to n do
    begin
      a[i] := chr(ord('a') + Next mod 20);
      b[i] := chr(ord('a') + Next mod 20);
      d[i, 0] := i;
      d[0, i] := i
    end;
    for i := 1 to n do
      for j := 1 to n do
        if a[i] = b[j] then d[i, j] := d[i - 1, j - 1]
        else d[i, j] := Min(Min(d[i - 1, j], d[i, j - 1]), d[i - 1, j - 1]) + 1;
    total := total + d[n, n]
  end;
  writeln(total)
end.
