program Fence;
var side: longint;
function Metres(n: longint): real;
begin
  Metres := n * 4 - 1
end;
begin
  readln(side);
  if side > 0 then writeln(Metres(side):0:1)
end.
