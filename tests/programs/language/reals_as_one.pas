{ test: fpc differs: it has no arithmetic on real48, and wants variables and routines of the very same real type }
{ In release 0.1, double, extended and real48 were one type. The output is that of its build. }
program RealsAsOne;
{$mode objfpc}
uses Math;

type
  TCurve = function(X: Real): Real;
const
  Start: Real48 = -2.5;
  Curves: array[0..2] of TCurve = (@Sin, @ArcTan, @Tan);
var
  Old, Other: Real48;
  D, Spread: Double;
  E: Extended;
  Curve: TCurve;

function Halve(var X: Extended): Boolean; begin X := X / 2; Result := X > 1 end;
procedure Take(out X: Real); begin X := 0.75 end;
function Twice(X: Extended): Extended; begin Result := 2 * X end;
function Tripled(X: Real48): Real48; begin Result := X * 3 end;

begin
  Old := 10; Other := Old / 4 + Start * 0.5;
  ReadStr('1.125', Old);
  WriteLn(Old: 0: 3, ' ', -Other: 0: 3, ' ', Sqr(Old): 0: 6, ' ', Round(Tripled(Old)), ' ', Old < Other, ' ', Abs(Start): 0: 1);
  D := 12;
  while Halve(D) do Write(D: 0: 2, ' ');
  Take(E); Take(Old);
  MeanAndStdDev([1.0, 2.0, 6.0], D, Spread);
  WriteLn(E + Old: 0: 2, ' ', D: 0: 2, ' ', Spread: 0: 6);
  for Curve in Curves do Write(Curve(0.5): 0: 12, ' ');
  Curve := @Twice;
  WriteLn(Curve(4): 0: 1, ' ', Curve = @Twice);
end.
