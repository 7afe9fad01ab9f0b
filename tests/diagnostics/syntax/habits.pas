{ flags: --error-format short }
var n: integer; x: real; c: char;
procedure Show(a, b: integer); begin writeln(a + b) end;
begin
  var y := 5;
  for var i: integer := 1 to y do
    writeln(i);
  foreach c in 'abc' do writeln(c);
  loop 3 do writeln;
  x := x ^ 2;
  x := (x + 1) ^ 3;
  x := 3,14;
  x := 3(x + 1);
  Show(a: integer; b: integer);
  case n of
    > 90: writeln
  end;
  writeln(n)
end.
