class function TShortIntHelper.Parse(const S: string): ShortInt; begin Result := StrToInt(S) end;
function TShortIntHelper.ToString: string; begin Str(Self, Result) end;
function TShortIntHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TShortIntHelper.TryParse(const S: string; out Value: ShortInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TByteHelper.Parse(const S: string): Byte; begin Result := StrToInt(S) end;
function TByteHelper.ToString: string; begin Str(Self, Result) end;
function TByteHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TByteHelper.TryParse(const S: string; out Value: Byte): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TSmallIntHelper.Parse(const S: string): SmallInt; begin Result := StrToInt(S) end;
function TSmallIntHelper.ToString: string; begin Str(Self, Result) end;
function TSmallIntHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TSmallIntHelper.TryParse(const S: string; out Value: SmallInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TWordHelper.Parse(const S: string): Word; begin Result := StrToInt(S) end;
function TWordHelper.ToString: string; begin Str(Self, Result) end;
function TWordHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TWordHelper.TryParse(const S: string; out Value: Word): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TIntegerHelper.Parse(const S: string): LongInt; begin Result := StrToInt(S) end;
function TIntegerHelper.ToString: string; begin Str(Self, Result) end;
function TIntegerHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TIntegerHelper.TryParse(const S: string; out Value: LongInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TCardinalHelper.Parse(const S: string): Cardinal; begin Result := StrToDWord(S) end;
function TCardinalHelper.ToString: string; begin Str(Self, Result) end;
function TCardinalHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TCardinalHelper.TryParse(const S: string; out Value: Cardinal): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TInt64Helper.Parse(const S: string): Int64; begin Result := StrToInt64(S) end;
function TInt64Helper.ToString: string; begin Str(Self, Result) end;
function TInt64Helper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TInt64Helper.TryParse(const S: string; out Value: Int64): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TQWordHelper.Parse(const S: string): QWord; begin Result := StrToQWord(S) end;
function TQWordHelper.ToString: string; begin Str(Self, Result) end;
function TQWordHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;

class function TQWordHelper.TryParse(const S: string; out Value: QWord): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TSingleHelper.Parse(const S: string): Single; begin Result := StrToFloat(S) end;
function TSingleHelper.ToString: string; begin Result := FloatToStr(Self) end;

function TSingleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Self, Style, Precision, Digits);
end;

class function TDoubleHelper.Parse(const S: string): Double; begin Result := StrToFloat(S) end;
function TDoubleHelper.ToString: string; begin Result := FloatToStr(Self) end;

function TDoubleHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Self, Style, Precision, Digits);
end;

class function TExtendedHelper.Parse(const S: string): Extended; begin Result := StrToFloat(S) end;
function TExtendedHelper.ToString: string; begin Result := FloatToStr(Self) end;

function TExtendedHelper.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Self, Style, Precision, Digits);
end;

function TBooleanHelper.ToString: string; begin Result := BoolToStr(Self) end;
function TBooleanHelper.ToInteger: LongInt; begin Result := Ord(Self) end;
