{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var i: integer;
begin for i := 1 to 1 do writeln(i:1);
  writeln(i:1)
end.
