{ Doubles under conditions, with roots and conversions to and from integers.
  Input: 2000 40000 1 }
program Signals;
type TSignal = array[1..2000] of double;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  x, y: TSignal;
  levels: array[1..2000] of longint;

procedure Compress(var output: TSignal; const input: TSignal; gain: double);
var i: longint;
begin
  for i := 1 to n do
    if input[i] > 0 then output[i] := sqrt(input[i]) * gain else output[i] := input[i] * 0.125
end;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 1 to n do levels[i] := Next - 16000;
  for turn := 1 to rounds do
  begin
    levels[turn mod n + 1] := Next - 16000;
    for i := 1 to n do x[i] := levels[i] + y[i] * 0.5 + i;
    Compress(y, x, 3);
    for i := 1 to n do levels[i] := trunc(x[i] * 0.5 - y[i]);
    total := total + levels[turn mod n + 1]
  end;
  writeln(total)
end.
