var a, b, i: integer;
begin
for i := 1 to 3 do
begin
writeln(i);
writeln(a)
end.
