function Part(var Value; Size, Index, Width: SizeInt): PByte;
begin
  if (Index + 1) * Width > Size then raise ERangeError.Create('Range check error');
  Result := PByte(@Value) + Index * Width;
end;

function BitField(const Value; First, Count: LongInt): QWord;
var
  Bit: LongInt;
begin
  Result := 0;
  for Bit := First + Count - 1 downto First do Result := Result shl 1 or PByte(@Value)[Bit div 8] shr (Bit mod 8) and 1;
end;

procedure SetBitField(var Value; First, Count: LongInt; Bits: QWord);
var
  Bit: LongInt;
begin
  for Bit := First to First + Count - 1 do
    if Odd(Bits shr (Bit - First)) then PByte(@Value)[Bit div 8].SetBit(Bit mod 8) else PByte(@Value)[Bit div 8].ClearBit(Bit mod 8);
end;

function Classified(IsNegative: Boolean; Exponent, Largest, Fraction: QWord): TFloatSpecial;
begin
  if (Exponent = Largest) and (Fraction <> 0) then Exit(fsNaN);
  if Exponent = Largest then Result := fsInf else if Exponent > 0 then Result := fsPositive
  else if Fraction <> 0 then Result := fsDenormal else Result := fsZero;
  if IsNegative then Inc(Result);
end;

function TSingleHelper.GetByte(Index: Cardinal): Byte; begin Result := Part(Self, 4, Index, 1)^ end;
procedure TSingleHelper.SetByte(Index: Cardinal; Value: Byte); begin Part(Self, 4, Index, 1)^ := Value end;
function TSingleHelper.GetWord(Index: Cardinal): Word; begin Result := PWord(Part(Self, 4, Index, 2))^ end;
procedure TSingleHelper.SetWord(Index: Cardinal; Value: Word); begin PWord(Part(Self, 4, Index, 2))^ := Value end;
function TSingleHelper.GetSign: Boolean; begin Result := BitField(Self, 31, 1) <> 0 end;
procedure TSingleHelper.SetSign(Value: Boolean); begin SetBitField(Self, 31, 1, Ord(Value)) end;
function TSingleHelper.GetExp: QWord; begin Result := BitField(Self, 23, 8) end;
procedure TSingleHelper.SetExp(Value: QWord); begin SetBitField(Self, 23, 8, Value) end;
function TSingleHelper.GetFrac: QWord; begin Result := BitField(Self, 0, 23) end;
procedure TSingleHelper.SetFrac(Value: QWord); begin SetBitField(Self, 0, 23, Value) end;
class function TSingleHelper.Size: LongInt; begin Result := 4 end;
class function TSingleHelper.Parse(const S: string): Single; begin Result := StrToFloat(S) end;
class function TSingleHelper.Parse(const S: string; const Settings: TFormatSettings): Single; begin Result := StrToFloat(S, Settings) end;
class function TSingleHelper.TryParse(const S: string; out Value: Single): Boolean; begin Result := TryStrToFloat(S, Value) end;
class function TSingleHelper.TryParse(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean; begin Result := TryStrToFloat(S, Value, Settings) end;
class function TSingleHelper.ToString(const Value: Single): string; begin Result := FloatToStr(Value) end;
class function TSingleHelper.ToString(const Value: Single; const Settings: TFormatSettings): string; begin Result := FloatToStr(Value, Settings) end;
class function TSingleHelper.ToString(const Value: Single; Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Value, Style, Precision, Digits) end;
class function TSingleHelper.ToString(const Value: Single; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Value, Style, Precision, Digits, Settings) end;
function TSingleHelper.ToString: string; begin Result := FloatToStr(Self) end;
function TSingleHelper.ToString(const Settings: TFormatSettings): string; begin Result := FloatToStr(Self, Settings) end;
function TSingleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Self, Style, Precision, Digits) end;
function TSingleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Self, Style, Precision, Digits, Settings) end;
class function TSingleHelper.IsNan(const Value: Single): Boolean; begin Result := Value.IsNan end;
function TSingleHelper.IsNan: Boolean; begin Result := SpecialType in [fsNaN] end;
class function TSingleHelper.IsInfinity(const Value: Single): Boolean; begin Result := Value.IsInfinity end;
function TSingleHelper.IsInfinity: Boolean; begin Result := SpecialType in [fsInf, fsNInf] end;
class function TSingleHelper.IsPositiveInfinity(const Value: Single): Boolean; begin Result := Value.IsPositiveInfinity end;
function TSingleHelper.IsPositiveInfinity: Boolean; begin Result := SpecialType in [fsInf] end;
class function TSingleHelper.IsNegativeInfinity(const Value: Single): Boolean; begin Result := Value.IsNegativeInfinity end;
function TSingleHelper.IsNegativeInfinity: Boolean; begin Result := SpecialType in [fsNInf] end;
function TSingleHelper.SpecialType: TFloatSpecial; begin Result := Classified(GetSign, GetExp, 255, BitField(Self, 0, 23)) end;
function TSingleHelper.Exponent: LongInt; begin if GetExp = 255 then Result := 0 else if GetExp > 0 then Result := GetExp - 127 else Result := -126 * Ord(GetFrac <> 0) end;
function TSingleHelper.Mantissa: QWord; begin Result := GetFrac or QWord(Ord((GetExp > 0) and (GetExp < 255))) shl 23 end;
function TSingleHelper.Fraction: Extended; begin Result := System.Frac(Self) end;
procedure TSingleHelper.BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt); begin SetSign(IsNegative); SetExp(AExponent + 127); SetFrac(AMantissa) end;

