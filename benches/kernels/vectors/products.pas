{ Dot products of open arrays: of longint into int64, and of smallint into longint.
  Input: 3000 100000 1 }
program Products;
{$mode objfpc}{$H+}
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a, b: array of longint;
  c, d: array of smallint;

function Dot(const x, y: array of longint): int64;
var i: longint;
begin
  Result := 0;
  for i := 0 to high(x) do Result := Result + int64(x[i]) * y[i]
end;

function ShortDot(const x, y: array of smallint): longint;
var i: longint;
begin
  Result := 0;
  for i := 0 to high(x) do inc(Result, x[i] * y[i])
end;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  SetLength(a, n);
  SetLength(b, n);
  SetLength(c, n);
  SetLength(d, n);
  for i := 0 to n - 1 do
  begin
    a[i] := Next;
    b[i] := Next - 16000;
    c[i] := a[i] mod 500;
    d[i] := b[i] mod 500
  end;
  for turn := 1 to rounds do
  begin
    a[turn mod n] := Next;
    c[turn mod n] := turn mod 500;
    total := total + Dot(a, b) + ShortDot(c, d)
  end;
  writeln(total)
end.
