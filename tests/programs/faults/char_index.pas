{ test: exit 201; fpc differs: it checks no index by default }
program CharIndex;
var Counts: array['a'..'z'] of Integer; C: Char;
begin
  Read(C);
  WriteLn(Counts[C]);
end.
