{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var r: record case tag: boolean of true: (i: integer); false: (c: char) end;
begin r.tag := true; r.i := 1; r.tag := true; writeln(r.i:1);
  r.c := 'x'
end.
