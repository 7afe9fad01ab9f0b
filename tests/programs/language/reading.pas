{ `read` and `readln` of every type, and the ends of lines and of the file. }
type colour = (red, green, blue);
var i: integer; x: int64; r: real; c, d: char; s: string[6]; long: ansistring; k: colour; a: array[1..3] of integer; lines: integer;
begin
  read(i, x); readln(r); writeln(i, ' ', x, ' ', r:0:2);
  read(c, d); readln(s); writeln(c, d, '|', s); readln(long); writeln(length(long));
  readln(k); writeln(k); readln(i, a[i]); writeln(a[2]);
  while not eoln do begin read(c); write(upcase(c)) end; readln; writeln;
  lines := 0; while not eof do begin readln; inc(lines) end; read(i); writeln(lines, i); if lines > 0 then halt(0); writeln('no')
end.
