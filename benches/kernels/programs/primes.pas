{ Number theory: a sieve, trial division, Euclid's algorithm and digit sums.
  Input: 2000000 12 }
program Primes;
var
  composite: array[2..2000000] of boolean;
  n, rounds, round, i, j: longint;
  total: int64;

function IsPrime(n: longint): boolean;
var d: longint;
begin
  IsPrime := n > 1;
  d := 2;
  while d * d <= n do
  begin
    if n mod d = 0 then begin IsPrime := false; exit end;
    d := d + 1
  end
end;

function Gcd(a, b: longint): longint;
begin
  if b = 0 then Gcd := a else Gcd := Gcd(b, a mod b)
end;

function DigitSum(n: longint): integer;
var sum: integer;
begin
  sum := 0;
  while n > 0 do
  begin
    sum := sum + n mod 10;
    n := n div 10
  end;
  DigitSum := sum
end;

begin
  readln(n, rounds);
  for round := 1 to rounds do
  begin
    for i := 2 to n do composite[i] := false;
    for i := 2 to n do
      if not composite[i] then
      begin
        total := total + 1;
        j := 2 * i;
        while j <= n do
        begin
          composite[j] := true;
          j := j + i
        end
      end
  end;
  for i := 1 to n div 4 do
    if IsPrime(i) then total := total + 1;
  for i := 1 to n do total := total + Gcd(n, i);
  for i := 1 to 5 * n do total := total + DigitSum(i);
  writeln(total)
end.
