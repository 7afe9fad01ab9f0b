{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
type r = record case tag: boolean of true: (i: integer); false: (c: char) end;
var p: ^r;
begin new(p, true); dispose(p, true); writeln(1:1); new(p, true);
  dispose(p)
end.
