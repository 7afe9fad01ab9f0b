{ In Turbo Pascal, `@p` and `addr(p)` are the pointer that a procedural variable holds. }
{$mode tp}
var
  p: procedure;
  a, b, c: pointer;
begin
  a := @@p;
  b := addr(@p);
  c := @(addr(p));
  writeln(a = b, ' ', a = c, ' ', a = nil)
end.
