{ Calls: Fibonacci numbers, binomial coefficients and the towers of Hanoi, all by plain recursion.
  Input: 38 28 25 }
program Recursion;
var a, b, c: integer; moves: array[1..3, 1..3] of longint;

function Fibonacci(n: integer): longint;
begin
  if n < 2 then Fibonacci := n else Fibonacci := Fibonacci(n - 1) + Fibonacci(n - 2)
end;

function Choose(n, k: integer): longint;
begin
  if (k = 0) or (k = n) then Choose := 1 else Choose := Choose(n - 1, k - 1) + Choose(n - 1, k)
end;

procedure Hanoi(n, source, target, spare: integer);
begin
  if n > 0 then
  begin
    Hanoi(n - 1, source, spare, target);
    inc(moves[source, target]);
    Hanoi(n - 1, spare, target, source)
  end
end;

begin
  readln(a, b, c);
  Hanoi(c, 1, 3, 2);
  writeln(Fibonacci(a), ' ', Choose(b, b div 2), ' ', moves[1, 3])
end.
