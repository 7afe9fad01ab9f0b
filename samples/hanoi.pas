{ The towers of Hanoi. To move a tower, move all but its bottom disc out of the way, move that disc,
  and put the rest back on top. }
program Hanoi;

type
  Peg = (Left, Middle, Right);

var
  Moves: Integer;

procedure MoveTower(Height: Integer; Source, Target, Spare: Peg);
begin
  if Height = 0 then Exit;
  MoveTower(Height - 1, Source, Spare, Target);
  Inc(Moves);
  WriteLn(Moves:2, '. disc ', Height, ' from ', Source, ' to ', Target);
  MoveTower(Height - 1, Spare, Target, Source);
end;

begin
  Moves := 0;
  MoveTower(4, Left, Right, Middle);
end.
