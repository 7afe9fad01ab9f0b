{ A loop along a row with a constant in its number, which also reads one fixed element of the table. }
var
  grid: array[0..5, 1..20] of longint;
  row: int64;
  column, pass, extra: longint;
begin
  for row := 0 to 5 do
    for column := 1 to 20 do grid[row, column] := row * column;
  extra := ParamCount;
  row := -1 + (extra and 1);
  repeat
    for pass := extra to 1 do
      for column := 17 + abs(extra mod 2) downto 3 do
        grid[row + 2, column] := grid[row + 2, column - 1] + grid[2, 2];
    inc(row);
  until row > -1;
  for column := 1 to 20 do write(grid[1, column]:4);
  writeln;
end.
