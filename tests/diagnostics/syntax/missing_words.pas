var a, b, i: integer;
begin
  if a > 1
    b := 2;
  while a < 10
    a := a + 1;
  for i := 1 10 do
    writeln(i;
  case a
    1: b := ;
  end;
  writeln('a is ' a);
  a := (b + 1) (b - 1) 2
end
