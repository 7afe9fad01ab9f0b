{ Conway's Game of Life on a board whose edges wrap round. A cell lives on with two or three live
  neighbours, and is born with exactly three. This pattern, the glider, walks one cell in four generations. }
program Life;

const
  Size = 8;
  Generations = 5;

type
  Index = 0..Size - 1;
  Board = array[Index, Index] of Boolean;

function Neighbours(const Cells: Board; Row, Column: Index): Integer;
var
  Down, Right, Count: Integer;
begin
  Count := -Ord(Cells[Row, Column]);
  for Down := -1 to 1 do
    for Right := -1 to 1 do
      if Cells[(Row + Down + Size) mod Size, (Column + Right + Size) mod Size] then Inc(Count);
  Neighbours := Count;
end;

function Successor(const Cells: Board): Board;
var
  Row, Column: Index;
begin
  for Row in Index do
    for Column in Index do
      case Neighbours(Cells, Row, Column) of
        2: Successor[Row, Column] := Cells[Row, Column];
        3: Successor[Row, Column] := True;
      else
        Successor[Row, Column] := False;
      end;
end;

const
  Picture: array[Boolean] of Char = '.#';

var
  History: array[1..Generations] of Board;
  Generation: Integer;
  Row, Column: Index;

begin
  History[1][1, 2] := True;
  History[1][2, 3] := True;
  for Column := 1 to 3 do History[1][3, Column] := True;
  for Generation := 2 to Generations do History[Generation] := Successor(History[Generation - 1]);

  for Row in Index do
  begin
    for Generation := 1 to Generations do
    begin
      Write('  ');
      for Column in Index do Write(Picture[History[Generation][Row, Column]]);
    end;
    WriteLn;
  end;
end.
