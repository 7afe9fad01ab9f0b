{ Rows of bytes: blurring, blending, brightening, and the distance between two.
  Input: 8000 30000 1 }
program Pixels;
var
  n, rounds, turn, i: longint;
  seed, total: int64;
  a, b, c: array[0..9999] of byte;
  level, distance: longint;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  for i := 0 to n - 1 do a[i] := Next mod 256;
  for turn := 1 to rounds do
  begin
    a[turn mod n] := Next mod 256;
    for i := 1 to n - 2 do b[i] := (a[i - 1] + 2 * a[i] + a[i + 1]) div 4;
    for i := 0 to n - 1 do c[i] := (a[i] * 77 + b[i] * 179) shr 8;
    for i := 0 to n - 1 do
    begin
      level := c[i] + 40;
      if level > 255 then level := 255;
      c[i] := level
    end;
    distance := 0;
    for i := 0 to n - 1 do distance := distance + abs(a[i] - c[i]);
    total := total + distance
  end;
  writeln(total)
end.
