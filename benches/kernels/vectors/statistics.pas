{ The sum, the extremes and a count of an array of longint.
  Input: 4000 60000 1 }
program Statistics;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a: array[1..10000] of longint;
  least, most, count: longint;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 1 to n do a[i] := Next - 16000;
  for turn := 1 to rounds do
  begin
    a[turn mod n + 1] := Next - 16000;
    for i := 1 to n do total := total + a[i];
    least := a[1];
    most := a[1];
    for i := 2 to n do
    begin
      if a[i] < least then least := a[i];
      if a[i] > most then most := a[i]
    end;
    count := 0;
    for i := 1 to n do
      if (a[i] > 0) and (a[i] < turn) then inc(count);
    total := total + most - least + count
  end;
  writeln(total)
end.
