{ test: exit 200 }
program Division;
begin
  Write('no line end');
  WriteLn(10 mod ParamCount);
end.
