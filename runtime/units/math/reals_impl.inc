{ Reals of the type TReal that are closer than Resolution count as the same. }

function Min(A, B: TReal): TReal; begin if A < B then Result := A else Result := B end;
function Max(A, B: TReal): TReal; begin if A > B then Result := A else Result := B end;
function Sign(X: TReal): TValueSign; begin Result := Ord(X > 0) - Ord(X < 0) end;

function CompareValue(A, B: TReal; Tolerance: TReal): TValueRelationship;
begin
  if Abs(A - B) <= Tolerance then Result := EqualsValue else Result := Sign(A - B);
end;

function SameValue(A, B: TReal; Tolerance: TReal): Boolean;
begin
  if Tolerance = 0 then Tolerance := Max(Min(Abs(A), Abs(B)), 1.0) * Resolution;
  Result := Abs(A - B) <= Tolerance;
end;

function IsZero(X: TReal; Tolerance: TReal): Boolean;
begin
  if Tolerance = 0 then Tolerance := Resolution;
  Result := Abs(X) <= Tolerance;
end;

function IsNan(X: TReal): Boolean; begin Result := X <> X end;
function IsInfinite(X: TReal): Boolean; begin Result := Abs(X) = Infinity end;

function RoundTo(X: TReal; Place: TRoundToRange): TReal;
var
  Step: TReal;
begin
  Step := IntPower(10, Place);
  Result := Round(X / Step) * Step;
end;

function SimpleRoundTo(X: TReal; Place: TRoundToRange): TReal;
var
  Scale: TReal;
begin
  Scale := IntPower(10, -Place);
  Result := Int(X * Scale + (Ord(X >= 0) - 0.5)) / Scale;
end;

function FMod(X, Y: TReal): TReal; begin Result := X - Y * Int(X / Y) end;

function DegNormalize(X: TReal): TReal;
begin
  Result := FMod(X, 360.0);
  if Result < 0 then Result := Result + 360;
end;

procedure SinCos(X: TReal; out Sine, Cosine: TReal);
var
  WideSine, WideCosine: Float;
begin
  SineAndCosine(X, WideSine, WideCosine);
  Sine := WideSine;
  Cosine := WideCosine;
end;
