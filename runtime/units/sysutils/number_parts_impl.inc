function TryStrToDWord(const S: string; out Value: DWord): Boolean;
var
  Wide: QWord;
begin
  Result := TryStrToQWord(S, Wide) and (Wide <= High(DWord));
  Value := Wide;
end;

function StrToDWordDef(const S: string; Default: DWord): DWord; begin if not TryStrToDWord(S, Result) then Result := Default end;
function StrToUInt(const S: string): Cardinal; begin Result := StrToDWord(S) end;
function StrToUIntDef(const S: string; Default: Cardinal): Cardinal; begin Result := StrToDWordDef(S, Default) end;
function TryStrToUInt(const S: string; out Value: Cardinal): Boolean; begin Result := TryStrToDWord(S, Value) end;
function StrToUInt64(const S: string): QWord; begin Result := StrToQWord(S) end;
function StrToUInt64Def(const S: string; Default: QWord): QWord; begin Result := StrToQWordDef(S, Default) end;
function TryStrToUInt64(const S: string; out Value: QWord): Boolean; begin Result := TryStrToQWord(S, Value) end;
{ The last half byte may be a sign, of which $B and $D are minus. }
function BCDToInt(Value: LongInt): LongInt;
var
  Shift, Digit: LongInt;
begin
  Result := 0;
  for Shift := 7 downto 0 do
  begin
    Digit := LongWord(Value) shr (4 * Shift) and 15;
    if Digit <= 9 then Result := 10 * Result + Digit
    else if Shift > 0 then raise EConvertError.CreateFmt('$%x is not a valid BCD number', [Value])
    else if Digit in [$B, $D] then Result := -Result;
  end;
end;


function TryStrToBool(const S: string; out Value: Boolean; const Settings: TFormatSettings): Boolean; begin Result := TryStrToBool(ForVal(S, Settings), Value) end;
function StrToBool(const S: string; const Settings: TFormatSettings): Boolean; begin if not TryStrToBool(S, Result, Settings) then Result := StrToBool(S) end;
function StrToBoolDef(const S: string; Default: Boolean; const Settings: TFormatSettings): Boolean; begin if not TryStrToBool(S, Result, Settings) then Result := Default end;
function CurrToStr(Value: Currency; const Settings: TFormatSettings): string; begin Result := FloatToStrF(Value, ffGeneral, -1, 0, Settings) end;

function TryStrToCurr(const S: string; out Value: Currency; const Settings: TFormatSettings): Boolean;
var
  Bad: LongInt;
begin
  Val(ForVal(S, Settings), Value, Bad);
  Result := Bad = 0;
end;

function StrToCurr(const S: string; const Settings: TFormatSettings): Currency; begin if not TryStrToCurr(S, Result, Settings) then FailToConvert(S, 'is an invalid float') end;
function StrToCurrDef(const S: string; Default: Currency; const Settings: TFormatSettings): Currency; begin if not TryStrToCurr(S, Result, Settings) then Result := Default end;
function TryStrToFloat(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean; begin Result := TextToFloat(PChar(S), Value, fvSingle, Settings) end;

function TryFloatToCurr(const Value: Extended; var Amount: Currency): Boolean;
begin
  Result := (Value >= MinCurrency) and (Value <= MaxCurrency);
  if Result then Amount := Value;
end;

function FloatToCurr(const Value: Extended): Currency; begin if not TryFloatToCurr(Value, Result) then raise EConvertError.Create('Invalid currency: ' + FloatToStr(Value)) end;

function FloatToDateTime(const Value: Extended): TDateTime;
begin
  if (Value < MinDateTime) or (Value > MaxDateTime) then raise EConvertError.CreateFmt('%f is not a valid date/time value.', [Value]);
  Result := Value;
end;

function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue; const Settings: TFormatSettings): Boolean;
var
  Precise: Extended;
begin
  if Kind = fvCurrency then Exit(TryStrToCurr(Buffer, Currency(Value), Settings));
  Result := TryStrToFloat(Buffer, Precise, Settings);
  case Kind of
    fvExtended: Extended(Value) := Precise;
    fvSingle: Single(Value) := Precise;
    fvComp: Comp(Value) := Precise;
  else
    Double(Value) := Precise;
  end;
