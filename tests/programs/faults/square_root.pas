{ test: exit 207 }
program SquareRoot;
var X: Double;
begin
  X := ParamCount - 1;
  WriteLn(Sqrt(X));
end.
