class function TShortIntHelper.Size: LongInt; begin Result := 1 end;
class function TShortIntHelper.Parse(const S: string): ShortInt; begin Result := StrToInt(S) end;

class function TShortIntHelper.TryParse(const S: string; out Value: ShortInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TShortIntHelper.ToString(const Value: ShortInt): string; begin Str(Value, Result) end;
function TShortIntHelper.ToString: string; begin Str(Self, Result) end;
function TShortIntHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Byte(Self), MinDigits) end;
function TShortIntHelper.ToBinString: string; begin Result := BinStr(Self, 8) end;
function TShortIntHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TShortIntHelper.ToSingle: Single; begin Result := Self end;
function TShortIntHelper.ToDouble: Double; begin Result := Self end;
function TShortIntHelper.ToExtended: Extended; begin Result := Self end;
function TShortIntHelper.SetBit(const Index: TShortIntBitIndex): ShortInt; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TShortIntHelper.ClearBit(const Index: TShortIntBitIndex): ShortInt; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TShortIntHelper.ToggleBit(const Index: TShortIntBitIndex): ShortInt; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TShortIntHelper.TestBit(const Index: TShortIntBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TByteHelper.Size: LongInt; begin Result := 1 end;
class function TByteHelper.Parse(const S: string): Byte; begin Result := StrToInt(S) end;

class function TByteHelper.TryParse(const S: string; out Value: Byte): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TByteHelper.ToString(const Value: Byte): string; begin Str(Value, Result) end;
function TByteHelper.ToString: string; begin Str(Self, Result) end;
function TByteHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Byte(Self), MinDigits) end;
function TByteHelper.ToBinString: string; begin Result := BinStr(Self, 8) end;
function TByteHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TByteHelper.ToSingle: Single; begin Result := Self end;
function TByteHelper.ToDouble: Double; begin Result := Self end;
function TByteHelper.ToExtended: Extended; begin Result := Self end;
function TByteHelper.SetBit(const Index: TByteBitIndex): Byte; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TByteHelper.ClearBit(const Index: TByteBitIndex): Byte; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TByteHelper.ToggleBit(const Index: TByteBitIndex): Byte; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TByteHelper.TestBit(const Index: TByteBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TSmallIntHelper.Size: LongInt; begin Result := 2 end;
class function TSmallIntHelper.Parse(const S: string): SmallInt; begin Result := StrToInt(S) end;

class function TSmallIntHelper.TryParse(const S: string; out Value: SmallInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TSmallIntHelper.ToString(const Value: SmallInt): string; begin Str(Value, Result) end;
function TSmallIntHelper.ToString: string; begin Str(Self, Result) end;
function TSmallIntHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Word(Self), MinDigits) end;
function TSmallIntHelper.ToBinString: string; begin Result := BinStr(Self, 16) end;
function TSmallIntHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TSmallIntHelper.ToSingle: Single; begin Result := Self end;
function TSmallIntHelper.ToDouble: Double; begin Result := Self end;
function TSmallIntHelper.ToExtended: Extended; begin Result := Self end;
function TSmallIntHelper.SetBit(const Index: TSmallIntBitIndex): SmallInt; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TSmallIntHelper.ClearBit(const Index: TSmallIntBitIndex): SmallInt; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TSmallIntHelper.ToggleBit(const Index: TSmallIntBitIndex): SmallInt; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TSmallIntHelper.TestBit(const Index: TSmallIntBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TWordHelper.Size: LongInt; begin Result := 2 end;
class function TWordHelper.Parse(const S: string): Word; begin Result := StrToInt(S) end;

class function TWordHelper.TryParse(const S: string; out Value: Word): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TWordHelper.ToString(const Value: Word): string; begin Str(Value, Result) end;
function TWordHelper.ToString: string; begin Str(Self, Result) end;
function TWordHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Word(Self), MinDigits) end;
function TWordHelper.ToBinString: string; begin Result := BinStr(Self, 16) end;
function TWordHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TWordHelper.ToSingle: Single; begin Result := Self end;
function TWordHelper.ToDouble: Double; begin Result := Self end;
function TWordHelper.ToExtended: Extended; begin Result := Self end;
function TWordHelper.SetBit(const Index: TWordBitIndex): Word; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TWordHelper.ClearBit(const Index: TWordBitIndex): Word; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TWordHelper.ToggleBit(const Index: TWordBitIndex): Word; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TWordHelper.TestBit(const Index: TWordBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TIntegerHelper.Size: LongInt; begin Result := 4 end;
class function TIntegerHelper.Parse(const S: string): LongInt; begin Result := StrToInt(S) end;

class function TIntegerHelper.TryParse(const S: string; out Value: LongInt): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TIntegerHelper.ToString(const Value: LongInt): string; begin Str(Value, Result) end;
function TIntegerHelper.ToString: string; begin Str(Self, Result) end;
function TIntegerHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;
function TIntegerHelper.ToBinString: string; begin Result := BinStr(Self, 32) end;
function TIntegerHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TIntegerHelper.ToSingle: Single; begin Result := Self end;
function TIntegerHelper.ToDouble: Double; begin Result := Self end;
function TIntegerHelper.ToExtended: Extended; begin Result := Self end;
function TIntegerHelper.SetBit(const Index: TIntegerBitIndex): LongInt; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TIntegerHelper.ClearBit(const Index: TIntegerBitIndex): LongInt; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TIntegerHelper.ToggleBit(const Index: TIntegerBitIndex): LongInt; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TIntegerHelper.TestBit(const Index: TIntegerBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TCardinalHelper.Size: LongInt; begin Result := 4 end;
class function TCardinalHelper.Parse(const S: string): Cardinal; begin Result := StrToDWord(S) end;

class function TCardinalHelper.TryParse(const S: string; out Value: Cardinal): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TCardinalHelper.ToString(const Value: Cardinal): string; begin Str(Value, Result) end;
function TCardinalHelper.ToString: string; begin Str(Self, Result) end;
function TCardinalHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;
function TCardinalHelper.ToBinString: string; begin Result := BinStr(Self, 32) end;
function TCardinalHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TCardinalHelper.ToSingle: Single; begin Result := Self end;
function TCardinalHelper.ToDouble: Double; begin Result := Self end;
function TCardinalHelper.ToExtended: Extended; begin Result := Self end;
function TCardinalHelper.SetBit(const Index: TCardinalBitIndex): Cardinal; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TCardinalHelper.ClearBit(const Index: TCardinalBitIndex): Cardinal; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TCardinalHelper.ToggleBit(const Index: TCardinalBitIndex): Cardinal; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TCardinalHelper.TestBit(const Index: TCardinalBitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TInt64Helper.Size: LongInt; begin Result := 8 end;
class function TInt64Helper.Parse(const S: string): Int64; begin Result := StrToInt64(S) end;

class function TInt64Helper.TryParse(const S: string; out Value: Int64): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TInt64Helper.ToString(const Value: Int64): string; begin Str(Value, Result) end;
function TInt64Helper.ToString: string; begin Str(Self, Result) end;
function TInt64Helper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;
function TInt64Helper.ToBinString: string; begin Result := BinStr(Self, 64) end;
function TInt64Helper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TInt64Helper.ToSingle: Single; begin Result := Self end;
function TInt64Helper.ToDouble: Double; begin Result := Self end;
function TInt64Helper.ToExtended: Extended; begin Result := Self end;
function TInt64Helper.SetBit(const Index: TInt64BitIndex): Int64; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TInt64Helper.ClearBit(const Index: TInt64BitIndex): Int64; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TInt64Helper.ToggleBit(const Index: TInt64BitIndex): Int64; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TInt64Helper.TestBit(const Index: TInt64BitIndex): Boolean; begin Result := Odd(Self shr Index) end;

class function TQWordHelper.Size: LongInt; begin Result := 8 end;
class function TQWordHelper.Parse(const S: string): QWord; begin Result := StrToQWord(S) end;

class function TQWordHelper.TryParse(const S: string; out Value: QWord): Boolean;
var
  Mistake: LongInt;
begin
  Val(S, Value, Mistake);
  Result := Mistake = 0;
end;

class function TQWordHelper.ToString(const Value: QWord): string; begin Str(Value, Result) end;
function TQWordHelper.ToString: string; begin Str(Self, Result) end;
function TQWordHelper.ToHexString(MinDigits: LongInt): string; begin Result := IntToHex(Self, MinDigits) end;
function TQWordHelper.ToBinString: string; begin Result := BinStr(Self, 64) end;
function TQWordHelper.ToBoolean: Boolean; begin Result := Self <> 0 end;
function TQWordHelper.ToSingle: Single; begin Result := Self end;
function TQWordHelper.ToDouble: Double; begin Result := Self end;
function TQWordHelper.ToExtended: Extended; begin Result := Self end;
function TQWordHelper.SetBit(const Index: TQWordBitIndex): QWord; begin Self := Self or Int64(1) shl Index; Result := Self end;
function TQWordHelper.ClearBit(const Index: TQWordBitIndex): QWord; begin Self := Self and not (Int64(1) shl Index); Result := Self end;
function TQWordHelper.ToggleBit(const Index: TQWordBitIndex): QWord; begin Self := Self xor Int64(1) shl Index; Result := Self end;
function TQWordHelper.TestBit(const Index: TQWordBitIndex): Boolean; begin Result := Odd(Self shr Index) end;
