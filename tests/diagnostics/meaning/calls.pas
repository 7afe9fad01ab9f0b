procedure swap(var a, b: integer);
var t: integer;
begin
  t := a; a := b; b := t
end;

function mean(const a, b: real): real;
begin
  a := 1;
  mean := (a + b) / 2
end;

var i: integer;
begin
  swap(i, 2);
  swap(i);
  writeln(mean('one', 2));
  mean := 3;
  i := length(i);
  inc(3);
  readln(i + 1);
  for i := 1 to 3 do
    i := i + 1
end.
