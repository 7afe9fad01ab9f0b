{ A grid: Conway's game of life, with a table of directions.
  Input: 200 600 1 }
program Life;
const
  Down: array[1..8] of integer = (-1, -1, -1, 0, 0, 1, 1, 1);
  Right: array[1..8] of integer = (-1, 0, 1, -1, 1, -1, 0, 1);
var
  grid, coming: array[0..201, 0..201] of byte;
  n, steps, step, i, j, k, around: integer;
  alive: longint;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, steps, seed);
  for i := 1 to n do
    for j := 1 to n do grid[i, j] := Next mod 2;
  for step := 1 to steps do
  begin
    for i := 1 to n do
      for j := 1 to n do
      begin
        around := 0;
        for k := 1 to 8 do around := around + grid[i + Down[k], j + Right[k]];
        if (around = 3) or (around = 2) and (grid[i, j] = 1) then coming[i, j] := 1
        else coming[i, j] := 0
      end;
    grid := coming;
    for i := 1 to n do
      for j := 1 to n do alive := alive + grid[i, j]
  end;
  writeln(alive)
end.
