function Sum(const Data: array of Single): Float;
var
  X: Single;
begin
  Result := 0;
  for X in Data do Result := Result + X;
end;

function Sum(const Data: array of Double): Float;
var
  X: Double;
begin
  Result := 0;
  for X in Data do Result := Result + X;
end;

function SumInt(const Data: array of LongInt): Int64;
var
  X: LongInt;
begin
  Result := 0;
  for X in Data do Result := Result + X;
end;

function SumInt(const Data: array of Int64): Int64;
var
  X: Int64;
begin
  Result := 0;
  for X in Data do Result := Result + X;
end;

function Mean(const Data: array of Single): Float; begin Result := Sum(Data) / Length(Data) end;
function Mean(const Data: array of Double): Float; begin Result := Sum(Data) / Length(Data) end;
function Mean(const Data: array of LongInt): Float; begin Result := SumInt(Data) / Length(Data) end;
function Mean(const Data: array of Int64): Float; begin Result := SumInt(Data) / Length(Data) end;

function MinValue(const Data: array of LongInt): LongInt;
var
  X: LongInt;
begin
  Result := Data[0];
  for X in Data do Result := Min(Result, X);
end;

function MaxValue(const Data: array of LongInt): LongInt;
var
  X: LongInt;
begin
  Result := Data[0];
  for X in Data do Result := Max(Result, X);
end;

function MinValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do Result := Min(Result, X);
end;

function MaxValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do Result := Max(Result, X);
end;

function MinIntValue(const Data: array of LongInt): LongInt; begin Result := MinValue(Data) end;
function MaxIntValue(const Data: array of LongInt): LongInt; begin Result := MaxValue(Data) end;

function SumOfSquares(const Data: array of Double): Float;
var
  X: Double;
begin
  Result := 0;
  for X in Data do Result := Result + Sqr(X);
end;

function Norm(const Data: array of Double): Float; begin Result := Sqrt(SumOfSquares(Data)) end;

function TotalVariance(const Data: array of Double): Float;
var
  X, Middle: Double;
begin
  Middle := Mean(Data);
  Result := 0;
  for X in Data do Result := Result + Sqr(X - Middle);
end;

function Variance(const Data: array of Double): Float;
begin
  Result := TotalVariance(Data) / Max(Length(Data) - 1, 1);
end;

function PopnVariance(const Data: array of Double): Float; begin Result := TotalVariance(Data) / Length(Data) end;
function StdDev(const Data: array of Double): Float; begin Result := Sqrt(Variance(Data)) end;
function PopnStdDev(const Data: array of Double): Float; begin Result := Sqrt(PopnVariance(Data)) end;

procedure MeanAndStdDev(const Data: array of Double; var Middle, Deviation: Float);
begin
  Middle := Mean(Data);
  Deviation := StdDev(Data);
end;

type
  TReals = array of Double;

function Reals(Data: PFloat; Count: LongInt): TReals;
begin
  Result := nil;
  SetLength(Result, Count);
  Move(Data^, Pointer(Result)^, Count * SizeOf(Double));
end;

procedure SumsAndSquares(const Data: array of Double; var Total, Squares: Float);
begin
  Total := Sum(Data);
  Squares := SumOfSquares(Data);
end;

procedure MomentSkewKurtosis(const Data: array of Double; out M1, M2, M3, M4, Skew, Kurtosis: Float);
var
  X: Double;
begin
  M1 := Mean(Data);
  M2 := PopnVariance(Data);
  M3 := 0;
  M4 := 0;
  for X in Data do
  begin
    M3 := M3 + IntPower(X - M1, 3) / Length(Data);
    M4 := M4 + IntPower(X - M1, 4) / Length(Data);
  end;
  Skew := M3 / (M2 * Sqrt(M2));
  Kurtosis := M4 / Sqr(M2);
end;

function Sum(Data: PFloat; Count: LongInt): Float; begin Result := Sum(Reals(Data, Count)) end;
function Mean(Data: PFloat; Count: LongInt): Float; begin Result := Mean(Reals(Data, Count)) end;
function MinValue(Data: PFloat; Count: LongInt): Float; begin Result := MinValue(Reals(Data, Count)) end;
function MaxValue(Data: PFloat; Count: LongInt): Float; begin Result := MaxValue(Reals(Data, Count)) end;
function SumOfSquares(Data: PFloat; Count: LongInt): Float; begin Result := SumOfSquares(Reals(Data, Count)) end;
function Norm(Data: PFloat; Count: LongInt): Float; begin Result := Norm(Reals(Data, Count)) end;
function TotalVariance(Data: PFloat; Count: LongInt): Float; begin Result := TotalVariance(Reals(Data, Count)) end;
function Variance(Data: PFloat; Count: LongInt): Float; begin Result := Variance(Reals(Data, Count)) end;
function PopnVariance(Data: PFloat; Count: LongInt): Float; begin Result := PopnVariance(Reals(Data, Count)) end;
function StdDev(Data: PFloat; Count: LongInt): Float; begin Result := StdDev(Reals(Data, Count)) end;
function PopnStdDev(Data: PFloat; Count: LongInt): Float; begin Result := PopnStdDev(Reals(Data, Count)) end;

procedure MeanAndStdDev(Data: PFloat; Count: LongInt; var Middle, Deviation: Float);
begin
  MeanAndStdDev(Reals(Data, Count), Middle, Deviation);
end;
