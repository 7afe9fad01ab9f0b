{ Formats and functions of seeded values of each real type, as a checksum for each.
  The first argument is the number of values; with a second one, every result is shown. }
program SeededReals;
{$mode objfpc}{$H+}
uses SysUtils, Math;

const
  Pictures: array[0..11] of string = ('0.00', '#,##0.###', '#.##', '000.0#', '0.000E+00', '##0.0e-0', '0',
    '"x;"0.0 ''#'';(0.00);nil', '.00', '#,#', '0.0;;-', '0-00.0 0');
var
  Sums: array[0..99] of QWord;
  Names: array[0..99] of string;
  Next, Turn, Turns: LongInt;
  Shows: Boolean;
  Seed: QWord = 1;

function Bits: QWord;
begin
  Seed := Seed xor Seed shl 13;
  Seed := Seed xor Seed shr 7;
  Seed := Seed xor Seed shl 17;
  Result := Seed;
end;

function Below(Limit: LongInt): LongInt; begin Result := (Bits shr 20) mod QWord(Limit) end;

procedure Note(const Name, S: string);
var
  C: Char;
begin
  if Turn = 1 then Names[Next] := Name;
  if Shows then WriteLn(Turn, ' ', Name, ' ', S);
  for C in S do Sums[Next] := (Sums[Next] * 31 + Ord(C)) and $FFFFFFFFFF;
  Inc(Next);
end;

procedure NoteBits(const Name: string; X: Extended);
var
  Parts: packed record Mantissa: QWord; Exponent: Word end absolute X;
begin
  if Turn = 1 then Names[Next] := Name;
  if Shows then WriteLn(Turn, ' ', Name, ' ', X);
  Sums[Next] := (Sums[Next] * 31 + Parts.Mantissa mod 1000000007 + Parts.Exponent) and $FFFFFFFFFF;
  Inc(Next);
end;

{ Any mantissa, times two to a power within Reach. }
function Scattered(Reach: LongInt): Extended;
var
  Parts: packed record Mantissa: QWord; Exponent: Word end absolute Result;
begin
  Parts.Mantissa := Bits or QWord(1) shl 63;
  Parts.Exponent := 16383 - Reach + Below(2 * Reach);
  if Below(2) = 0 then Result := -Result;
end;

