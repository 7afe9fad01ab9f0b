{ More mathematics than System has. As in fpc it uses SysUtils, so run-time errors become exceptions. }
unit Math;

{$mode objfpc}{$H+}{$macro on}

interface

uses SysUtils;

const
  MinSingle = 1.1754943508e-38; MaxSingle = 3.4028234664e38;
  MinDouble = 2.2250738585072014e-308; MaxDouble = 1.7976931348623157e308;
  MinExtended = 3.4e-4932; MaxExtended = 1.1e4932; MinFloat = MinExtended; MaxFloat = MaxExtended;
  MinComp = -9.223372036854775807e18; MaxComp = 9.223372036854775807e18;
  Infinity = 1.0 / 0.0; NegInfinity = -1.0 / 0.0; NaN = 0.0 / 0.0;

  NegativeValue = -1; ZeroValue = 0; PositiveValue = 1;
  LessThanValue = -1; EqualsValue = 0; GreaterThanValue = 1;

type
  Float = Extended;
  PFloat = PExtended;
  TValueSign = -1..1;
  TValueRelationship = -1..1;
  TRoundToRange = -37..37;
  TFPUException = System.TFPUException;
  TFPUExceptionMask = System.TFPUExceptionMask;
  TFPURoundingMode = System.TFPURoundingMode;
  TFPUPrecisionMode = System.TFPUPrecisionMode;

const
  exInvalidOp = System.exInvalidOp; exDenormalized = System.exDenormalized; exZeroDivide = System.exZeroDivide;
  exOverflow = System.exOverflow; exUnderflow = System.exUnderflow; exPrecision = System.exPrecision;
  rmNearest = System.rmNearest; rmDown = System.rmDown; rmUp = System.rmUp; rmTruncate = System.rmTruncate;
  pmSingle = System.pmSingle; pmReserved = System.pmReserved; pmDouble = System.pmDouble; pmExtended = System.pmExtended;

type
  EInvalidArgument = class(EMathError);

function Min(A, B: LongInt): LongInt; overload;
function Max(A, B: LongInt): LongInt; overload;
function Min(A, B: Int64): Int64; overload;
function Max(A, B: Int64): Int64; overload;
function Min(A, B: QWord): QWord; overload;
function Max(A, B: QWord): QWord; overload;

function InRange(X, Low, High: LongInt): Boolean; overload;
function EnsureRange(X, Low, High: LongInt): LongInt; overload;
function Sign(X: LongInt): TValueSign; overload;
function IfThen(Condition: Boolean; IfTrue: LongInt; IfFalse: LongInt = 0): LongInt; overload;
function InRange(X, Low, High: Int64): Boolean; overload;
function EnsureRange(X, Low, High: Int64): Int64; overload;
function Sign(X: Int64): TValueSign; overload;
function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64 = 0): Int64; overload;
function InRange(X, Low, High: Double): Boolean; overload;
function EnsureRange(X, Low, High: Double): Double; overload;
function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double = 0): Double; overload;

function CompareValue(A, B: Int64): TValueRelationship;

{ What exists for each type of real. }
{$define TReal := Single}{$I math/reals.inc}
{$define TReal := Double}{$I math/reals.inc}
{$define TReal := Extended}{$I math/reals.inc}

function Ceil64(X: Float): Int64; inline;
function Floor64(X: Float): Int64; inline;
function Ceil(X: Float): LongInt; inline;
function Floor(X: Float): LongInt; inline;
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: LongInt);
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: Word);
procedure DivMod(Dividend, Divisor: LongInt; out Quotient, Remainder: SmallInt);
procedure DivMod(Dividend, Divisor: DWord; out Quotient, Remainder: DWord);

function IntPower(Base: Float; Exponent: LongInt): Float;
function LogN(Base, X: Float): Float;
function Hypot(X, Y: Float): Float;
function ArcTan2(Y, X: Float): Float; external name 'rt_arctan2'; pure;
function Power(Base, Exponent: Float): Float;
operator ** (Base, Exponent: Float): Float;
operator ** (Base, Exponent: Int64): Int64;
operator mod (X, Y: Float): Float;
function Log2(X: Float): Float; external name 'rt_log2'; reads;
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

