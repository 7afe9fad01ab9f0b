{ test: flags -M iso --checks all; exit 201; fpc differs: it does not detect this error }
program error(output);
function half(n: integer): integer;
begin if not odd(n) then half := n div 2
end;
begin writeln(half(2):1); writeln(half(3):1) end.
