program Once;
var
  Point: record X, Y: Integer end;
begin
  Point.Height := 1;
  Point.Height := Point.Height + 1;
end.
