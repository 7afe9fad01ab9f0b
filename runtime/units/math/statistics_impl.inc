function Sum(const Data: array of TReal): Float;
var
  X: TReal;
begin
  Result := 0;
  for X in Data do Result := Result + X;
end;

function Mean(const Data: array of TReal): Float; begin Result := Sum(Data) / Length(Data) end;

function MinValue(const Data: array of TReal): TReal;
var
  X: TReal;
begin
  Result := Data[0];
  for X in Data do Result := Min(Result, X);
end;

function MaxValue(const Data: array of TReal): TReal;
var
  X: TReal;
begin
  Result := Data[0];
  for X in Data do Result := Max(Result, X);
end;

function SumOfSquares(const Data: array of TReal): Float;
var
  X: TReal;
begin
  Result := 0;
  for X in Data do Result := Result + Sqr(X);
end;

function Norm(const Data: array of TReal): Float; begin Result := Sqrt(SumOfSquares(Data)) end;

function TotalVariance(const Data: array of TReal): Float;
var
  X: TReal;
  Middle: Float;
begin
  Middle := Mean(Data);
  Result := 0;
  for X in Data do Result := Result + Sqr(X - Middle);
end;

function Variance(const Data: array of TReal): Float;
begin
  Result := TotalVariance(Data) / Max(Length(Data) - 1, 1);
end;

function PopnVariance(const Data: array of TReal): Float; begin Result := TotalVariance(Data) / Length(Data) end;
function StdDev(const Data: array of TReal): Float; begin Result := Sqrt(Variance(Data)) end;
function PopnStdDev(const Data: array of TReal): Float; begin Result := Sqrt(PopnVariance(Data)) end;

procedure MeanAndStdDev(const Data: array of TReal; var Middle, Deviation: Float);
begin
  Middle := Mean(Data);
  Deviation := StdDev(Data);
end;

procedure SumsAndSquares(const Data: array of TReal; var Total, Squares: Float);
var
  X: Float;
begin
  Total := Sum(Data);
  Squares := 0;
  for X in Data do Squares := Squares + Sqr(X);
end;

procedure MomentSkewKurtosis(const Data: array of TReal; out M1, M2, M3, M4, Skew, Kurtosis: Float);
var
  X: TReal;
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

function Sum(Data: PReal; Count: LongInt): Float; begin Result := Sum(Data[0..Count - 1]) end;
function Mean(Data: PReal; Count: LongInt): Float; begin Result := Mean(Data[0..Count - 1]) end;
function MinValue(Data: PReal; Count: LongInt): TReal; begin Result := MinValue(Data[0..Count - 1]) end;
function MaxValue(Data: PReal; Count: LongInt): TReal; begin Result := MaxValue(Data[0..Count - 1]) end;
function SumOfSquares(Data: PReal; Count: LongInt): Float; begin Result := SumOfSquares(Data[0..Count - 1]) end;
function Norm(Data: PReal; Count: LongInt): Float; begin Result := Norm(Data[0..Count - 1]) end;
function TotalVariance(Data: PReal; Count: LongInt): Float; begin Result := TotalVariance(Data[0..Count - 1]) end;
function Variance(Data: PReal; Count: LongInt): Float; begin Result := Variance(Data[0..Count - 1]) end;
function PopnVariance(Data: PReal; Count: LongInt): Float; begin Result := PopnVariance(Data[0..Count - 1]) end;
function StdDev(Data: PReal; Count: LongInt): Float; begin Result := StdDev(Data[0..Count - 1]) end;
function PopnStdDev(Data: PReal; Count: LongInt): Float; begin Result := PopnStdDev(Data[0..Count - 1]) end;

procedure MeanAndStdDev(Data: PReal; Count: LongInt; var Middle, Deviation: Float);
begin
  MeanAndStdDev(Data[0..Count - 1], Middle, Deviation);
end;
