{ Products, quotients and remainders of longint.
  Input: 3000 40000 1 }
program Residues;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a, b: array[1..10000] of longint;
  count: longint;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 1 to n do a[i] := Next;
  for turn := 1 to rounds do
  begin
    for i := 1 to n do b[i] := (b[i] * 31 + a[i]) mod 10007;
    for i := 1 to n do a[i] := (a[i] + b[i]) div 2 + b[i] div 10;
    count := 0;
    for i := 1 to n do
      if a[i] mod 3 = 0 then inc(count);
    total := total + count
  end;
  writeln(total)
end.
