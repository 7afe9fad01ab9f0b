{ Dynamic programming downwards: subset sums in booleans, and a knapsack.
  Input: 10000 30000 1 }
program Subsets;
uses Math;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  reached: array[0..10000] of boolean;
  best: array[0..10000] of longint;
  weight, price: longint;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  reached[0] := true;
  for turn := 1 to rounds do
  begin
    weight := 2 * (Next mod 1000) + 50;
    price := Next mod 1000;
    for i := n downto weight do reached[i] := reached[i] or reached[i - weight];
    for i := n downto weight do best[i] := max(best[i], best[i - weight] + price);
    total := total + best[n] + ord(reached[turn mod n])
  end;
  writeln(total)
end.
