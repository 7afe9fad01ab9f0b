{ Sets as arrays of qword: combining, shifting and counting.
  Input: 1000 200000 1 }
program Bits;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a, b, c: array[0..1000] of qword;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 0 to n do
  begin
    a[i] := qword(Next) * 281479271743489;
    b[i] := qword(Next) * 140739635871745
  end;
  for turn := 1 to rounds do
  begin
    for i := 0 to n - 1 do c[i] := (a[i] shr 1) or (a[i + 1] shl 63);
    for i := 0 to n - 1 do a[i] := c[i] xor (b[i] and not a[i]);
    for i := 0 to n - 1 do total := total + PopCnt(a[i] and b[i])
  end;
  writeln(total)
end.
