{ More mathematics than System has. As in fpc it uses SysUtils, so run-time errors become exceptions. }
unit Math;

{$mode objfpc}{$H+}

interface

uses SysUtils;

const
  MinSingle = 1.1754943508e-38; MaxSingle = 3.4028234664e38;
  MinDouble = 2.2250738585072014e-308; MaxDouble = 1.7976931348623157e308;
  MinExtended = MinDouble; MaxExtended = MaxDouble; MinFloat = MinDouble; MaxFloat = MaxDouble;
  Infinity = 1.0 / 0.0; NegInfinity = -1.0 / 0.0; NaN = 0.0 / 0.0;

  NegativeValue = -1; ZeroValue = 0; PositiveValue = 1;
  LessThanValue = -1; EqualsValue = 0; GreaterThanValue = 1;

type
  Float = Extended;
  PFloat = ^Float;
  TValueSign = -1..1;
  TValueRelationship = -1..1;
  TRoundToRange = -37..37;
  TFPUException = (exInvalidOp, exDenormalized, exZeroDivide, exOverflow, exUnderflow, exPrecision);
  TFPUExceptionMask = set of TFPUException;
  TFPURoundingMode = (rmNearest, rmDown, rmUp, rmTruncate);
  EInvalidArgument = class(EMathError);

function Min(A, B: LongInt): LongInt;
function Max(A, B: LongInt): LongInt;
function Min(A, B: Int64): Int64;
function Max(A, B: Int64): Int64;
function Min(A, B: QWord): QWord;
function Max(A, B: QWord): QWord;
function Min(A, B: Single): Single;
function Max(A, B: Single): Single;
function Min(A, B: Double): Double;
function Max(A, B: Double): Double;

function InRange(X, Low, High: LongInt): Boolean;
function EnsureRange(X, Low, High: LongInt): LongInt;
function Sign(X: LongInt): TValueSign;
function IfThen(Condition: Boolean; IfTrue: LongInt; IfFalse: LongInt = 0): LongInt;
function InRange(X, Low, High: Int64): Boolean;
function EnsureRange(X, Low, High: Int64): Int64;
function Sign(X: Int64): TValueSign;
function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64 = 0): Int64;
function InRange(X, Low, High: Double): Boolean;
function EnsureRange(X, Low, High: Double): Double;
function Sign(X: Double): TValueSign;
function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double = 0): Double;

function CompareValue(A, B: Int64): TValueRelationship;
function CompareValue(A, B: Double; Tolerance: Double = 0): TValueRelationship;
function SameValue(A, B: Double; Tolerance: Double = 0): Boolean;
function IsZero(X: Double; Tolerance: Double = 0): Boolean;
function IsNan(X: Double): Boolean;
function IsInfinite(X: Double): Boolean;

function Ceil64(X: Float): Int64;
function Floor64(X: Float): Int64;
function Ceil(X: Float): LongInt;
function Floor(X: Float): LongInt;
{ To a multiple of ten to the power Place. A half goes to even, or for SimpleRoundTo away from zero. }
function RoundTo(X: Double; Place: TRoundToRange): Double;
function SimpleRoundTo(X: Double; Place: TRoundToRange = -2): Double;
function FMod(X, Y: Double): Double;
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: LongInt);
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: Word);
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: SmallInt);
procedure DivMod(Dividend, Divisor: DWord; out Quotient, Remainder: DWord);

function IntPower(Base: Float; Exponent: LongInt): Float; external name 'rt_integer_power'; reads;
function LogN(Base, X: Float): Float; external name 'rt_logarithm'; reads;
function Hypot(X, Y: Float): Float; external name 'rt_hypotenuse'; pure;
function ArcTan2(Y, X: Float): Float; external name 'rt_arctan2'; pure;
function Power(Base, Exponent: Float): Float;
operator ** (Base, Exponent: Float): Float;
operator ** (Base, Exponent: Int64): Int64;
operator mod (X, Y: Float): Float;
function Log2(X: Float): Float;
function Log10(X: Float): Float;
function LnXP1(X: Float): Float;
function Ldexp(X: Float; Exponent: LongInt): Float;
procedure Frexp(X: Float; var Mantissa: Float; var Exponent: LongInt);

function DegToRad(X: Float): Float;
function DegToGrad(X: Float): Float;
function RadToDeg(X: Float): Float;
function RadToGrad(X: Float): Float;
function GradToDeg(X: Float): Float;
function GradToRad(X: Float): Float;
function CycleToRad(X: Float): Float;
function RadToCycle(X: Float): Float;

