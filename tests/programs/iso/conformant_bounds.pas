{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
type small = 1..2;
var a: array[0..1] of integer;
procedure inner(var a: array[l..h: small] of integer); begin end;
procedure outer(var a: array[l..h: integer] of integer);
begin writeln(h:1);
  inner(a)
end;
begin outer(a) end.
