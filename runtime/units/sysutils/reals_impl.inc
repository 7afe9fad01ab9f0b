{ Every format starts from the rounded decimal digits, which the core supplies. As in fpc they are rounded
  twice, first to all that the type has: Format and FormatFloat take 21, as of an extended. }

const
  DoubleDigits = 17;
  ExtendedDigits = 21;
  MostDecimals = 18;

type
  { The number 0.Digits times ten to the power Point. }
  TDecimal = record
    Digits: string[40];
    Point: SizeInt;
  end;

function RoundedDigits(Value: Double; Source, Count: Int64; AreDecimals: Boolean; var Digits: OpenString): Int64;
  external name 'rt_real_digits'; writes;

function Rounded(Value: Double; Source, Count: Int64; AreDecimals: Boolean): TDecimal;
begin
  Result.Point := RoundedDigits(Value, Source, Count, AreDecimals, Result.Digits);
end;

{ The digits from position First to Last, with zeros before the first and after the last there is. }
function DigitRun(const Number: TDecimal; First, Last: SizeInt): string;
var
  I: SizeInt;
begin
  Result := StringOfChar('0', Last - First + 1);
  for I := Greater(First, 1) to Lesser(Last, Length(Number.Digits)) do
    Result[I - First + 1] := Number.Digits[I];
end;

function WholeDigits(const Number: TDecimal): string;
begin
  Result := DigitRun(Number, Lesser(Number.Point, 1), Number.Point);
end;

function WithFraction(const Whole, Fraction: string; const Settings: TFormatSettings): string;
begin
  if Fraction = '' then Result := Whole else Result := Whole + Settings.DecimalSeparator + Fraction;
end;

function Grouped(const Whole: string; Separator: Char): string;
var
  Group: SizeInt;
begin
  Result := Whole;
  if Separator <> #0 then
    for Group := 1 to (Length(Whole) - 1) div 3 do Insert(Separator, Result, Length(Whole) - 3 * Group + 1);
end;

function ExponentText(Exponent, MinDigits: SizeInt; ShowsPlus: Boolean): string;
begin
  Result := ZeroPadded(IntToStr(Abs(Exponent)), MinDigits);
  if Exponent < 0 then Result := '-' + Result else if ShowsPlus then Result := '+' + Result;
end;

function IsFinite(Value: Double): Boolean;
begin
  Result := PQWord(@Value)^ shr 52 and $7FF <> $7FF;
end;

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

function GeneralText(const Number: TDecimal; Precision: SizeInt; const Settings: TFormatSettings): string;
const
  LeastPlainPoint = -4;
begin
  with Number do
    if (Point <= Precision) and (Point >= LeastPlainPoint) then
      Result := WithFraction(WholeDigits(Number), DigitRun(Number, Point + 1, Length(Digits)), Settings)
    else
      Result := WithFraction(Digits[1], Copy(Digits, 2, Precision), Settings) + 'E' + IntToStr(Point - 1);
end;

{ Count is the number of decimals, or for ffExponent of the exponent's digits. }
function RealText(Value: Double; Source: SizeInt; Style: TFloatFormat; Precision, Count: SizeInt;
  const Settings: TFormatSettings): string;
var
  Number: TDecimal;
begin
  if not IsFinite(Value) then
  begin
    Str(Value: 0, Result);
    Exit;
  end;
  if (Precision < 0) or (Precision > DoubleDigits) then Precision := DoubleDigits;
  if Precision < 2 then Precision := 2;
  if Count < 0 then
    if Style = ffCurrency then Count := Settings.CurrencyDecimals else Count := 2;
  Count := Lesser(Count, MostDecimals);
  if Style in [ffGeneral, ffExponent] then
    Number := Rounded(Value, Source, Precision, False)
  else
    Number := Rounded(Value, Source, Count, True);
  case Style of
    ffGeneral:
      Result := GeneralText(Number, Precision, Settings);
    ffExponent:
    begin
      Result := WithFraction(DigitRun(Number, 1, 1), DigitRun(Number, 2, Precision), Settings);
      if (Count > 0) or (Number.Point <> 1)
        then Result := Result + 'E' + ExponentText(Number.Point - 1, Lesser(Count, 4), True);
    end;
  else
    Result := WholeDigits(Number);
    if Style <> ffFixed then Result := Grouped(Result, Settings.ThousandSeparator);
    Result := WithFraction(Result, DigitRun(Number, Number.Point + 1, Number.Point + Count), Settings);
  end;
  if Style = ffCurrency then
    Result := AsMoney(Result, (Value < 0) and (Number.Digits <> ''), Settings)
  else if (Value < 0) and (Number.Digits <> '') then
    Result := '-' + Result;
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := RealText(Value, DoubleDigits, Style, Precision, Count, Settings);
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Count, FormatSettings);
end;

