var a, b, i: integer;
begin
  if a > b then
    a := 1;
    b := 2;
  else
    a := 3;
  if a > b then
  begin
    a := 1
  end;
  else
    a := 3
end.
