{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var i: integer;
begin i := maxint; writeln((i - 1 + 1) div i:1);
  writeln((i + 1) div i:1)
end.
