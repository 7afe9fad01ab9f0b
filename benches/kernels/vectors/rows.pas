{ The product of two matrices that are dynamic arrays of rows.
  Input: 200 60 1 }
program Rows;
{$mode objfpc}{$H+}
type TMatrix = array of array of double;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a, b, c: TMatrix;
  j: longint;

procedure AddProduct(var c: TMatrix; const a, b: TMatrix);
var i, j, k: longint;
begin
  for i := 0 to high(a) do
    for k := 0 to high(b) do
      for j := 0 to high(b[k]) do c[i, j] := c[i, j] + a[i, k] * b[k, j]
end;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  SetLength(a, n, n);
  SetLength(b, n, n);
  SetLength(c, n, n);
  for i := 0 to n - 1 do
    for j := 0 to n - 1 do
    begin
      a[i, j] := Next mod 100;
      b[i, j] := Next mod 100
    end;
  for turn := 1 to rounds do
  begin
    AddProduct(c, a, b);
    total := total + round(c[turn mod n, 7])
  end;
  writeln(total)
end.
