{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
type pair = record a, b: integer end;
var p, q: pair;
begin p.a := 1; q := p; writeln(q.a:1);
  writeln(q.b:1)
end.
