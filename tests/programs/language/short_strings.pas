{ Short strings: capacity, the length byte and the standard routines. }
type five = string[5];
var s, t: string; f: five; c: char; i, code: integer; r: real; names: array[1..2] of five;

function framed(s: five): string; begin s[1] := upcase(s[1]); framed := '[' + s + ']' end;
procedure grow(var s: openstring); begin s := s + '1234567'; write(high(s), ' ') end;

begin
  s := 'hello'; t := s + ', ' + 'world' + '!'; f := t; c := 'x';
  writeln(t, length(t), f, ord(f[0]), sizeof(f), high(f), framed(t), s:7, '|');
  f := 'ab'; grow(f); writeln(f); f := c; f := f + c + f; writeln(f); f := c + f; writeln(f);
  writeln(copy(t, 8, 5), copy(t, 0, 2), copy(t, 13, 99), copy(t, 50, 1), copy(t, 2, -1), copy(t, 11), pos('o', t), pos('wor', t), pos('z', t));
  insert('my ', t, 8); delete(t, 1, 2); writeln(t, concat(s, c, s)); t := copy(t, 3, 4); writeln(t);
  writeln(s < 'help', s = 'hello', s > 'hell', '' < s, c > s, s <> '', c = 'x');
  s := ''; for i := 1 to 300 do s := s + chr(48 + i mod 10); writeln(length(s), s[255], length(s + s));
  s[0] := #3; write(s); setlength(s, 2); writeln(s); for c in s do write(ord(c)); writeln;
  str(42:5, s); str(3.14159:0:2, t); writeln(s, t); val('12x', i, code); write(code); val('-2.5', r, code); writeln(r:5:1, code);
  writestr(s, 1, true, 'z':3); writeln(s); readstr('7 8.5', i, r); writeln(i, r:4:1);
  t := 'abcdefgh'; names[1] := t; names[2] := names[1]; names[2][2] := '-'; writeln(names[1], names[2])
end.