function TDoubleHelper.GetByte(Index: Cardinal): Byte; begin Result := Part(Self, 8, Index, 1)^ end;
procedure TDoubleHelper.SetByte(Index: Cardinal; Value: Byte); begin Part(Self, 8, Index, 1)^ := Value end;
function TDoubleHelper.GetWord(Index: Cardinal): Word; begin Result := PWord(Part(Self, 8, Index, 2))^ end;
procedure TDoubleHelper.SetWord(Index: Cardinal; Value: Word); begin PWord(Part(Self, 8, Index, 2))^ := Value end;
function TDoubleHelper.GetSign: Boolean; begin Result := BitField(Self, 63, 1) <> 0 end;
procedure TDoubleHelper.SetSign(Value: Boolean); begin SetBitField(Self, 63, 1, Ord(Value)) end;
function TDoubleHelper.GetExp: QWord; begin Result := BitField(Self, 52, 11) end;
procedure TDoubleHelper.SetExp(Value: QWord); begin SetBitField(Self, 52, 11, Value) end;
function TDoubleHelper.GetFrac: QWord; begin Result := BitField(Self, 0, 52) end;
procedure TDoubleHelper.SetFrac(Value: QWord); begin SetBitField(Self, 0, 52, Value) end;
class function TDoubleHelper.Size: LongInt; begin Result := 8 end;
class function TDoubleHelper.Parse(const S: string): Double; begin Result := StrToFloat(S) end;
class function TDoubleHelper.Parse(const S: string; const Settings: TFormatSettings): Double; begin Result := StrToFloat(S, Settings) end;
class function TDoubleHelper.TryParse(const S: string; out Value: Double): Boolean; begin Result := TryStrToFloat(S, Value) end;
class function TDoubleHelper.TryParse(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean; begin Result := TryStrToFloat(S, Value, Settings) end;
class function TDoubleHelper.ToString(const Value: Double): string; begin Result := FloatToStr(Value) end;
class function TDoubleHelper.ToString(const Value: Double; const Settings: TFormatSettings): string; begin Result := FloatToStr(Value, Settings) end;
class function TDoubleHelper.ToString(const Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Value, Style, Precision, Digits) end;
class function TDoubleHelper.ToString(const Value: Double; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Value, Style, Precision, Digits, Settings) end;
function TDoubleHelper.ToString: string; begin Result := FloatToStr(Self) end;
function TDoubleHelper.ToString(const Settings: TFormatSettings): string; begin Result := FloatToStr(Self, Settings) end;
function TDoubleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Self, Style, Precision, Digits) end;
function TDoubleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Self, Style, Precision, Digits, Settings) end;
class function TDoubleHelper.IsNan(const Value: Double): Boolean; begin Result := Value.IsNan end;
function TDoubleHelper.IsNan: Boolean; begin Result := SpecialType in [fsNaN] end;
class function TDoubleHelper.IsInfinity(const Value: Double): Boolean; begin Result := Value.IsInfinity end;
function TDoubleHelper.IsInfinity: Boolean; begin Result := SpecialType in [fsInf, fsNInf] end;
class function TDoubleHelper.IsPositiveInfinity(const Value: Double): Boolean; begin Result := Value.IsPositiveInfinity end;
function TDoubleHelper.IsPositiveInfinity: Boolean; begin Result := SpecialType in [fsInf] end;
class function TDoubleHelper.IsNegativeInfinity(const Value: Double): Boolean; begin Result := Value.IsNegativeInfinity end;
function TDoubleHelper.IsNegativeInfinity: Boolean; begin Result := SpecialType in [fsNInf] end;
function TDoubleHelper.SpecialType: TFloatSpecial; begin Result := Classified(GetSign, GetExp, 2047, BitField(Self, 0, 52)) end;
function TDoubleHelper.Exponent: LongInt; begin if GetExp = 2047 then Result := 0 else if GetExp > 0 then Result := GetExp - 1023 else Result := -1022 * Ord(GetFrac <> 0) end;
function TDoubleHelper.Mantissa: QWord; begin Result := GetFrac or QWord(Ord((GetExp > 0) and (GetExp < 2047))) shl 52 end;
function TDoubleHelper.Fraction: Extended; begin Result := System.Frac(Self) end;
procedure TDoubleHelper.BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt); begin SetSign(IsNegative); SetExp(AExponent + 1023); SetFrac(AMantissa) end;

