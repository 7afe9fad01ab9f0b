{ Shortest paths between all pairs, by Floyd and Warshall.
  Input: 750 1 }
program Floyd;
var
  d: array[1..1000, 1..1000] of longint;
  n, i, j, k: integer;
  seed, total: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, seed);
  for i := 1 to n do
    for j := 1 to n do
      if i = j then d[i, j] := 0 else d[i, j] := Next + 1;
  for k := 1 to n do
    for i := 1 to n do
      for j := 1 to n do
        if d[i, k] + d[k, j] < d[i, j] then d[i, j] := d[i, k] + d[k, j];
  total := 0;
  for i := 1 to n do
    for j := 1 to n do total := total + d[i, j];
  writeln(total)
end.
