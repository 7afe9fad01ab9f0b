{ test: flags -M iso --checks all; fpc differs: it has no conformant arrays }
program conformant(output);
type colour = (red, green, blue);
var a, b: array[2..4] of integer; m: array[colour, 0..1] of integer; i: integer; c: colour;

function sum(v: array[low..high: integer] of integer): integer;
var i, total: integer;
  procedure add; begin total := total + v[low]; v[low] := 0 end;
begin total := 0; add; for i := low to high do total := total + v[i]; sum := total end;

procedure copy(var target, source: array[l..h: integer] of integer);
begin target := source end;

procedure rows(var m: array[first..last: colour; l..h: integer] of integer);
var c: colour;
begin m[first] := m[last]; for c := first to last do write(m[c, l]:3, m[c][h]:3); writeln end;

procedure say(s: packed array[one..count: integer] of char);
var i: integer;
begin for i := count downto one do write(s[i]); writeln end;

begin
  for i := 2 to 4 do a[i] := i; copy(b, a); writeln(sum(b):1, b[2]:2);
  for c := red to blue do for i := 0 to 1 do m[c, i] := 10 * ord(c) + i;
  rows(m); say('stressed')
end.
