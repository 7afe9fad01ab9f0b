var a, b, i: integer;
begin
  if a > b then
  begin
    writeln(a +
