{ flags: -M iso }
program jumps(output);
label 1, 2;
var i, j: integer;
procedure threat; begin i := 0 end;
procedure loop(n: integer); begin for j := 1 to 2 do writeln; for n := 1 to 2 do writeln end;
procedure leave; begin goto 2 end;
begin
  for i := 1 to 2 do writeln;
  goto 1;
  while true do begin 1: writeln end;
  if true then 2: writeln
end.
