{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var f: file of integer;
begin rewrite(f); f^ := 1; writeln(f^:1); put(f);
  writeln(f^:1)
end.
