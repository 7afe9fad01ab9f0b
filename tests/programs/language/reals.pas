{ Real types, their conversions and their default formats. }
const half = 0.5; root = sqrt(16.0); turn = 2 * pi; big = trunc(1e9 / 7); wave = sin(0.0);
var s: single; d, e: double; r: real; i: longint; m, n: currency; c: comp;
begin
  d := 1234.5678; s := 1.25; i := 7;
  writeln(d, s); writeln(d:12, d:1, d:10:2, d:0:0, -d:0:3);
  writeln(i / 2, ' ', half, ' ', root:0:1, ' ', turn:0:5, ' ', big, ' ', wave:0:1);
  e := d * s + i; writeln(e, s * s, s + i);
  writeln(round(2.5), round(3.5), ' ', round(-d), ' ', trunc(-d), ' ', int(d):0:1, ' ', frac(d):0:4);
  r := 2; writeln(sqrt(r), sqr(r), abs(-r)); writeln(sin(r):0:9, cos(r):13:9, arctan(r):13:9, exp(r):13:9, ln(r):13:9);
  writeln(trunc(exp(3 * ln(r))), ' ', d > i, ' ', i = 7.0, ' ', s <= d);
  m := 10.25; n := m * 3 + 0.0001; writeln(n:0:4, ' ', m / 4:0:4, ' ', m * m:0:4, ' ', m < n, ' ', trunc(n), ' ', -m:0:2);
  writeln(1 / 0 > d); c := 5; c := c * 3; writeln(c:0:0); d := n; writeln(d:0:4);
end.
