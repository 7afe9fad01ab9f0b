{ test: exit 208 }
program RealDivision;
var X: Double;
begin
  X := ParamCount;
  WriteLn(1 / X);
end.