function Tan(X: Float): Float;
function Cotan(X: Float): Float;
function Cot(X: Float): Float;
function Secant(X: Float): Float;
function Sec(X: Float): Float;
function Cosecant(X: Float): Float;
function Csc(X: Float): Float;
procedure SinCos(X: Float; out Sine, Cosine: Float);
function ArcSin(X: Float): Float;
function ArcCos(X: Float): Float;
function Sinh(X: Float): Float;
function Cosh(X: Float): Float;
function Tanh(X: Float): Float;
function ArcSinh(X: Float): Float;
function ArcCosh(X: Float): Float;
function ArcTanh(X: Float): Float;
function ArSinh(X: Float): Float;
function ArCosh(X: Float): Float;
function ArTanh(X: Float): Float;

{$I math/statistics.inc}

function RandomRange(From, Limit: LongInt): LongInt;
function RandomRange(From, Limit: Int64): Int64;
function RandomFrom(const Data: array of LongInt): LongInt;
function RandomFrom(const Data: array of Double): Double;
function RandG(Middle, Deviation: Float): Float;

{ A masked failure gives an infinity or a NaN instead of stopping the program. Each Set gives the old setting. }
function GetExceptionMask: TFPUExceptionMask;
function SetExceptionMask(const Mask: TFPUExceptionMask): TFPUExceptionMask;
function GetRoundMode: TFPURoundingMode;
function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
procedure ClearExceptions(RaisePending: Boolean = True);

function CycleToDeg(X: Float): Float;
function DegToCycle(X: Float): Float;
function DegNormalize(X: Float): Float;

implementation

const
  { Reals closer than this count as the same. }
  Resolution = 1e-12;
  InfinityBits = QWord($7FF) shl 52;
  { Fields of the processor's control register. }
  MaskShift = 7;
  RoundingShift = 13;

function RealPower(Base, Exponent: Float): Float; external name 'rt_real_power'; reads;

{ X times a power of ten. Negative powers are not exact, so those divide. }
function Scaled(X: Double; Place: LongInt): Double;
begin
  if Place < 0 then Result := X / IntPower(10, -Place) else Result := X * IntPower(10, Place);
end;

function Min(A, B: LongInt): LongInt; begin if A < B then Result := A else Result := B end;
function Max(A, B: LongInt): LongInt; begin if A > B then Result := A else Result := B end;
function Min(A, B: Int64): Int64; begin if A < B then Result := A else Result := B end;
function Max(A, B: Int64): Int64; begin if A > B then Result := A else Result := B end;
function Min(A, B: QWord): QWord; begin if A < B then Result := A else Result := B end;
function Max(A, B: QWord): QWord; begin if A > B then Result := A else Result := B end;
function Min(A, B: Single): Single; begin if A < B then Result := A else Result := B end;
function Max(A, B: Single): Single; begin if A > B then Result := A else Result := B end;
function Min(A, B: Double): Double; begin if A < B then Result := A else Result := B end;
function Max(A, B: Double): Double; begin if A > B then Result := A else Result := B end;

function InRange(X, Low, High: LongInt): Boolean; begin Result := (X >= Low) and (X <= High) end;
function EnsureRange(X, Low, High: LongInt): LongInt; begin Result := Min(Max(X, Low), High) end;
function Sign(X: LongInt): TValueSign; begin Result := Ord(X > 0) - Ord(X < 0) end;

function IfThen(Condition: Boolean; IfTrue: LongInt; IfFalse: LongInt): LongInt;
begin
  if Condition then Result := IfTrue else Result := IfFalse;
end;

function InRange(X, Low, High: Int64): Boolean; begin Result := (X >= Low) and (X <= High) end;
function EnsureRange(X, Low, High: Int64): Int64; begin Result := Min(Max(X, Low), High) end;
function Sign(X: Int64): TValueSign; begin Result := Ord(X > 0) - Ord(X < 0) end;

function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64): Int64;
begin
  if Condition then Result := IfTrue else Result := IfFalse;
end;

function InRange(X, Low, High: Double): Boolean; begin Result := (X >= Low) and (X <= High) end;
function EnsureRange(X, Low, High: Double): Double; begin Result := Min(Max(X, Low), High) end;
function Sign(X: Double): TValueSign; begin Result := Ord(X > 0) - Ord(X < 0) end;

