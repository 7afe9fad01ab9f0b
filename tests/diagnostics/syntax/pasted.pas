var número, b: integer;
begin
  número := 5 − 3;
  writeln(“hello”, número ≤ b);
  writeln("it's")
end.
