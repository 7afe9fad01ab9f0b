{ test: flags --checks all; exit 201; fpc differs: it checks only the string's room }
var s: string; i: integer;

procedure Fill;
var i: integer;
begin
  for i := 1 to 6 do s[i] := copy('before', i, 1)[1];
  s[0] := #6
end;

begin
  Fill;
  writeln(s);
  for i := 1 to length(s) do if s[i] = s[i + 1] then writeln('twice')
end.
