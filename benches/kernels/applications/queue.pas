{ Floods a maze breadth first, again and again, with a generic queue of records. Input: 60 }
program Queue;
{$mode delphi}
uses SysUtils, Generics.Collections;

var
  Seed: Int64 = 1;

function Next(Limit: Integer): Integer;
begin
  Seed := Seed * 48271 mod 2147483647;
  Result := Seed mod Limit;
end;

const
  Side = 500;
  Moves: array[0..3, 0..1] of Integer = ((1, 0), (0, 1), (-1, 0), (0, -1));

type
  TCell = record X, Y, Distance: Integer end;

var
  { The latest round that came here. Walls have seen them all. }
  Seen: array[0..Side + 1, 0..Side + 1] of Integer;
  Waiting: TQueue<TCell>;
  Cell, Neighbour: TCell;
  Rounds, Round, X, Y, I: Integer;
  Sum: Int64;
begin
  ReadLn(Rounds);
  for X := 0 to Side + 1 do
    for Y := 0 to Side + 1 do
      if (X mod (Side + 1) = 0) or (Y mod (Side + 1) = 0) or (Next(20) = 0) then Seen[X, Y] := MaxInt;
  Waiting := TQueue<TCell>.Create;
  Sum := 0;
  for Round := 1 to Rounds do
  begin
    Cell.X := 1 + Next(Side);
    Cell.Y := 1 + Next(Side);
    Cell.Distance := 0;
    Waiting.Enqueue(Cell);
    while Waiting.Count > 0 do
    begin
      Cell := Waiting.Dequeue;
      Inc(Sum, Cell.Distance);
      for I := 0 to 3 do
      begin
        Neighbour.X := Cell.X + Moves[I, 0];
        Neighbour.Y := Cell.Y + Moves[I, 1];
        Neighbour.Distance := Cell.Distance + 1;
        if Seen[Neighbour.X, Neighbour.Y] >= Round then Continue;
        Seen[Neighbour.X, Neighbour.Y] := Round;
        Waiting.Enqueue(Neighbour);
      end;
    end;
  end;
  WriteLn(Sum);
  Waiting.Free;
end.