function TExtendedHelper.GetByte(Index: Cardinal): Byte; begin Result := Part(Self, 10, Index, 1)^ end;
procedure TExtendedHelper.SetByte(Index: Cardinal; Value: Byte); begin Part(Self, 10, Index, 1)^ := Value end;
function TExtendedHelper.GetWord(Index: Cardinal): Word; begin Result := PWord(Part(Self, 10, Index, 2))^ end;
procedure TExtendedHelper.SetWord(Index: Cardinal; Value: Word); begin PWord(Part(Self, 10, Index, 2))^ := Value end;
function TExtendedHelper.GetSign: Boolean; begin Result := BitField(Self, 79, 1) <> 0 end;
procedure TExtendedHelper.SetSign(Value: Boolean); begin SetBitField(Self, 79, 1, Ord(Value)) end;
function TExtendedHelper.GetExp: QWord; begin Result := BitField(Self, 64, 15) end;
procedure TExtendedHelper.SetExp(Value: QWord); begin SetBitField(Self, 64, 15, Value) end;
function TExtendedHelper.GetFrac: QWord; begin Result := BitField(Self, 0, 64) end;
procedure TExtendedHelper.SetFrac(Value: QWord); begin SetBitField(Self, 0, 64, Value) end;
class function TExtendedHelper.Size: LongInt; begin Result := 10 end;
class function TExtendedHelper.Parse(const S: string): Extended; begin Result := StrToFloat(S) end;
class function TExtendedHelper.Parse(const S: string; const Settings: TFormatSettings): Extended; begin Result := StrToFloat(S, Settings) end;
class function TExtendedHelper.TryParse(const S: string; out Value: Extended): Boolean; begin Result := TryStrToFloat(S, Value) end;
class function TExtendedHelper.TryParse(const S: string; out Value: Extended; const Settings: TFormatSettings): Boolean; begin Result := TryStrToFloat(S, Value, Settings) end;
class function TExtendedHelper.ToString(const Value: Extended): string; begin Result := FloatToStr(Value) end;
class function TExtendedHelper.ToString(const Value: Extended; const Settings: TFormatSettings): string; begin Result := FloatToStr(Value, Settings) end;
class function TExtendedHelper.ToString(const Value: Extended; Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Value, Style, Precision, Digits) end;
class function TExtendedHelper.ToString(const Value: Extended; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Value, Style, Precision, Digits, Settings) end;
function TExtendedHelper.ToString: string; begin Result := FloatToStr(Self) end;
function TExtendedHelper.ToString(const Settings: TFormatSettings): string; begin Result := FloatToStr(Self, Settings) end;
function TExtendedHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string; begin Result := FloatToStrF(Self, Style, Precision, Digits) end;
function TExtendedHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Self, Style, Precision, Digits, Settings) end;
class function TExtendedHelper.IsNan(const Value: Extended): Boolean; begin Result := Value.IsNan end;
function TExtendedHelper.IsNan: Boolean; begin Result := SpecialType in [fsNaN] end;
class function TExtendedHelper.IsInfinity(const Value: Extended): Boolean; begin Result := Value.IsInfinity end;
function TExtendedHelper.IsInfinity: Boolean; begin Result := SpecialType in [fsInf, fsNInf] end;
class function TExtendedHelper.IsPositiveInfinity(const Value: Extended): Boolean; begin Result := Value.IsPositiveInfinity end;
function TExtendedHelper.IsPositiveInfinity: Boolean; begin Result := SpecialType in [fsInf] end;
class function TExtendedHelper.IsNegativeInfinity(const Value: Extended): Boolean; begin Result := Value.IsNegativeInfinity end;
function TExtendedHelper.IsNegativeInfinity: Boolean; begin Result := SpecialType in [fsNInf] end;
function TExtendedHelper.SpecialType: TFloatSpecial; begin Result := Classified(GetSign, GetExp, 32767, BitField(Self, 0, 63)) end;
function TExtendedHelper.Exponent: LongInt; begin if GetExp = 32767 then Result := 0 else if GetExp > 0 then Result := GetExp - 16383 else Result := -16382 * Ord(GetFrac <> 0) end;
function TExtendedHelper.Mantissa: QWord; begin Result := GetFrac or QWord(Ord((GetExp > 0) and (GetExp < 32767))) shl 63 end;
function TExtendedHelper.Fraction: Extended; begin Result := System.Frac(Self) end;
procedure TExtendedHelper.BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt); begin SetSign(IsNegative); SetExp(AExponent + 16383); SetFrac(AMantissa) end;