function Tan(X: Float): Float; external name 'rt_tan'; pure;
function Cotan(X: Float): Float; external name 'rt_cotan'; reads;
function Cot(X: Float): Float;
function Secant(X: Float): Float;
function Sec(X: Float): Float;
function Cosecant(X: Float): Float;
function Csc(X: Float): Float;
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

function SumInt(const Data: array of LongInt): Int64;
function SumInt(const Data: array of Int64): Int64;
function Mean(const Data: array of LongInt): Float;
function Mean(const Data: array of Int64): Float;
function MinValue(const Data: array of LongInt): LongInt;
function MaxValue(const Data: array of LongInt): LongInt;
function MinIntValue(const Data: array of LongInt): LongInt;
function MaxIntValue(const Data: array of LongInt): LongInt;
{$define TReal := Single}{$define PReal := PSingle}{$I math/statistics.inc}
{$define TReal := Double}{$define PReal := PDouble}{$I math/statistics.inc}
{$define TReal := Extended}{$define PReal := PExtended}{$I math/statistics.inc}

function RandomRange(From, Limit: LongInt): LongInt;
function RandomRange(From, Limit: Int64): Int64;
function RandomFrom(const Data: array of LongInt): LongInt; overload;
function RandomFrom(const Data: array of Double): Double; overload;
function RandG(Middle, Deviation: Float): Float;

{ A masked failure gives an infinity or a NaN instead of stopping the program. Each Set gives the old setting. }
function GetExceptionMask: TFPUExceptionMask;
function SetExceptionMask(const Mask: TFPUExceptionMask): TFPUExceptionMask;
function GetRoundMode: TFPURoundingMode;
function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
function GetPrecisionMode: TFPUPrecisionMode;
function SetPrecisionMode(Mode: TFPUPrecisionMode): TFPUPrecisionMode;
procedure ClearExceptions(RaisePending: Boolean = True);

function CycleToDeg(X: Float): Float;
function DegToCycle(X: Float): Float;

{$I math/finance.inc}

implementation

const
  { Fields of the control registers of the SSE unit and the x87 unit. }
  MaskShift = 7;
  RoundingShift = 13;
  X87PrecisionShift = 8;
  X87RoundingShift = 10;

type
  TExtendedBits = packed record Mantissa: QWord; SignAndExponent: Word end;

procedure SineAndCosine(X: Float; out Sine, Cosine: Float); external name 'rt_sin_cos'; outputs;

{ The magnitude of X, with the sign of Model, even if that is a zero. }
function SignedLike(X, Model: Float): Float;
begin
  if TExtendedBits(Model).SignAndExponent >= $8000 then Result := -Abs(X) else Result := Abs(X);
end;

{ Each formula takes the steps that fpc's does, since the last bits depend on them. }
{$define TReal := Single}{$define Resolution := 1e-4}{$I math/reals_impl.inc}
{$define TReal := Double}{$define Resolution := 1e-12}{$I math/reals_impl.inc}
{$define TReal := Extended}{$define Resolution := 1e-16}{$I math/reals_impl.inc}
{$define TReal := Single}{$define PReal := PSingle}{$I math/statistics_impl.inc}
{$define TReal := Double}{$define PReal := PDouble}{$I math/statistics_impl.inc}
{$define TReal := Extended}{$define PReal := PExtended}{$I math/statistics_impl.inc}

function Min(A, B: LongInt): LongInt; begin if A < B then Result := A else Result := B end;
function Max(A, B: LongInt): LongInt; begin if A > B then Result := A else Result := B end;
function Min(A, B: Int64): Int64; begin if A < B then Result := A else Result := B end;
function Max(A, B: Int64): Int64; begin if A > B then Result := A else Result := B end;
function Min(A, B: QWord): QWord; begin if A < B then Result := A else Result := B end;
function Max(A, B: QWord): QWord; begin if A > B then Result := A else Result := B end;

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

function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double): Double;
begin
  if Condition then Result := IfTrue else Result := IfFalse;
