function SpecialKind(IsNegative: Boolean; Exp, LargestExp, Fraction: QWord): TFloatSpecial;
begin
  if Exp = LargestExp then
    if Fraction = 0 then Result := fsInf else Exit(fsNaN)
  else if Exp > 0 then Result := fsPositive
  else if Fraction = 0 then Result := fsZero
  else Result := fsDenormal;
  if IsNegative then Inc(Result);
end;

function TSingleRec.GetSign: Boolean; begin Result := Words[1] >= $8000 end;
procedure TSingleRec.SetSign(IsNegative: Boolean); begin Words[1] := Words[1] and $7FFF or Ord(IsNegative) shl 15 end;
function TSingleRec.GetExp: QWord; begin Result := Words[1] shr 7 and $FF end;
procedure TSingleRec.SetExp(Biased: QWord); begin Words[1] := Words[1] and $807F or (Biased and $FF) shl 7 end;
function TSingleRec.GetFrac: QWord; begin Result := Data and $7FFFFF end;
procedure TSingleRec.SetFrac(Bits: QWord); begin Data := Data shr 23 shl 23 or Bits and $7FFFFF end;
function TSingleRec.Fraction: ValReal; begin Result := System.Frac(Value) end;
function TSingleRec.SpecialType: TFloatSpecial; begin Result := SpecialKind(Sign, Exp, $FF, Mantissa) end;

function TSingleRec.Mantissa(WithHiddenBit: Boolean): QWord;
begin
  Result := Data and $7FFFFF;
  if WithHiddenBit and (Exp > 0) and (Exp < $FF) then Result := Result or QWord(1) shl 23;
end;

function TSingleRec.Exponent: LongInt;
begin
  if Exp = $FF then Result := 0
  else if Exp > 0 then Result := LongInt(Exp) - 127
  else Result := -126 * Ord(Mantissa <> 0);
end;

procedure TSingleRec.BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
begin
  Value := 0;
  Sign := IsNegative;
  if (AMantissa = 0) and (AnExponent = 0) then Exit;
  Exp := QWord(AnExponent + 127);
  Frac := AMantissa;
end;

function TDoubleRec.GetSign: Boolean; begin Result := Words[3] >= $8000 end;
procedure TDoubleRec.SetSign(IsNegative: Boolean); begin Words[3] := Words[3] and $7FFF or Ord(IsNegative) shl 15 end;
function TDoubleRec.GetExp: QWord; begin Result := Words[3] shr 4 and $7FF end;
procedure TDoubleRec.SetExp(Biased: QWord); begin Words[3] := Words[3] and $800F or (Biased and $7FF) shl 4 end;
function TDoubleRec.GetFrac: QWord; begin Result := Data and $FFFFFFFFFFFFF end;
procedure TDoubleRec.SetFrac(Bits: QWord); begin Data := Data shr 52 shl 52 or Bits and $FFFFFFFFFFFFF end;
function TDoubleRec.Fraction: ValReal; begin Result := System.Frac(Value) end;
function TDoubleRec.SpecialType: TFloatSpecial; begin Result := SpecialKind(Sign, Exp, $7FF, Mantissa) end;

function TDoubleRec.Mantissa(WithHiddenBit: Boolean): QWord;
begin
  Result := Data and $FFFFFFFFFFFFF;
  if WithHiddenBit and (Exp > 0) and (Exp < $7FF) then Result := Result or QWord(1) shl 52;
end;

function TDoubleRec.Exponent: LongInt;
begin
  if Exp = $7FF then Result := 0
  else if Exp > 0 then Result := LongInt(Exp) - 1023
  else Result := -1022 * Ord(Mantissa <> 0);
end;

procedure TDoubleRec.BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
begin
  Value := 0;
  Sign := IsNegative;
  if (AMantissa = 0) and (AnExponent = 0) then Exit;
  Exp := QWord(AnExponent + 1023);
  Frac := AMantissa;
end;

function TExtended80Rec.GetSign: Boolean; begin Result := Words[4] >= $8000 end;
procedure TExtended80Rec.SetSign(IsNegative: Boolean); begin Words[4] := Words[4] and $7FFF or Ord(IsNegative) shl 15 end;
function TExtended80Rec.GetExp: QWord; begin Result := Words[4] and $7FFF end;
procedure TExtended80Rec.SetExp(Biased: QWord); begin Words[4] := Words[4] and $8000 or (Biased and $7FFF) end;
function TExtended80Rec.GetFrac: QWord; begin Result := _Frac end;
procedure TExtended80Rec.SetFrac(Bits: QWord); begin _Frac := Bits end;
function TExtended80Rec.Fraction: ValReal; begin Result := System.Frac(Value) end;
function TExtended80Rec.SpecialType: TFloatSpecial;
begin
  if (Exp = $7FFF) and (_Frac shr 63 = 0) then Result := fsInvalidOp
  else Result := SpecialKind(Sign, Exp, $7FFF, Mantissa);
end;

function TExtended80Rec.Mantissa(WithHiddenBit: Boolean): QWord;
begin
  Result := _Frac and $7FFFFFFFFFFFFFFF;
  if WithHiddenBit and (Exp > 0) and (Exp < $7FFF) then Result := Result or QWord(1) shl 63;
end;

function TExtended80Rec.Exponent: LongInt;
begin
  if Exp = $7FFF then Result := 0
  else if Exp > 0 then Result := LongInt(Exp) - 16383
  else Result := -16382 * Ord(Mantissa <> 0);
end;

procedure TExtended80Rec.BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
begin
  Value := 0;
  Sign := IsNegative;
  if (AMantissa = 0) and (AnExponent = 0) then Exit;
  Exp := QWord(AnExponent + 16383);
  Frac := AMantissa;
end;

procedure SysInitFPU;
begin
  Set8087CW(Default8087CW);
  SetMXCSR(DefaultMXCSR);
end;

procedure SysResetFPU; begin SysInitFPU end;

function FPower10(X: Extended; Power: LongInt): Extended;
var
  Square: Extended = 10;
  Bits: QWord;
begin
  Result := 1;
  Bits := Abs(Int64(Power));
  while Bits > 0 do
  begin
    if Odd(Bits) then Result := Result * Square;
    Bits := Bits shr 1;
    if Bits > 0 then Square := Sqr(Square);
  end;
  if Power < 0 then Result := X / Result else Result := X * Result;
end;
