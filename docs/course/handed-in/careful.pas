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
  if n = 0 then
    writeln('No marks')
  else
    writeln('The average is ', total / n:0:1)
end.
