{ Which expressions have 80 bits, and the ways of such values through registers, calls and loops. }
program ExtendedReals;
{$mode objfpc}
uses SysUtils, Math;

type
  TPadded = record A: Byte; E: Extended; B: Byte end;
  TPair = record X, Y: Extended end;
  TCurve = function(X: Extended): Extended;
const
  Third = 1 / 3;
  Root = Sqrt(2);
  Grown = Exp(0.0) + Int(2.5) + Frac(0.1);
  Table: array[0..2] of Extended = (0.1, -1e4000, 3);
var
  S: Single; D: Double; E: Extended; K, L: Comp; C: Currency; I: LongInt; N: Int64; Q: QWord;

procedure Kind(X: Single); begin Write('S') end;
procedure Kind(X: Double); begin Write('D') end;
procedure Kind(X: Extended); begin Write('E') end;
procedure Kind(X: Currency); begin Write('C') end;

procedure Kinds;
begin
  Kind(1 / 3); Kind(Third); Kind(1.0 / 3); Kind(I / 3); Kind(D * 0.1); Kind(S * 0.5); Kind(S * D); Kind(S * I);
  Kind(1e10); Kind(1e15); Kind(Sqrt(S)); Kind(Sqrt(D)); Kind(Sqrt(I)); Kind(Sqr(2.0)); Kind(Abs(S)); Kind(Abs(C));
  Kind(Sin(S)); Kind(Int(D)); Kind(Pi); Kind(Random); Kind(K * D); Kind(C * E); Kind(Max(I, D)); Kind(Min(0.1, D));
  WriteLn;
end;

function Many(A: Extended; N1: LongInt; B, C: Extended; X: Double; D, E, F: Extended; N2, N3, N4, N5, N6, N7: Int64;
  G: Extended): Extended;
begin
  if N1 > 0 then Exit(Many(G, N1 - 1, A, A, X, C, D, E, N7, N2, N3, N4, N5, N6, F) - B);
  Result := (((((A * 2 - B) * 3 - C) * 5 - D) * 7 - E) * 11 - F) * 13 - G + X * N2 + N7;
end;

{ More values than the x87 unit has registers, and they change places. }
procedure Crowd;
var
  A, B, C, D, E, F, G, H, J, Spare: Extended;
  Step: LongInt;
begin
  A := I; B := A / 3; C := B / 3; D := C / 3; E := D / 3; F := E / 3; G := F / 3; H := G / 3; J := H / 3;
  for Step := 1 to 40 do
  begin
    Spare := A; A := B; B := C; C := D; D := E; E := F; F := G; G := H; H := J; J := Spare;
    if Odd(Step) then A := (A - B) / (C + 9) else if B < H then H := Sqrt(Abs(G * J)) else E := F - Int(E * 7);
    if Step mod 16 = 0 then Write(D: 0: 19, ' ');
    while G > 0.01 do G := G * Abs(F) / (Abs(F) + 1);
  end;
  WriteLn(A * B - (C * D - (E * F - (G * H - (J * A - (B * C - (D * E - (F * G - (H * J - A / B)))))))));
end;

function Turned(const P: TPair): TPair; begin Result.X := -P.Y; Result.Y := P.X / 3 end;
function Cube(X: Extended): Extended; begin Result := X * X * X end;

function Zero(Curve: TCurve; Low, High: Extended): Extended;
begin
  repeat
    Result := (Low + High) / 2;
    if Curve(Result) < 123456789e9 then Low := Result else High := Result;
  until High - Low < 1e-12;
end;

procedure Fail(Number: LongInt);
var
  Kept: Extended;
begin
  Kept := E / 7;
  try
    case Number of
      0: E := Kept + Kept / (E - E);
      1: E := Sqrt(-E);
      2: begin D := Kept * 1e400; Kept := Kept + E end;
      3: N := Trunc(Kept * 1e30);
      4: E := Kept * Ln(E - E);
      5: E := Kept * Exp(E * 1e5);
      6: E := Kept * Table[0] * Table[1] * Table[1];
    end;
    Write('none ');
  except
    on Error: EMathError do Write(Error.ClassName, ' ', Round(Kept * 100), ' ');
  end;
end;

var
  Pair: TPair;
  Mode: TFPURoundingMode;
begin
  S := 1 + ParamCount; D := 2 * S; E := 3 * S; K := 7 * S; L := 2; C := 1.5 * S; I := 90 + ParamCount;
  WriteLn(SizeOf(Extended), ' ', SizeOf(TPadded), ' ', SizeOf(TPair), ' ', SizeOf(Table), ' ', SizeOf(Comp));
  Kinds;
  WriteLn(E, Third, 0.1, Pi, Root, Grown, Table[0], Table[1], 1e-4940);
  WriteLn(E: 0, E: 14, E: 34, 1e300: 0: 0, 1e30: 34: 2, Infinity, Extended(NaN));
  WriteLn(K, K / L, K * 0.5, -K: 10, K / L: 5: 2, ' ', Int64(K));
  Q := High(QWord) - ParamCount; E := Q; Write(E); Q := 5; E := Q; WriteLn(E);
  N := 999999999999999999; D := 0.1;
  WriteLn(Trunc(Sqrt(N)), ' ', Trunc(I * 0.7), ' ', D = 0.1, ' ', D > 0.1, ' ', 0.1 + 0.2 = 0.3, ' ', Round(Sqrt(I)));
  WriteLn(Round(1.015 * 100), ' ', RoundTo(2.675, -2): 0: 2, ' ', FormatFloat('0.00', 1.005), ' ', E.ToString);
  WriteLn(Trunc(2 * Ln(1000) / Ln(10)), ' ', Round(Exp(3 * Ln(2))), ' ', Format('%.18f', [0.1]));
  WriteLn(Many(0.1, 3, 0.2, E, D, 0.4, 0.5, 0.6, 1, 2, 3, 4, 5, 6, 0.7));
  Crowd;
  Pair.X := 0.1; Pair.Y := E; Pair := Turned(Turned(Pair));
  WriteLn(Pair.X, Pair.Y, Zero(@Cube, 0, 1e6));
  ReadStr('0.1 1e-4000 12345678901234567', E, Pair.X, K);
  WriteLn(E, Pair.X, K);
  E := 3 * S;
  for I := 0 to 6 do Fail(I);
  WriteLn;
  for Mode in TFPURoundingMode do
  begin
    SetRoundMode(Mode);
    D := E / 7;
    N := Round(-E / 2);
    Pair.X := S / E;
    SetRoundMode(rmNearest);
    WriteLn(D, ' ', N, Pair.X);
  end;
  SetPrecisionMode(pmSingle); Pair.X := S / E; SetPrecisionMode(pmExtended);
  SetExceptionMask([Low(TFPUException)..High(TFPUException)]);
  WriteLn(Pair.X, Ln(E - E), Exp(E * 1e5), IsNan(Sqrt(-E)), ' ', Get8087CW and 63);
end.
