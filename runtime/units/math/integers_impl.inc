{ Sums, means and extremes of integers. }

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

function Mean(const Data: array of LongInt): Float; begin Result := Float(SumInt(Data)) / Length(Data) end;
function Mean(const Data: array of Int64): Float; begin Result := Float(SumInt(Data)) / Length(Data) end;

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

function MinIntValue(const Data: array of LongInt): LongInt; begin Result := MinValue(Data) end;
function MaxIntValue(const Data: array of LongInt): LongInt; begin Result := MaxValue(Data) end;
