{ Reals to text and back. The core has the styles of FloatToStrF. }

type
  { A real is first rounded to all the digits of its type. }
  TRealKind = (OfSingle, OfDouble, OfExtended, OfCurrency);
  TRealStyle = record
    Kind: TRealKind;
    Style: TFloatFormat;
    { Count is the number of decimals, or for ffExponent of the exponent's digits. }
    Precision, Count: LongInt;
    Point, Thousands: Char;
  end;

{ Value is a Currency or an Extended. An amount of money comes without its currency sign. }
function StyledReal(const Value; constref Style: TRealStyle): string; external name 'rt_styled_real'; outputs;

{ CurrencyFormat and NegCurrFormat choose among these pictures. }
function AsMoney(const Amount: string; IsNegative: Boolean; const Settings: TFormatSettings): string;
const
  Positive: array[0..3] of string[3] = ('$1', '1$', '$ 1', '1 $');
  Negative: array[0..15] of string[5] = ('($1)', '-$1', '$-1', '$1-', '(1$)', '-1$', '1-$', '1$-',
    '-1 $', '-$ 1', '1 $-', '$ 1-', '$ -1', '1- $', '($ 1)', '(1 $)');
begin
  if IsNegative then Result := Negative[Settings.NegCurrFormat and 15]
  else Result := Positive[Settings.CurrencyFormat and 3];
  Result := StringReplace(StringReplace(Result, '1', Amount, []), '$', Settings.CurrencyString, []);
end;

function WithCurrencySign(const Amount: string; const Settings: TFormatSettings): string;
begin
  Result := AsMoney(Copy(Amount, 1 + Ord(Amount[1] = '-'), Length(Amount)), Amount[1] = '-', Settings);
end;

function Styled(const Value; Kind: TRealKind; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
var
  Wanted: TRealStyle;
begin
  if (Style = ffCurrency) and (Count = -1) then Count := Settings.CurrencyDecimals;
  Wanted.Kind := Kind;
  Wanted.Style := Style;
  Wanted.Precision := Precision;
  Wanted.Count := Count;
  Wanted.Point := Settings.DecimalSeparator;
  Wanted.Thousands := Settings.ThousandSeparator;
  Result := StyledReal(Value, Wanted);
  if Style = ffCurrency then Result := WithCurrencySign(Result, Settings);
end;

function RealText(Value: Extended; Kind: TRealKind; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := Styled(Value, Kind, Style, Precision, Count, Settings);
end;

function FloatToStr(Value: Extended): string;
begin
  Result := RealText(Value, OfExtended, ffGeneral, 15, 0, FormatSettings);
end;

function FloatToStr(Value: Extended; const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfExtended, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Double): string;
begin
  Result := RealText(Value, OfDouble, ffGeneral, 15, 0, FormatSettings);
end;

function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfDouble, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Single): string;
begin
  Result := RealText(Value, OfSingle, ffGeneral, 15, 0, FormatSettings);
end;

function FloatToStr(Value: Single; const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfSingle, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Currency): string;
begin
  Result := Styled(Value, OfCurrency, ffGeneral, 15, 0, FormatSettings);
end;

function FloatToStr(Value: Currency; const Settings: TFormatSettings): string;
begin
  Result := Styled(Value, OfCurrency, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Int64): string;
begin
  Result := RealText(Value, OfExtended, ffGeneral, 15, 0, FormatSettings);
end;

function FloatToStr(Value: Int64; const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfExtended, ffGeneral, 15, 0, Settings);
end;

function FloatToStrF(Value: Extended; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := RealText(Value, OfExtended, Style, Precision, Count, FormatSettings);
end;

function FloatToStrF(Value: Extended; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfExtended, Style, Precision, Count, Settings);
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := RealText(Value, OfDouble, Style, Precision, Count, FormatSettings);
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfDouble, Style, Precision, Count, Settings);
end;

function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := RealText(Value, OfSingle, Style, Precision, Count, FormatSettings);
end;

function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfSingle, Style, Precision, Count, Settings);
end;

function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := Styled(Value, OfCurrency, Style, Precision, Count, FormatSettings);
end;

function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := Styled(Value, OfCurrency, Style, Precision, Count, Settings);
end;

function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := RealText(Value, OfExtended, Style, Precision, Count, FormatSettings);
end;

function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, OfExtended, Style, Precision, Count, Settings);
end;

function CurrToStr(Value: Currency): string; begin Result := FloatToStrF(Value, ffGeneral, -1, 0) end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, Style, -1, Count, Settings);
end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt): string;
begin
  Result := CurrToStrF(Value, Style, Count, FormatSettings);
end;

{ The text as Val wants it, or none if it holds a thousands separator. }
function ForVal(const S: string; const Settings: TFormatSettings): string;
var
  C: Char;
  IsPlain: Boolean;
begin
  IsPlain := Settings.DecimalSeparator = '.';
  for C in S do IsPlain := IsPlain and (C > ' ') and (C <> Settings.ThousandSeparator);
  if IsPlain then Exit(S);
  if (Settings.ThousandSeparator <> Settings.DecimalSeparator) and (Pos(Settings.ThousandSeparator, S) > 0)
    then Exit('');
  if (Settings.DecimalSeparator <> '.') and (Pos('.', S) > 0) then Exit('');
  Result := StringReplace(Trim(S), Settings.DecimalSeparator, '.', []);
end;

function TryStrToFloat(const S: string; out Value: Extended; const Settings: TFormatSettings): Boolean;
var
  Bad: LongInt;
begin
  Val(ForVal(S, Settings), Value, Bad);
  Result := Bad = 0;
end;

function TryStrToFloat(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean;
var
  Precise: Extended;
begin
  Result := TryStrToFloat(S, Precise, Settings);
  Value := Precise;
end;

function TryStrToFloat(const S: string; out Value: Single): Boolean;
var
  Precise: Extended;
begin
  Result := TryStrToFloat(S, Precise, FormatSettings);
  Value := Precise;
end;

function TryStrToFloat(const S: string; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(S, Value, FormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Extended): Boolean;
begin
  Result := TryStrToFloat(S, Value, FormatSettings);
end;

function StrToFloat(const S: string; const Settings: TFormatSettings): Extended;
begin
  if not TryStrToFloat(S, Result, Settings) then FailToConvert(S, 'is an invalid float');
end;

function StrToFloatDef(const S: string; Default: Extended; const Settings: TFormatSettings): Extended;
begin
  if not TryStrToFloat(S, Result, Settings) then Result := Default;
end;

function StrToFloat(const S: string): Extended; begin Result := StrToFloat(S, FormatSettings) end;

function StrToFloatDef(const S: string; Default: Extended): Extended;
begin
  Result := StrToFloatDef(S, Default, FormatSettings);
end;

function TryStrToCurr(const S: string; out Value: Currency): Boolean;
var
  Bad: LongInt;
begin
  Val(ForVal(S, FormatSettings), Value, Bad);
  Result := Bad = 0;
end;

function StrToCurr(const S: string): Currency;
begin
  if not TryStrToCurr(S, Result) then FailToConvert(S, 'is an invalid float');
end;

function StrToCurrDef(const S: string; Default: Currency): Currency;
begin
  if not TryStrToCurr(S, Result) then Result := Default;
end;
