{ Scalar floating point in records: planets round a star.
  Input: 8 1200000 }
program Orbits;
type
  Vector = record x, y, z: real end;
  Body = record place, speed: Vector; mass: real end;
var
  bodies: array[1..20] of Body;
  n, i: integer;
  steps, step: longint;

function Difference(const a, b: Vector): Vector;
begin
  Difference.x := a.x - b.x; Difference.y := a.y - b.y; Difference.z := a.z - b.z
end;

procedure AddScaled(var sum: Vector; v: Vector; factor: real);
begin
  sum.x := sum.x + v.x * factor; sum.y := sum.y + v.y * factor; sum.z := sum.z + v.z * factor
end;

procedure Advance(time: real);
var i, j: integer; d: Vector; square, pull: real;
begin
  for i := 1 to n - 1 do
    for j := i + 1 to n do
    begin
      d := Difference(bodies[i].place, bodies[j].place);
      square := sqr(d.x) + sqr(d.y) + sqr(d.z);
      pull := time / (square * sqrt(square));
      AddScaled(bodies[i].speed, d, -bodies[j].mass * pull);
      AddScaled(bodies[j].speed, d, bodies[i].mass * pull)
    end;
  for i := 1 to n do
    with bodies[i] do AddScaled(place, speed, time)
end;

begin
  readln(n, steps);
  bodies[1].mass := 1024;
  for i := 2 to n do
    with bodies[i] do
    begin
      mass := 0.0078125; place.x := i * i; place.z := 0.25; speed.y := 32 / i
    end;
  for step := 1 to steps do Advance(0.0009765625);
  writeln(bodies[n].place.x:0:2)
end.
