{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var i, j: integer;
begin j := 1; writeln(j:1); if j = 0 then i := 0;
  j := i
end.
