{ Places eight queens on a chessboard so that none attacks another.

  The search puts one queen on each row in turn, and backs up when a row has no safe square.
  Three sets remember which columns and diagonals are already under attack. }
program Queens;

const
  Size = 8;

type
  Line = 1..Size;

var
  ColumnOf: array[Line] of Line;
  Columns: set of Line;
  Rising, Falling: set of 1..2 * Size;
  Solutions: Integer;

procedure ShowBoard;
var
  Row, Column: Line;
begin
  for Row := 1 to Size do
  begin
    for Column := 1 to Size do
      if ColumnOf[Row] = Column then Write(' Q') else Write(' .');
    WriteLn;
  end;
end;

procedure Place(Row: Integer);
var
  Column: Line;
  Up, Down: Integer;
begin
  if Row > Size then
  begin
    Solutions := Solutions + 1;
    if Solutions = 1 then ShowBoard;
  end
  else
    for Column := 1 to Size do
    begin
      Up := Row + Column;
      Down := Row - Column + Size;
      if not ((Column in Columns) or (Up in Rising) or (Down in Falling)) then
      begin
        ColumnOf[Row] := Column;
        Include(Columns, Column); Include(Rising, Up); Include(Falling, Down);
        Place(Row + 1);
        Exclude(Columns, Column); Exclude(Rising, Up); Exclude(Falling, Down);
      end;
    end;
end;

begin
  Columns := [];
  Rising := [];
  Falling := [];
  Solutions := 0;
  Place(1);
  WriteLn('That is the first of ', Solutions, ' solutions.');
end.
