var a, b, i: integer;
begin
  while a < b do
  begin
    a := a + 1;
    end;
  end;
  writeln(a)
end.
