{ Fixed arrays: any index type, several dimensions, and copies. }
type
  colour = (red, green, blue);
  row = array[-2..2] of integer;
  grid = array[1..3, 'a'..'b'] of longint;
  name = packed array[1..5] of char;
const
  primes: array[1..4] of byte = (2, 3, 5, 7);
  square: array[boolean, colour] of shortint = ((1, 2, 3), (-1, -2, -3));
  digits: array[0..3] of char = '0123';
var
  a, b: row; g: grid; i: integer; c: char; n, m: name; far: array[1000000000..1000000002] of int64;
  odd3: array[0..2] of array[0..2] of record x, y, z: byte end; z: array[0..7] of char;

function reversed(r: row): row;
var i: integer;
begin
  for i := low(r) to high(r) do reversed[i] := r[-i];
  r[0] := 99
end;

begin
  for i := -2 to 2 do a[i] := i * 10;
  b := reversed(a); a := reversed(a); a[1] := 0;
  for i in b do write(i, ' '); writeln(a[0], ' ', a[1], ' ', length(a), ' ', sizeof(a));
  for i := 1 to 3 do for c := 'a' to 'b' do g[i, c] := i * 1000 + ord(c);
  g[1] := g[3]; writeln(g[1]['a'], ' ', g[2, 'b'], ' ', high(g[1]));
  writeln(primes[4], square[true, blue], square[false][red], digits[2], digits);
  far[1000000001] := 5; i := 1; writeln(far[1000000000 + i]);
  odd3[2][i].y := 7; writeln(odd3[i + 1, 1].y, ' ', sizeof(odd3));
  n := 'hello'; m := n; m[1] := 'j'; writeln(n, m:7, ' ', n < m, ' ', n = 'hello');
  z := 'abc'; writeln(z, '|', length(z), ' ', ord(z[3]));
end.
