{ Dynamic programming in one dimension: the 0-1 knapsack, and ways to give change.
  Input: 2500 100000 1 }
program Knapsack;
const Modulus = 1000000007;
var
  best, ways: array[0..100000] of longint;
  n, capacity, weight, price, i, j: longint;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, capacity, seed);
  for i := 1 to n do
  begin
    weight := Next mod 500 + 1;
    price := Next mod 1000;
    for j := capacity downto weight do
      if best[j - weight] + price > best[j] then best[j] := best[j - weight] + price
  end;
  ways[0] := 1;
  for i := 1 to n div 5 do
  begin
    weight := Next mod 500 + 20;
    for j := weight to capacity do ways[j] := (ways[j] + ways[j - weight]) mod Modulus
  end;
  writeln(best[capacity], ' ', ways[capacity])
end.