function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double): Double;
begin
  if Condition then Result := IfTrue else Result := IfFalse;
end;

function CompareValue(A, B: Int64): TValueRelationship; begin Result := Ord(A > B) - Ord(A < B) end;

function CompareValue(A, B: Double; Tolerance: Double): TValueRelationship;
begin
  if Abs(A - B) <= Tolerance then Result := EqualsValue else Result := Sign(A - B);
end;

function SameValue(A, B: Double; Tolerance: Double): Boolean;
begin
  if Tolerance = 0 then Tolerance := Max(Min(Abs(A), Abs(B)), 1.0) * Resolution;
  Result := Abs(A - B) <= Tolerance;
end;

function IsZero(X: Double; Tolerance: Double): Boolean; begin Result := SameValue(X, 0, Tolerance) end;
function IsNan(X: Double): Boolean; begin Result := PQWord(@X)^ shl 1 > InfinityBits shl 1 end;
function IsInfinite(X: Double): Boolean; begin Result := PQWord(@X)^ shl 1 = InfinityBits shl 1 end;

function Ceil64(X: Float): Int64; begin Result := Trunc(X) + Ord(Trunc(X) < X) end;
function Floor64(X: Float): Int64; begin Result := Trunc(X) - Ord(Trunc(X) > X) end;
function Ceil(X: Float): LongInt; begin Result := Ceil64(X) end;
function Floor(X: Float): LongInt; begin Result := Floor64(X) end;

function RoundTo(X: Double; Place: TRoundToRange): Double;
begin
  Result := Scaled(Round(X / IntPower(10, Place)), Place);
end;

function SimpleRoundTo(X: Double; Place: TRoundToRange): Double;
begin
  Result := Scaled(Int(Scaled(X, -Place) + 0.5 * Sign(X)), Place);
end;

function FMod(X, Y: Double): Double; begin Result := X - Y * Int(X / Y) end;

procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: LongInt);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: Word);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: SmallInt);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: DWord; out Quotient, Remainder: DWord);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

function Power(Base, Exponent: Float): Float;
begin
  if (Abs(Exponent) <= MaxLongInt) and (Frac(Exponent) = 0) then Result := IntPower(Base, Trunc(Exponent))
  else if (Base = 0) and (Exponent > 0) then Result := 0
  else Result := RealPower(Base, Exponent);
end;

operator ** (Base, Exponent: Float): Float; begin Result := Power(Base, Exponent) end;

operator ** (Base, Exponent: Int64): Int64;
begin
  Result := Ord(Exponent >= 0);
  while Exponent > 0 do
  begin
    if Odd(Exponent) then Result := Result * Base;
    Base := Base * Base;
    Exponent := Exponent div 2;
  end;
end;

operator mod (X, Y: Float): Float; begin Result := FMod(X, Y) end;
function Log2(X: Float): Float; begin Result := LogN(2, X) end;
function Log10(X: Float): Float; begin Result := LogN(10, X) end;

function LnXP1(X: Float): Float;
begin
  { The quotient makes up for the digits of X that the sum loses. }
  if 1 + X = 1 then Result := X else Result := Ln(1 + X) * (X / ((1 + X) - 1));
end;

function Ldexp(X: Float; Exponent: LongInt): Float; begin Result := X * IntPower(2, Exponent) end;

procedure Frexp(X: Float; var Mantissa: Float; var Exponent: LongInt);
begin
  Mantissa := X;
  Exponent := 0;
  if (X = 0) or IsInfinite(X) then Exit;
  while (Abs(Mantissa) < 0.5) or (Abs(Mantissa) >= 1) do
  begin
    Inc(Exponent, Sign(Abs(Mantissa) - 0.5));
    Mantissa := Ldexp(Mantissa, -Sign(Abs(Mantissa) - 0.5));
  end;
end;

function DegToRad(X: Float): Float; begin Result := X / 360 * (2 * Pi) end;
function DegToGrad(X: Float): Float; begin Result := X / 360 * 400 end;
function RadToDeg(X: Float): Float; begin Result := X / (2 * Pi) * 360 end;
function RadToGrad(X: Float): Float; begin Result := X / (2 * Pi) * 400 end;
function GradToDeg(X: Float): Float; begin Result := X / 400 * 360 end;
function GradToRad(X: Float): Float; begin Result := X / 400 * (2 * Pi) end;
function CycleToRad(X: Float): Float; begin Result := X * (2 * Pi) end;
function RadToCycle(X: Float): Float; begin Result := X / (2 * Pi) end;

