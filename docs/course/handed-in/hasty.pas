program Average;

var
  n, i, mark, total: integer;

begin
  readln(n);
  total := 0;
  for i := 1 to n do
  begin
    read(mark);
    total := total + mark
  end;
  writeln('The average is ', total div n)
end.
