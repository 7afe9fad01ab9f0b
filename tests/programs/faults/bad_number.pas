{ test: exit 106 }
program BadNumber;
var N: Integer;
begin
  ReadLn(N);
  WriteLn(N);
end.
