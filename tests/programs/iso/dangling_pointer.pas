{ test: flags -M iso --checks all; exit 204; fpc differs: it does not detect this error }
program error(output);
var p, q: ^integer;
begin new(p); q := p; q^ := 1; writeln(p^:1); dispose(p);
  p := q
end.
