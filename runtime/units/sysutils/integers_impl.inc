function SignedText(Value: Int64): string; external name 'rt_signed_text'; allocates;
function UnsignedText(Value: QWord): string; external name 'rt_unsigned_text'; allocates;

function IntToStr(Value: Int64): string; begin Result := SignedText(Value) end;
function IntToStr(Value: QWord): string; begin Result := UnsignedText(Value) end;
function IntToStr(Value: LongInt): string; begin Result := SignedText(Value) end;
function UIntToStr(Value: QWord): string; begin Result := UnsignedText(Value) end;

function ZeroPadded(const S: string; Width: SizeInt): string;
begin
  if Length(S) >= Width then Result := S else Result := StringOfChar('0', Width - Length(S)) + S;
end;

function IntToHex(Value: QWord; MinDigits: LongInt): string;
var
  Count: SizeInt;
begin
  Count := Greater(BsrQWord(Value or 1) div 4 + 1, Lesser(MinDigits, 16));
  Result := HexStr(Int64(Value), Count);
  if Count < MinDigits then Result := ZeroPadded(Result, MinDigits);
end;

function IntToHex(Value: LongInt; MinDigits: LongInt): string;
begin
  Result := IntToHex(QWord(DWord(Value)), MinDigits);
end;

function IntToHex(Value: Int64; MinDigits: LongInt): string; begin Result := IntToHex(QWord(Value), MinDigits) end;
function StrToDWord(const S: string): DWord; begin Result := StrToQWord(S) end;

function TryStrToInt(const S: string; out Value: LongInt): Boolean;
var
  Bad: LongInt;
begin
  Val(S, Value, Bad);
  Result := Bad = 0;
end;

function StrToInt(const S: string): LongInt;
begin
  if not TryStrToInt(S, Result) then FailToConvert(S, 'is an invalid integer');
end;

function StrToIntDef(const S: string; Default: LongInt): LongInt;
begin
  if not TryStrToInt(S, Result) then Result := Default;
end;

function TryStrToInt64(const S: string; out Value: Int64): Boolean;
var
  Bad: LongInt;
begin
  Val(S, Value, Bad);
  Result := Bad = 0;
end;

function StrToInt64(const S: string): Int64;
begin
  if not TryStrToInt64(S, Result) then FailToConvert(S, 'is an invalid integer');
end;

function StrToInt64Def(const S: string; Default: Int64): Int64;
begin
  if not TryStrToInt64(S, Result) then Result := Default;
end;

function TryStrToQWord(const S: string; out Value: QWord): Boolean;
var
  Bad: LongInt;
begin
  Val(S, Value, Bad);
  Result := Bad = 0;
end;

function StrToQWord(const S: string): QWord;
begin
  if not TryStrToQWord(S, Result) then FailToConvert(S, 'is an invalid integer');
end;

function StrToQWordDef(const S: string; Default: QWord): QWord;
begin
  if not TryStrToQWord(S, Result) then Result := Default;
end;

function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
begin
  if Value then Result := IfTrue else Result := IfFalse;
end;

function BoolToStr(Value: Boolean; UseWords: Boolean): string;
begin
  if not UseWords then Result := BoolToStr(Value, '-1', '0')
  else if Value and (TrueBoolStrs <> nil) then Result := TrueBoolStrs[0]
  else if not Value and (FalseBoolStrs <> nil) then Result := FalseBoolStrs[0]
  else Result := BoolToStr(Value, 'True', 'False');
end;

function IsAmong(const S, Usual: string; const Words: TStringArray): Boolean;
var
  Each: string;
begin
  Result := (Words = nil) and SameText(S, Usual);
  for Each in Words do Result := Result or SameText(S, Each);
end;

function TryStrToBool(const S: string; out Value: Boolean): Boolean;
var
  Number: Double;
  Bad: LongInt;
begin
  Val(S, Number, Bad);
  Value := (Number <> 0) or IsAmong(S, 'True', TrueBoolStrs);
  Result := (Bad = 0) or Value or IsAmong(S, 'False', FalseBoolStrs);
end;

function StrToBool(const S: string): Boolean;
begin
  if not TryStrToBool(S, Result) then FailToConvert(S, 'is not a valid boolean.');
end;

function StrToBoolDef(const S: string; Default: Boolean): Boolean;
begin
  if not TryStrToBool(S, Result) then Result := Default;
end;
