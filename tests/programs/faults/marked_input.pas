{ test: exit 106 }
program MarkedInput;
var N: Integer;
begin
  ReadLn(N);
  WriteLn(N);
end.
