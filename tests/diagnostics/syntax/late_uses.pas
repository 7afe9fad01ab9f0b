const size = 3;
uses Math;
begin
  writeln(size)
end.
