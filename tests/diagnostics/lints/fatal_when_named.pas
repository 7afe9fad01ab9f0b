{ flags: --error-format short -Werror=W0305 }
var i: integer;
begin
  for i := 2 to 1 do writeln(i)
end.
