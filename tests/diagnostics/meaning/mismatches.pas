type
  row = array[1..3] of integer;
  colour = (red, green);
  link = ^row;
var r: row; c: colour; p: link; n: integer; letter: char; x: real;
begin
  r := n;
  c := 1;
  p := r;
  letter := 'ab';
  n := x;
  n := sqrt(n);
  n := x mod 2;
  r[1.5] := 0;
  if n > r[1] and n < r[2] then
    n := not x;
  if letter = 1 then
    case c of
      'a': n := 0
    end
end.