end;

function CompareValue(A, B: Int64): TValueRelationship; begin Result := Ord(A > B) - Ord(A < B) end;

function Ceil64(X: Float): Int64; begin Result := Trunc(X) + Ord(Trunc(X) < X) end;
function Floor64(X: Float): Int64; begin Result := Trunc(X) - Ord(Trunc(X) > X) end;
function Ceil(X: Float): LongInt; begin Result := Ceil64(X) end;
function Floor(X: Float): LongInt; begin Result := Floor64(X) end;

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

{ Squares and multiplies, from the exponent's lowest bit up. }
function IntPower(Base: Float; Exponent: LongInt): Float;
var
  Bits: Int64;
begin
  if Exponent < 0 then Base := 1 / Base;
  Bits := Abs(Int64(Exponent));
  Result := 1;
  repeat
    if Odd(Bits) then Result := Result * Base;
    Bits := Bits shr 1;
    if Bits = 0 then Exit;
    Base := Sqr(Base);
  until False;
end;

function Power(Base, Exponent: Float): Float;
begin
  if (Abs(Exponent) <= MaxLongInt) and (Round(Exponent) = Exponent) then Result := IntPower(Base, Round(Exponent))
  else if (Base = 0) and (Exponent > 0) then Result := 0
  else Result := Exp(Exponent * Ln(Base));
end;

function Hypot(X, Y: Float): Float;
var
  Longer: Float;
begin
  Longer := Max(Abs(X), Abs(Y));
  if Longer = 0 then Result := 0 else Result := Longer * Sqrt(1 + Sqr(Min(Abs(X), Abs(Y)) / Longer));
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

operator mod (X, Y: Float): Float;
begin
  Result := FMod(X, Y);
  if SameValue(Abs(Result), Abs(Y)) then Result := 0;
end;

function LogN(Base, X: Float): Float; begin Result := Ln(X) / Ln(Base) end;

function Log10(X: Float): Float;
const
  Log10OfE = 0.434294481903251827651;
begin
  Result := Ln(X) * Log10OfE;
end;

function LnXP1(X: Float): Float;
var
  Sum: Float;
begin
  Sum := 1 + X;
  if Sum = 1 then Exit(X);
  Result := Ln(Sum);
  { This makes up for the digits of X that the sum loses. }
  if (Sum > 0) and (X < 4) then Result := Result + (X - (Sum - 1)) / Sum;
end;

function Ldexp(X: Float; Exponent: LongInt): Float; begin Result := X * IntPower(2, Exponent) end;

procedure Frexp(X: Float; var Mantissa: Float; var Exponent: LongInt);
begin
  Mantissa := X;
  Exponent := 0;
  if (X = 0) or IsInfinite(X) or IsNan(X) then Exit;
  while (Abs(Mantissa) < 0.5) or (Abs(Mantissa) >= 1) do
  begin
    Inc(Exponent, Sign(Abs(Mantissa) - 0.5));
    Mantissa := Ldexp(Mantissa, -Sign(Abs(Mantissa) - 0.5));
  end;
end;

function DegToRad(X: Float): Float; begin Result := X * (Pi / 180) end;
function DegToGrad(X: Float): Float; begin Result := X * (200.0 / 180.0) end;
function RadToDeg(X: Float): Float; begin Result := X * (180 / Pi) end;
function RadToGrad(X: Float): Float; begin Result := X * (200 / Pi) end;
function GradToDeg(X: Float): Float; begin Result := X * (180.0 / 200.0) end;
function GradToRad(X: Float): Float; begin Result := X * (Pi / 200) end;
function CycleToRad(X: Float): Float; begin Result := X * (2 * Pi) end;
function RadToCycle(X: Float): Float; begin Result := X * (1 / (2 * Pi)) end;

function Cot(X: Float): Float; begin Result := Cotan(X) end;
function Secant(X: Float): Float; begin Result := 1 / Cos(X) end;
function Sec(X: Float): Float; begin Result := Secant(X) end;
function Cosecant(X: Float): Float; begin Result := 1 / Sin(X) end;
function Csc(X: Float): Float; begin Result := Cosecant(X) end;

function ArcSin(X: Float): Float; begin Result := ArcTan2(X, Sqrt((1 - X) * (1 + X))) end;
function ArcCos(X: Float): Float; begin Result := ArcTan2(Sqrt((1 - X) * (1 + X)), X) end;

function Sinh(X: Float): Float;
begin
  Result := Exp(X);
  Result := SignedLike((Result - 1 / Result) / 2, X);
end;

function Cosh(X: Float): Float;
begin
  Result := Exp(X);
  Result := (Result + 1 / Result) / 2;
end;

function Tanh(X: Float): Float;
begin
  if Abs(X) > 5000 then Exit(Sign(X));
  Result := Exp(-2 * X);
  Result := (1 - Result) / (1 + Result);
end;

function ArcSinh(X: Float): Float; begin Result := SignedLike(Ln(Abs(X) + Sqrt(1 + Sqr(X))), X) end;
function ArcCosh(X: Float): Float; begin Result := Ln(X + Sqrt((X - 1) * (X + 1))) end;
function ArcTanh(X: Float): Float; begin Result := (LnXP1(X) - LnXP1(-X)) / 2 end;
function ArSinh(X: Float): Float; begin Result := ArcSinh(X) end;
function ArCosh(X: Float): Float; begin Result := ArcCosh(X) end;
function ArTanh(X: Float): Float; begin Result := ArcTanh(X) end;

{$I math/integers_impl.inc}

function RandomRange(From, Limit: LongInt): LongInt;
begin
  Result := Min(From, Limit) + Random(Abs(Int64(From) - Limit));
end;

function RandomRange(From, Limit: Int64): Int64; begin Result := Min(From, Limit) + Random(Abs(From - Limit)) end;
function RandomFrom(const Data: array of LongInt): LongInt; begin Result := Data[Random(Length(Data))] end;
function RandomFrom(const Data: array of Double): Double; begin Result := Data[Random(Length(Data))] end;

function RandG(Middle, Deviation: Float): Float;
var
  X, Square: Float;
begin
  { Marsaglia's polar method. }
  repeat
    X := 2 * Random - 1;
    Square := Sqr(X) + Sqr(2 * Random - 1);
  until (Square < 1) and (Square > 0);
  Result := Middle + Sqrt(-2 * Ln(Square) / Square) * X * Deviation;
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
  Set8087CW(Get8087CW and not 63 or Control shr MaskShift and 63);
end;

function GetRoundMode: TFPURoundingMode; begin Result := TFPURoundingMode(GetMXCSR shr RoundingShift and 3) end;

function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
begin
  Result := GetRoundMode;
  SetMXCSR(GetMXCSR and not (3 shl RoundingShift) or Ord(Mode) shl RoundingShift);
  Set8087CW(Get8087CW and not (3 shl X87RoundingShift) or Ord(Mode) shl X87RoundingShift);
end;

function GetPrecisionMode: TFPUPrecisionMode;
begin
  Result := TFPUPrecisionMode(Get8087CW shr X87PrecisionShift and 3);
end;

function SetPrecisionMode(Mode: TFPUPrecisionMode): TFPUPrecisionMode;
begin
  Result := GetPrecisionMode;
  Set8087CW(Get8087CW and not (3 shl X87PrecisionShift) or Ord(Mode) shl X87PrecisionShift);
end;

procedure ClearExceptions(RaisePending: Boolean); begin SetMXCSR(GetMXCSR) end;

function CycleToDeg(X: Float): Float; begin Result := X * 360 end;
function DegToCycle(X: Float): Float; begin Result := X / 360 end;

{$I math/finance_impl.inc}

end.
