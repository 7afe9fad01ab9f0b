function f(a: integer): integer;
var i: integer;
begin
  for i := 1 to 9 step 2 do
    writeln(i);
  i++;
  if a => 3 then
    i : = 1
  elseif a =< 0 then
    i := 2;
  for i := 9 down to 1 do
  begin
    writeln(0x1F);
  end for;
  return a + i;
end;

begin
  var n: integer;
  writeln(f(1))
end.
