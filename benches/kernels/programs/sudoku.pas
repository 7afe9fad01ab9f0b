{ Sets: counts the ways to finish an empty sudoku grid, up to a limit.
  Input: 50000 }
program Sudoku;
type Digits = set of 1..9;
var
  inRow, inColumn, inBox: array[0..8] of Digits;
  found, limit, tried: longint;

procedure Fill(cell: integer);
var row, column, box, digit: integer; free: Digits;
begin
  if cell = 81 then
  begin
    found := found + 1;
    exit
  end;
  row := cell div 9; column := cell mod 9; box := row div 3 * 3 + column div 3;
  free := [1..9] - (inRow[row] + inColumn[column] + inBox[box]);
  for digit := 1 to 9 do
    if (digit in free) and (found < limit) then
    begin
      tried := tried + 1;
      inRow[row] := inRow[row] + [digit];
      inColumn[column] := inColumn[column] + [digit];
      include(inBox[box], digit);
      Fill(cell + 1);
      inRow[row] := inRow[row] - [digit];
      inColumn[column] := inColumn[column] - [digit];
      exclude(inBox[box], digit)
    end
end;

begin
  readln(limit);
  Fill(0);
  writeln(found, ' ', tried)
end.
