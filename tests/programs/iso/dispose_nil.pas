{ test: flags -M iso --checks all; exit 204; fpc differs: it does not detect this error }
program error(output);
var p: ^integer;
begin p := nil; writeln('before');
  dispose(p)
end.
