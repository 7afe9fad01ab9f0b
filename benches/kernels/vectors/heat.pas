{ Heat that spreads over a plate of singles, with a limit on each cell.
  Input: 120 10000 1 }
program Heat;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  plate, after: array[0..127, 0..127] of single;
  j: longint;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 1 to n do
    for j := 1 to n do plate[i, j] := Next mod 1000;
  for turn := 1 to rounds do
  begin
    plate[turn mod n + 1, n div 2] := Next;
    for i := 1 to n do
      for j := 1 to n do
        after[i, j] := (plate[i - 1, j] + plate[i + 1, j] + plate[i, j - 1] + plate[i, j + 1]) * 0.25;
    for i := 1 to n do
      for j := 1 to n do
        if after[i, j] > 900 then plate[i, j] := 900 else plate[i, j] := after[i, j];
    total := total + trunc(plate[n div 2, n div 2])
  end;
  writeln(total)
end.