function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Double): string; begin Result := FloatToStr(Value, FormatSettings) end;
function FloatToStr(Value: Single): string; begin Result := FloatToStrF(Value, ffGeneral, 10, 0) end;
function FloatToStr(Value: Currency): string; begin Result := CurrToStr(Value) end;
function FloatToStr(Value: Int64): string; begin Result := FloatToStr(Value, FormatSettings) end;

function CurrToStr(Value: Currency): string;
begin
  Str(Value: 0: 4, Result);
  Result := StringReplace(Strip(Strip(Result, [], ['0']), [], ['.']), '.', DecimalSeparator, []);
end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt; const Settings: TFormatSettings): string;
begin
  { Fifteen digits hide that the nearest double is not quite the amount. }
  Result := RealText(Value, 15 + 2 * Ord(Abs(Value) >= 1e11), Style, 15, Count, Settings);
end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt): string;
begin
  Result := CurrToStrF(Value, Style, Count, FormatSettings);
end;

{ FormatFloat's pictures. One section is for each of positive values, negative ones and zero. }
type
  TPicture = record
    { Each digit's place is a #1, and the point a #2, with all else literal. }
    Mantissa, Tail: string;
    WholePlaces, NeededWhole, Decimals, NeededDecimals, ExponentDigits: SizeInt;
    IsGrouped, ShowsPlus: Boolean;
    { E or e, or #0 for none. }
    ExponentLetter: Char;
  end;

const
  DigitPlace = #1;
  PointPlace = #2;

function PictureSection(const Picture: string; Wanted: SizeInt): string;
var
  C, Quote: Char;
begin
  Result := '';
  Quote := #0;
  for C in Picture do
  begin
    if C = Quote then Quote := #0 else if (Quote = #0) and (C in ['"', '''']) then Quote := C;
    if (C = ';') and (Quote = #0) then Dec(Wanted) else if Wanted = 0 then Result := Result + C;
  end;
end;

function ReadPicture(const Section: string): TPicture;
var
  C, Quote: Char;
  I: SizeInt;
  IsAfterPoint: Boolean;

  procedure Add(Piece: Char);
  begin
    if Result.ExponentLetter = #0 then Result.Mantissa := Result.Mantissa + Piece
    else Result.Tail := Result.Tail + Piece;
  end;

  procedure AddDigit(IsNeeded: Boolean);
  begin
    Add(DigitPlace);
    if IsAfterPoint then Inc(Result.Decimals) else Inc(Result.WholePlaces);
    if IsAfterPoint and IsNeeded then Result.NeededDecimals := Result.Decimals;
    if not IsAfterPoint and (IsNeeded or (Result.NeededWhole > 0)) then Inc(Result.NeededWhole);
  end;

begin
  Result := Default(TPicture);
  Quote := #0;
  IsAfterPoint := False;
  I := 1;
  while I <= Length(Section) do
  begin
    C := Section[I];
    Inc(I);
    if C = Quote then Quote := #0
    else if Quote <> #0 then Add(C)
    else if C in ['"', ''''] then Quote := C
    else if (C in ['0', '#']) and (Result.ExponentLetter <> #0) then Inc(Result.ExponentDigits)
    else if C in ['0', '#'] then AddDigit(C = '0')
    else if C = ',' then Result.IsGrouped := True
    else if C = '.' then
    begin
      if not IsAfterPoint then Add(PointPlace);
      IsAfterPoint := True;
    end
    else if (C in ['E', 'e']) and IsDelimiter('+-', Section, I) then
    begin
      Result.ExponentLetter := C;
      Result.ShowsPlus := Section[I] = '+';
      Inc(I);
    end
    else Add(C);
  end;
end;

{ The first place also takes the digits that have none. }
function FillPicture(const Picture: TPicture; const Whole, Fraction: string; const Settings: TFormatSettings): string;
var
  C: Char;
  PlacesLeft, Next: SizeInt;

  procedure AddWholeDigits(Leaving: SizeInt);
  begin
    while Next <= Length(Whole) - Leaving do
    begin
      Result := Result + Whole[Next];
      if Picture.IsGrouped and (Next < Length(Whole)) and ((Length(Whole) - Next) mod 3 = 0)
        and (Settings.ThousandSeparator <> #0) then Result := Result + Settings.ThousandSeparator;
      Inc(Next);
    end;
  end;

begin
  Result := '';
  PlacesLeft := Picture.WholePlaces;
  Next := 1;
  for C in Picture.Mantissa do
    case C of
      DigitPlace:
      begin
        Dec(PlacesLeft);
        if PlacesLeft >= 0 then AddWholeDigits(PlacesLeft) else Result := Result + Copy(Fraction, -PlacesLeft, 1);
      end;
      PointPlace:
      begin
        AddWholeDigits(0);
        if Fraction <> '' then Result := Result + Settings.DecimalSeparator;
      end;
    else
      Result := Result + C;
    end;
end;

function PictureText(const Pictures: string; Value: Double; Source: SizeInt; const Settings: TFormatSettings): string;
var
  Section: string;
  Picture: TPicture;
  Number: TDecimal;
  Point: SizeInt;
  ShowsSign: Boolean;
begin
  if not IsFinite(Value) then Exit(FloatToStr(Value, Settings));
  Section := PictureSection(Pictures, Ord(Value < 0) + 2 * Ord(Value = 0));
  ShowsSign := (Value < 0) and (Section = '');
  { As in fpc, a section for negative numbers that is there but empty gives the general format. }
  if (Section = '') and not (ShowsSign and (PictureSection(Pictures + 'x', 0) = PictureSection(Pictures, 0))) then
    Section := PictureSection(Pictures, 0);
  Picture := ReadPicture(Section);
  with Picture do
  begin
    if (Section = '') or ((ExponentLetter = #0) and (Abs(Value) >= 1e18)) then Exit(FloatToStr(Value, Settings));
    Number := Rounded(Value, Source, Decimals + WholePlaces * Ord(ExponentLetter <> #0), ExponentLetter = #0);
    if ExponentLetter = #0 then Point := Number.Point else Point := WholePlaces;
    { As in fpc, a value too small to show fills all its decimals with zeros. }
    if (Number.Digits = '') and (Value <> 0) then NeededDecimals := Decimals;
    Result := FillPicture(Picture, ZeroPadded(Strip(DigitRun(Number, 1, Point), ['0'], []), NeededWhole),
      DigitRun(Number, Point + 1, Point + NeededDecimals)
      + Strip(DigitRun(Number, Point + NeededDecimals + 1, Point + Decimals), [], ['0']), Settings);
    if ExponentLetter <> #0 then
      Result := Result + ExponentLetter
        + ExponentText((Number.Point - Point) * Ord(Value <> 0), ExponentDigits, ShowsPlus) + Tail;
  end;
  if ShowsSign then Result := '-' + Result;
end;

function FormatFloat(const Picture: string; Value: Double; const Settings: TFormatSettings): string;
begin
  Result := PictureText(Picture, Value, ExtendedDigits, Settings);
end;

function FormatFloat(const Picture: string; Value: Double): string;
begin
  Result := FormatFloat(Picture, Value, FormatSettings);
end;

function FormatCurr(const Picture: string; Value: Currency): string;
begin
  Result := PictureText(Picture, Value, DoubleDigits, FormatSettings);
end;

{ The text as Val wants it, or none if it holds a thousands separator. }
function ForVal(const S: string; const Settings: TFormatSettings): string;
begin
  if (Settings.ThousandSeparator <> Settings.DecimalSeparator) and (Pos(Settings.ThousandSeparator, S) > 0)
    then Exit('');
  if (Settings.DecimalSeparator <> '.') and (Pos('.', S) > 0) then Exit('');
  Result := StringReplace(Trim(S), Settings.DecimalSeparator, '.', []);
end;

function TryStrToFloat(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean;
var
  Bad: LongInt;
begin
  Val(ForVal(S, Settings), Value, Bad);
  Result := Bad = 0;
end;

function TryStrToFloat(const S: string; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(S, Value, FormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Single): Boolean;
var
  Precise: Double;
begin
  Result := TryStrToFloat(S, Precise);
  Value := Precise;
end;

function StrToFloat(const S: string; const Settings: TFormatSettings): Double;
begin
  if not TryStrToFloat(S, Result, Settings) then FailToConvert(S, 'is an invalid float');
end;

function StrToFloatDef(const S: string; Default: Double; const Settings: TFormatSettings): Double;
begin
  if not TryStrToFloat(S, Result, Settings) then Result := Default;
end;

function StrToFloat(const S: string): Double; begin Result := StrToFloat(S, FormatSettings) end;

function StrToFloatDef(const S: string; Default: Double): Double;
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
