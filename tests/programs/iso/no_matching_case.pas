{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var i: integer;
begin i := 1; case i of 1: writeln(i:1) end;
  case i of 2: writeln(i:1) end
end.
