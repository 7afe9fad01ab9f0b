{ test: exit 207 }
program Logarithm;
begin
  WriteLn(Ln(ParamCount - 1):0:2);
end.
