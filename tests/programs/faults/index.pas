{ test: exit 201; fpc differs: it checks no index by default }
program Index;
var Marks: array[1..10] of Integer;

procedure Store(Position: Integer);
begin
  Marks[Position] := Position;
end;

var I: Integer;
begin
  WriteLn('earlier output is kept');
  for I := 1 to 11 + ParamCount do
    Store(I);
  WriteLn(Marks[1]);
end.