class function TBooleanHelper.Size: LongInt; begin Result := SizeOf(Boolean) end;
class function TBooleanHelper.Parse(const S: string): Boolean; begin Result := StrToBool(S) end;
class function TBooleanHelper.TryToParse(const S: string; out Value: Boolean): Boolean; begin Result := TryStrToBool(S, Value) end;
class function TBooleanHelper.ToString(const Value: Boolean; UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Value, UseWords = TUseBoolStrs.True) end;
function TBooleanHelper.ToString(UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Self, UseWords = TUseBoolStrs.True) end;
function TBooleanHelper.ToInteger: LongInt; begin Result := Ord(Self) end;

class function TByteBoolHelper.Size: LongInt; begin Result := SizeOf(ByteBool) end;
class function TByteBoolHelper.Parse(const S: string): Boolean; begin Result := StrToBool(S) end;
class function TByteBoolHelper.TryToParse(const S: string; out Value: Boolean): Boolean; begin Result := TryStrToBool(S, Value) end;
class function TByteBoolHelper.ToString(const Value: Boolean; UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Value, UseWords = TUseBoolStrs.True) end;
function TByteBoolHelper.ToString(UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Self, UseWords = TUseBoolStrs.True) end;
function TByteBoolHelper.ToInteger: LongInt; begin Result := Ord(Self) end;

class function TWordBoolHelper.Size: LongInt; begin Result := SizeOf(WordBool) end;
class function TWordBoolHelper.Parse(const S: string): Boolean; begin Result := StrToBool(S) end;
class function TWordBoolHelper.TryToParse(const S: string; out Value: Boolean): Boolean; begin Result := TryStrToBool(S, Value) end;
class function TWordBoolHelper.ToString(const Value: Boolean; UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Value, UseWords = TUseBoolStrs.True) end;
function TWordBoolHelper.ToString(UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Self, UseWords = TUseBoolStrs.True) end;
function TWordBoolHelper.ToInteger: LongInt; begin Result := Ord(Self) end;

class function TLongBoolHelper.Size: LongInt; begin Result := SizeOf(LongBool) end;
class function TLongBoolHelper.Parse(const S: string): Boolean; begin Result := StrToBool(S) end;
class function TLongBoolHelper.TryToParse(const S: string; out Value: Boolean): Boolean; begin Result := TryStrToBool(S, Value) end;
class function TLongBoolHelper.ToString(const Value: Boolean; UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Value, UseWords = TUseBoolStrs.True) end;
function TLongBoolHelper.ToString(UseWords: TUseBoolStrs): string; begin Result := BoolToStr(Self, UseWords = TUseBoolStrs.True) end;
function TLongBoolHelper.ToInteger: LongInt; begin Result := Ord(Self) end;