function Tan(X: Float): Float; begin Result := Sin(X) / Cos(X) end;
function Cotan(X: Float): Float; begin Result := Cos(X) / Sin(X) end;
function Cot(X: Float): Float; begin Result := Cotan(X) end;
function Secant(X: Float): Float; begin Result := 1 / Cos(X) end;
function Sec(X: Float): Float; begin Result := Secant(X) end;
function Cosecant(X: Float): Float; begin Result := 1 / Sin(X) end;
function Csc(X: Float): Float; begin Result := Cosecant(X) end;

procedure SinCos(X: Float; out Sine, Cosine: Float);
begin
  Sine := Sin(X);
  Cosine := Cos(X);
end;

function ArcSin(X: Float): Float; begin Result := ArcTan2(X, Sqrt((1 - X) * (1 + X))) end;
function ArcCos(X: Float): Float; begin Result := ArcTan2(Sqrt((1 - X) * (1 + X)), X) end;

function Sinh(X: Float): Float;
begin
  if Abs(X) < 0.01 then Result := X + X * Sqr(X) / 6 * (1 + Sqr(X) / 20) else Result := (Exp(X) - Exp(-X)) / 2;
end;

function Cosh(X: Float): Float; begin Result := (Exp(X) + Exp(-X)) / 2 end;
function Tanh(X: Float): Float; begin if Abs(X) > 20 then Result := Sign(X) else Result := Sinh(X) / Cosh(X) end;
function ArcSinh(X: Float): Float; begin Result := Sign(X) * LnXP1(Abs(X) + Abs(X) * (Abs(X) / (1 + Hypot(X, 1)))) end;
function ArcCosh(X: Float): Float; begin Result := Ln(X + Sqrt((X - 1) * (X + 1))) end;
function ArcTanh(X: Float): Float; begin Result := (LnXP1(X) - LnXP1(-X)) / 2 end;
function ArSinh(X: Float): Float; begin Result := ArcSinh(X) end;
function ArCosh(X: Float): Float; begin Result := ArcCosh(X) end;
function ArTanh(X: Float): Float; begin Result := ArcTanh(X) end;

{$I math/statistics_impl.inc}

function RandomRange(From, Limit: LongInt): LongInt;
begin
  Result := Min(From, Limit) + Random(Abs(Int64(From) - Limit));
end;

function RandomRange(From, Limit: Int64): Int64; begin Result := Min(From, Limit) + Random(Abs(From - Limit)) end;
function RandomFrom(const Data: array of LongInt): LongInt; begin Result := Data[Random(Length(Data))] end;
function RandomFrom(const Data: array of Double): Double; begin Result := Data[Random(Length(Data))] end;

function RandG(Middle, Deviation: Float): Float;
var
  X, Square: Double;
begin
  { Marsaglia's polar method. }
  repeat
    X := 2 * Random - 1;
    Square := Sqr(X) + Sqr(2 * Random - 1);
  until (Square < 1) and (Square > 0);
  Result := Middle + Deviation * X * Sqrt(-2 * Ln(Square) / Square);
end;

function GetExceptionMask: TFPUExceptionMask;
var
  Failure: TFPUException;
begin
  Result := [];
  for Failure in TFPUException do
    if Odd(GetMXCSR shr (MaskShift + Ord(Failure))) then Include(Result, Failure);
end;

function SetExceptionMask(const Mask: TFPUExceptionMask): TFPUExceptionMask;
var
  Failure: TFPUException;
  Control: Int64;
begin
  Result := GetExceptionMask;
  Control := GetMXCSR and not (63 shl MaskShift);
  for Failure in Mask do Inc(Control, 1 shl (MaskShift + Ord(Failure)));
  SetMXCSR(Control);
end;

function GetRoundMode: TFPURoundingMode; begin Result := TFPURoundingMode(GetMXCSR shr RoundingShift and 3) end;

function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
begin
  Result := GetRoundMode;
  SetMXCSR(GetMXCSR and not (3 shl RoundingShift) or Ord(Mode) shl RoundingShift);
end;

procedure ClearExceptions(RaisePending: Boolean); begin SetMXCSR(GetMXCSR) end;

function CycleToDeg(X: Float): Float; begin Result := X * 360 end;
function DegToCycle(X: Float): Float; begin Result := X / 360 end;
function DegNormalize(X: Float): Float; begin Result := X - 360 * Floor64(X / 360) end;

end.
