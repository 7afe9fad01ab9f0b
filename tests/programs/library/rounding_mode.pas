{ A value is rounded in the mode of the moment, even if the compiler knows the value. }
uses Math;
var
  X: Double;
  Mode: TFPURoundingMode;
begin
  X := 2.5;
  for Mode := rmNearest to rmTruncate do
  begin
    SetRoundMode(Mode);
    WriteLn(Round(X), ' ', Round(-X));
  end;
  SetRoundMode(rmUp);
  WriteLn(Round(X));
  SetRoundMode(rmDown);
  WriteLn(Round(X));
end.
