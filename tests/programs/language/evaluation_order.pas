{ The language leaves the order of operands open, but programs rely on fpc's. }
var g, x: longint; h, y: int64; i: integer; r: real; a: array[0..3] of longint;

function bump: longint;
begin inc(g); inc(h); inc(i); r := r + 1; bump := 10 end;

procedure clear;
begin g := 0; h := 0; i := 0; r := 0 end;

begin
  clear; x := g + bump; writeln(x);
  clear; y := g + bump; writeln(y);
  clear; y := h + bump; writeln(y);
  clear; x := i + bump; writeln(x);
  clear; x := g * 2 + bump; writeln(x);
  clear; r := r * 2 + bump; writeln(r:0:0);
  clear; inc(g, bump); writeln(g);
  clear; a[g] := bump; writeln(a[0], ' ', a[1]);
  clear; g := 10; writeln(g = bump)
end.
