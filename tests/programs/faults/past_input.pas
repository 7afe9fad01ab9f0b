{ test: flags --checks all; exit 106; fpc differs: it reads a zero }
var n: integer;
begin
  writeln('before');
  read(n);
  writeln(n)
end.
