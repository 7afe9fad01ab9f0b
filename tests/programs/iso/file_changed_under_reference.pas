{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
var f: text;
procedure fill(var c: char);
begin c := 'x'; writeln(1:1);
  put(f)
end;
begin rewrite(f); fill(f^) end.
