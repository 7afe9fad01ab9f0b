{$mode objfpc}
uses Math;
var X, Zero: Double; Q, R: LongInt; Data: array[1..4] of Double = (2, 4, 4, 7);
begin
  X := 2.5;
  WriteLn(Min(3, 4), Max(-1, -2), Max(X, 1):4:1, ' ', Sign(-X), ' ', EnsureRange(12, 1, 10), InRange(5, 1, 5), IfThen(X > 2, 1, 2));
  WriteLn(Ceil(X), Floor(X), Ceil(-X), Floor(-X), ' ', RoundTo(1234.567, -2):0:3, ' ', RoundTo(1250, 2):0:0, ' ', SimpleRoundTo(X, 0):0:0);
  WriteLn(Power(2, 10):0:1, ' ', Power(X, 0.5):0:12, ' ', Power(-2, 3):0:0, ' ', IntPower(2, -2):0:2, ' ', 3 ** 4, ' ', Hypot(3, 4):0:1);
  WriteLn(Trunc(Log10(1000)), Trunc(Log2(1024)), LogN(3, 81):5:1, LnXP1(1e-10) * 1e10:14:10);
  X := 0.5;
  WriteLn(Tan(X):0:12, ArcSin(X):15:12, ArcCos(X):15:12, ArcTan2(-X, -X):16:12, RadToDeg(X):16:12, DegToRad(180):15:12);
  WriteLn(Sinh(X):0:12, Cosh(X):15:12, Tanh(X):15:12, ArcSinh(X):15:12, ArcCosh(X + 1):15:12, ArcTanh(X):15:12);
  DivMod(17, 5, Q, R);
  WriteLn(Q, R, Sum(Data):5:1, Mean(Data):5:2, MaxValue(Data):4:1, StdDev(Data):8:5, PopnVariance(Data):8:5, MinIntValue([4, 2, 9]):2);
  WriteLn(SameValue(0.1 + X, 0.6), IsZero(X), CompareValue(1, 2));
  SetExceptionMask([exInvalidOp, exDenormalized, exZeroDivide, exOverflow, exUnderflow, exPrecision]);
  Zero := ParamCount;
  X := 1 / Zero; WriteLn(X:0, IsInfinite(X), X = Infinity);
  X := Ln(Zero); WriteLn(X:0);
  X := Sqrt(Zero - 1); WriteLn(X:0, IsNan(X));
end.
