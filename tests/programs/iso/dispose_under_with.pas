{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
type r = record i: integer end;
var p: ^r;
begin new(p); with p^ do i := 1; writeln(p^.i:1);
  with p^ do dispose(p)
end.