end;

function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue): Boolean; begin Result := TextToFloat(Buffer, Value, Kind, FormatSettings) end;
function TextToFloat(Buffer: PChar; out Value: Extended; const Settings: TFormatSettings): Boolean; begin Result := TryStrToFloat(Buffer, Value, Settings) end;
function TextToFloat(Buffer: PChar; out Value: Extended): Boolean; begin Result := TextToFloat(Buffer, Value, FormatSettings) end;

function FloatToText(Buffer: PChar; Value: Extended; Style: TFloatFormat; Precision, Count: LongInt; const Settings: TFormatSettings): LongInt;
begin
  Result := StrLen(StrPCopy(Buffer, FloatToStrF(Value, Style, Precision, Count, Settings)));
end;

function FloatToText(Buffer: PChar; Value: Extended; Style: TFloatFormat; Precision, Count: LongInt): LongInt; begin Result := FloatToText(Buffer, Value, Style, Precision, Count, FormatSettings) end;

function FloatToTextFmt(Buffer: PChar; Value: Extended; Picture: PChar; const Settings: TFormatSettings): LongInt;
begin
  Result := StrLen(StrPCopy(Buffer, FormatFloat(Picture, Value, Settings)));
end;

function FloatToTextFmt(Buffer: PChar; Value: Extended; Picture: PChar): LongInt; begin Result := FloatToTextFmt(Buffer, Value, Picture, FormatSettings) end;

function ScientificText(const Value; Kind: TFloatValue): string;
begin
  case Kind of
    fvExtended: Str(Extended(Value):25, Result);
    fvSingle: Str(Single(Value):16, Result);
    fvCurrency: Str(Extended(Currency(Value)):26, Result);
    fvComp: Str(Extended(Int64(Value)):26, Result);
  else
    Str(Double(Value):23, Result);
  end;
  Result := Trim(Result);
end;

procedure FloatToDecimal(out Parts: TFloatRec; const Value; Kind: TFloatValue; Precision, Decimals: LongInt);
var
  S: string;
  Kept: SizeInt;
begin
  Parts := Default(TFloatRec);
  S := ScientificText(Value, Kind);
  Parts.Negative := S[1] = '-';
  if Pos('E', S) = 0 then
  begin
    if Pos('N', S) > 0 then Parts.Exponent := Low(SmallInt) else Parts.Exponent := High(SmallInt);
    Exit;
  end;
  Parts.Exponent := StrToInt(Copy(S, Pos('E', S) + 1, Length(S))) + 1;
  S := Strip(StringReplace(Copy(S, 1, Pos('E', S) - 1), '.', '', []), ['-'], []);
  Kept := Lesser(Lesser(Precision, Int64(Parts.Exponent) + Decimals), High(Parts.Digits));
  if (Kept >= 0) and (Kept < Length(S)) and (S[Kept + 1] >= '5') then
  begin
    S := Strip(Copy(S, 1, Kept), [], ['9']);
    if S = '' then begin S := '1'; Inc(Parts.Exponent) end else Inc(S[Length(S)]);
  end
  else
    S := Strip(Copy(S, 1, Kept), [], ['0']);
  if S = '' then Parts := Default(TFloatRec) else StrPCopy(Parts.Digits, S);
end;

procedure FloatToDecimal(out Parts: TFloatRec; Value: Extended; Precision, Decimals: LongInt); begin FloatToDecimal(Parts, Value, fvExtended, Precision, Decimals) end;

function IntToHex(Value: ShortInt): string; begin Result := IntToHex(QWord(Byte(Value)), 2) end;
function IntToHex(Value: Byte): string; begin Result := IntToHex(QWord(Byte(Value)), 2) end;
function IntToHex(Value: SmallInt): string; begin Result := IntToHex(QWord(Word(Value)), 4) end;
function IntToHex(Value: Word): string; begin Result := IntToHex(QWord(Word(Value)), 4) end;
function IntToHex(Value: LongWord): string; begin Result := IntToHex(QWord(LongWord(Value)), 8) end;
