{ Dense floating point: matrix products, then Gaussian elimination.
  Input: 300 8 1 }
program Matrices;
type Matrix = array[1..300, 1..300] of real;
var
  a, b, c: Matrix;
  n, rounds, round, i, j: integer;
  trace: real;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

procedure Multiply(var x, y, product: Matrix);
var i, j, k: integer; sum: real;
begin
  for i := 1 to n do
    for j := 1 to n do
    begin
      sum := 0;
      for k := 1 to n do sum := sum + x[i, k] * y[k, j];
      product[i, j] := sum
    end
end;

procedure Eliminate(var m: Matrix);
var i, j, k: integer; factor: real;
begin
  for k := 1 to n - 1 do
    for i := k + 1 to n do
    begin
      factor := m[i, k] / m[k, k];
      for j := k to n do m[i, j] := m[i, j] - factor * m[k, j]
    end
end;

begin
  readln(n, rounds, seed);
  trace := 0;
  for round := 1 to rounds do
  begin
    for i := 1 to n do
    begin
      for j := 1 to n do
      begin
        a[i, j] := Next mod 10;
        b[i, j] := Next mod 10
      end;
      a[i, i] := 1000;
      b[i, i] := 1000
    end;
    Multiply(a, b, c);
    Eliminate(a); Eliminate(b); Eliminate(c);
    for i := 1 to n do trace := trace + a[i, i] + b[i, i] + c[i, i]
  end;
  writeln(trace:0:1)
end.
