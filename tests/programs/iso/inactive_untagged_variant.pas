{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var r: record case boolean of true: (i: integer); false: (c: char) end;
begin r.c := 'x'; r.i := 1; writeln(r.i:1);
  writeln(r.c)
end.
