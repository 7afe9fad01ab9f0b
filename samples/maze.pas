{ Digs a maze by a random walk that backs up at dead ends, and marks the one way through it. }
program Maze;

const
  Width = 41;
  Height = 15;
  Wall = '#';
  Passage = ' ';
  Trail = '.';

type
  Direction = 0..3;

const
  StepX: array[Direction] of Integer = (1, 0, -1, 0);
  StepY: array[Direction] of Integer = (0, 1, 0, -1);

var
  Map: array[1..Height, 1..Width] of Char;

{ Rooms lie at even coordinates, with a wall or a door between each two. }
procedure Dig(X, Y: Integer);
var
  First, Turn, D: Direction;
  NextX, NextY: Integer;
begin
  Map[Y, X] := Passage;
  First := Random(4);
  for Turn in Direction do
  begin
    D := (First + Turn) mod 4;
    NextX := X + 2 * StepX[D];
    NextY := Y + 2 * StepY[D];
    if (NextX in [2..Width]) and (NextY in [2..Height]) and (Map[NextY, NextX] = Wall) then
    begin
      Map[Y + StepY[D], X + StepX[D]] := Passage;
      Dig(NextX, NextY);
    end;
  end;
end;

function LeadsOut(X, Y: Integer): Boolean;
var
  D: Direction;
begin
  if Map[Y, X] <> Passage then Exit(False);
  Map[Y, X] := Trail;
  if (X = Width - 1) and (Y = Height - 1) then Exit(True);
  for D in Direction do
    if LeadsOut(X + StepX[D], Y + StepY[D]) then Exit(True);
  Map[Y, X] := Passage;
  LeadsOut := False;
end;

var
  Y: Integer;

begin
  { Call Randomize instead for a new maze each time. }
  RandSeed := 1970;
  FillChar(Map, SizeOf(Map), Wall);
  Dig(2, 2);
  if LeadsOut(2, 2) then
    for Y := 1 to Height do WriteLn(Map[Y]);
end.
