{ Big numbers in base 10000: a factorial, which is then divided down again.
  Input: 9000 }
program BigNum;
const Base = 10000;
type Big = record size: integer; digit: array[1..10000] of longint end;
var
  x: Big;
  n, i, sum: longint;

procedure Multiply(var a: Big; factor: longint);
var i: integer; carry: longint;
begin
  carry := 0;
  for i := 1 to a.size do
  begin
    carry := carry + a.digit[i] * factor;
    a.digit[i] := carry mod Base;
    carry := carry div Base
  end;
  while carry > 0 do
  begin
    inc(a.size);
    a.digit[a.size] := carry mod Base;
    carry := carry div Base
  end
end;

procedure Divide(var a: Big; divisor: longint);
var i: integer; rest: longint;
begin
  rest := 0;
  for i := a.size downto 1 do
  begin
    rest := rest * Base + a.digit[i];
    a.digit[i] := rest div divisor;
    rest := rest mod divisor
  end;
  while (a.size > 1) and (a.digit[a.size] = 0) do dec(a.size)
end;

begin
  readln(n);
  x.size := 1; x.digit[1] := 1;
  for i := 2 to n do Multiply(x, i);
  sum := 0;
  for i := 1 to x.size do sum := sum + x.digit[i];
  for i := n downto 8 do Divide(x, i);
  writeln(sum, ' ', x.digit[1])
end.
