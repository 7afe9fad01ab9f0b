var a, b, i: integer;
procedure p;
begin
  a := 1;
    a := a * 2;
    b := b + 1;
  until a > 99;
end;

begin
  repeat
    a := a - 1;
  writeln(a)
end.