{ People's numbers are short decimals, many of them halves. }
function Sample(Reach: LongInt): Extended;
begin
  case Below(4) of
    0: Result := Scattered(Reach);
    1: Result := Scattered(30);
    2: Result := Below(2000000) - 1000000;
  else
    Result := Below(20000) * 5 - 500;
  end;
  if Frac(Result) = 0 then Result := Result / IntPower(10, Below(7));
end;

procedure Formats;
var
  E, Back: Extended;
  D: Double;
  S: Single;
  C: Currency;
  K: Comp;
  Width, Count, Bad: LongInt;
  Style: TFloatFormat;
  Text: string;
begin
  E := Sample(16000); D := Sample(1000); S := Sample(120);
  K := Int64(Bits) div (Int64(1) shl Below(62));
  PInt64(@C)^ := Int64(Bits) div (Int64(1) shl Below(62));
  Width := Below(30); Count := Below(8); Style := TFloatFormat(Below(5));
  { Here fpc keeps the sign of an amount that is rounded to nothing. }
  if (Style = ffCurrency) and (Count = 1) then Count := 3;
  Str(E, Text); Note('Str extended', Text);
  Val(Text, Back, Bad); NoteBits('Val extended', Back);
  Str(D, Text); Note('Str double', Text);
  Str(S, Text); Note('Str single', Text);
  Str(K, Text); Note('Str comp', Text);
  Str(E: Width, Text); Note('Str extended:w', Text);
  Val(Text, Back, Bad); NoteBits('Val short', Back);
  Str(D: Width, Text); Note('Str double:w', Text);
  Val(Text, D, Bad); NoteBits('Val double', D);
  Str(E: Width: Count, Text); Note('Str extended:w:d', Text);
  Str(D: Width: Count, Text); Note('Str double:w:d', Text);
  Str(S: Width: Count, Text); Note('Str single:w:d', Text);
  Note('FloatToStr', FloatToStr(E) + FloatToStr(D) + FloatToStr(S) + FloatToStr(K) + FloatToStr(C));
  E := Sample(70); D := Sample(70); S := Sample(70);
  Note('FloatToStrF extended', FloatToStrF(E, Style, Width - 1, Count - 1));
  Note('FloatToStrF double', FloatToStrF(D, Style, Width - 1, Count - 1));
  Note('FloatToStrF single', FloatToStrF(S, Style, Width - 1, Count - 1));
  Note('CurrToStrF', CurrToStrF(C, Style, Count - 1) + CurrToStr(C));
  Note('Format', Format('%e %.*f %g %.*n %m %.*g', [E, Count, D, D, Count, E, S, Width, E]));
  Note('Format currency', Format('%e %.*f %g %n %m %.*g', [C, Count, C, C, C, C, 12 + Width, C]));
  Text := Pictures[Below(Length(Pictures))];
  Note('FormatFloat', FormatFloat(Text, E) + '|' + FormatFloat(Text, D));
  Note('FormatCurr', FormatCurr(Text, C));
end;

{ These depend on no table of the processor's. }
procedure Arithmetic;
var
  X, Y: Extended;
  D: Double;
  S: Single;
  C, Rate: Currency;
  Place: LongInt;
begin
  X := Sample(30); Y := Sample(30); D := Sample(30); S := Sample(30); Place := Below(7) - 4;
  if Y = 0 then Y := 3;
  NoteBits('mixed', X * D - S / Y + 0.1 * Place);
  NoteBits('root', Sqrt(Abs(X)) + Sqrt(Abs(Place)) + Sqrt(Abs(D)));
  NoteBits('whole', Trunc(X) + 3 * Round(D * 0.7) + 5 * Floor64(D) + 7 * Ceil64(Y));
  NoteBits('parts', Int(X) + Int(D) * 2 + Frac(Y) + Frac(S));
  NoteBits('tests', Ord(D < 0.1) + 2 * Ord(D >= -0.3) + 4 * Ord(D = 0.05) + 8 * Ord(0.01 < S) + 16 * Ord(X < D));
  NoteBits('RoundTo', RoundTo(X, Place) + RoundTo(D, Place) + RoundTo(S, Place));
  NoteBits('SimpleRoundTo', SimpleRoundTo(X, Place) + SimpleRoundTo(D, Place) + SimpleRoundTo(S, Place));
  NoteBits('IntPower', IntPower(Y, Place * 3));
  NoteBits('Hypot', Hypot(X, Y));
  NoteBits('FMod', FMod(X, Y) + DegNormalize(D));
  NoteBits('angles', DegToRad(X) + RadToDeg(Y) + GradToDeg(X) + RadToCycle(Y));
  NoteBits('statistics', Mean([X, Y, X * Y]) + StdDev([X, Y, X + 1]));
  C := X / 100000; Rate := 1 + Frac(Abs(Y));
  C := C * Rate / 3 + C * 0.07 - D / 1000;
  NoteBits('currency', C);
end;

{ Processors differ in the last bit of these, so they are left out unless a number of values is asked for. }
procedure Functions;
var
  X, Y, Sine, Cosine: Extended;
  D, Rounded: Double;
begin
  X := Sample(20); Y := Sample(8); D := Sample(20);
  if Abs(Y) > 600 then Y := Frac(Y) * 600;
  if X = 0 then X := 2;
  if D = 0 then D := 2;
  NoteBits('Sin', Sin(X)); NoteBits('Cos', Cos(X)); NoteBits('Tan', Tan(X)); NoteBits('Cot', Cot(X));
  NoteBits('ArcTan', ArcTan(X)); NoteBits('ArcTan2', ArcTan2(X, Y));
  NoteBits('Exp', Exp(Y)); NoteBits('Ln', Ln(Abs(X)));
  Rounded := Sin(D); NoteBits('Sin double', Rounded);
  Rounded := Cos(D); NoteBits('Cos double', Rounded);
  Rounded := Ln(Abs(D)); NoteBits('Ln double', Rounded);
  D := Y; Rounded := Exp(D); NoteBits('Exp double', Rounded);
  SinCos(X, Sine, Cosine); NoteBits('SinCos', Sine - Cosine);
  NoteBits('Log10', Log10(Abs(X))); NoteBits('Log2', Log2(Abs(X))); NoteBits('LogN', LogN(3, Abs(X)));
  NoteBits('LnXP1', LnXP1(Abs(Y)));
  NoteBits('Power', Power(Abs(X), Y / 8));
  NoteBits('ArcSin', ArcSin(Frac(Y))); NoteBits('ArcCos', ArcCos(Frac(Y)));
  NoteBits('Sinh', Sinh(Y)); NoteBits('Cosh', Cosh(Y)); NoteBits('Tanh', Tanh(Y));
  NoteBits('ArcSinh', ArcSinh(X)); NoteBits('ArcCosh', ArcCosh(1 + Abs(X))); NoteBits('ArcTanh', ArcTanh(Frac(Y)));
end;

var
  I: LongInt;
begin
  Turns := StrToIntDef(ParamStr(1), 1500);
  Shows := ParamCount > 1;
  for Turn := 1 to Turns do
  begin
    Next := 0;
    Formats;
    Arithmetic;
    if ParamCount > 0 then Functions;
  end;
  for I := 0 to Next - 1 do WriteLn(Names[I], ' ', Sums[I]);
end.
