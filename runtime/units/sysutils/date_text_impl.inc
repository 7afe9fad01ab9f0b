{ FormatDateTime. A picture may stand for another of the settings, which cannot do so again. }
function DatePictureText(const Picture: string; Value: TDateTime;
  const Settings: TFormatSettings; IsNested: Boolean; IsInterval: Boolean = False): string;
var
  Parts: TSystemTime;
  I: SizeInt;
  HasHalfDays, FollowsHour: Boolean;
  Capitals: string;

  function Nested(const Other: string): string;
  begin
    if IsNested then raise EConvertError.Create('Illegal character in format string');
    Result := DatePictureText(Other, Value, Settings, True);
  end;

  function Accept(const Word: string): Boolean;
  begin
    Result := StandsAt(Word, Picture, I, True);
    if Result then Inc(I, Length(Word));
  end;

  function Field(Letter: Char; Count: SizeInt): string;

    function Number(N: Int64): string; begin Result := ZeroPadded(IntToStr(N), Lesser(Count, 2)) end;

  begin
    with Parts, Settings do
      case Letter of
        'Y': if Count > 2 then Result := ZeroPadded(IntToStr(Year), 4)
        else Result := ZeroPadded(IntToStr(Year mod 100), 2);
        'M':
          if FollowsHour then Result := Number(Minute)
          else if Count <= 2 then Result := Number(Month)
          else if Count = 3 then Result := ShortMonthNames[Month]
          else Result := LongMonthNames[Month];
        'D':
          case Count of
            1, 2: Result := Number(Day);
            3: Result := ShortDayNames[DayOfWeek + 1];
            4: Result := LongDayNames[DayOfWeek + 1];
            5: Result := Nested(ShortDateFormat);
          else
            Result := Nested(LongDateFormat);
          end;
        'H': if HasHalfDays then Result := Number((Hour + 11) mod 12 + 1) else Result := Number(Hour);
        'N': Result := Number(Minute);
        'S': Result := Number(Second);
        'Z': Result := ZeroPadded(IntToStr(Millisecond), 3 * Ord(Count > 1));
        'T': if Count = 1 then Result := Nested(ShortTimeFormat) else Result := Nested(LongTimeFormat);
        'C', 'F':
        begin
          Result := Nested(ShortDateFormat);
          if (Letter = 'F') or (Hour + Minute + Second > 0) then Result := Result + ' ' + Nested(LongTimeFormat);
        end;
      end;
    FollowsHour := Letter = 'H';
  end;

  { In an interval, [h], [n] and [s] count all of it. }
  function Total(out Count: Int64): Boolean;
  begin
    Count := 24 * Abs(Trunc(Value)) + Parts.Hour;
    FollowsHour := Accept('[H]') or Accept('[HH]');
    if FollowsHour then Exit(True);
    Count := 60 * Count + Parts.Minute;
    if Accept('[N]') or Accept('[NN]') or Accept('[M]') or Accept('[MM]') then Exit(True);
    Count := 60 * Count + Parts.Second;
    Result := Accept('[S]') or Accept('[SS]');
  end;

  function NextPiece: string;
  var
    Start: SizeInt;
    Count: Int64;
    C: Char;
  begin
    Start := I;
    C := UpCase(Picture[I]);
    if IsInterval and (C = '[') and Total(Count) then Exit(ZeroPadded(IntToStr(Count), I - Start - 2));
    if C = 'A' then
    begin
      if Accept('AMPM') then Exit(BoolToStr(Parts.Hour < 12, Settings.TimeAMString, Settings.TimePMString));
      if Accept('AM/PM') then Exit(Copy(Picture, Start + 3 * Ord(Parts.Hour >= 12), 2));
      if Accept('A/P') then Exit(Picture[Start + 2 * Ord(Parts.Hour >= 12)]);
    end;
    Inc(I);
    case C of
      '''', '"':
      begin
        while (I <= Length(Picture)) and not Accept(C) do Inc(I);
        Result := Strip(Copy(Picture, Start + 1, I - Start - 1), [], [C]);
      end;
      '/': Result := Settings.DateSeparator;
      ':': Result := Settings.TimeSeparator;
      'Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T', 'C', 'F':
      begin
        while (I <= Length(Picture)) and (UpCase(Picture[I]) = C) do Inc(I);
        Result := Field(C, I - Start);
      end;
    else
      Result := C;
    end;
  end;

begin
  DateTimeToSystemTime(Value, Parts);
  Capitals := UpCase(Picture);
  HasHalfDays := Pos('AMPM', Capitals) + Pos('AM/PM', Capitals) + Pos('A/P', Capitals) > 0;
  FollowsHour := False;
  Result := '';
  I := 1;
  while I <= Length(Picture) do Result := Result + NextPiece;
end;

function FormatDateTime(const Picture: string; Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := DatePictureText(BoolToStr(Picture = '', 'c', Picture), Value, Settings, False);
end;

function FormatDateTime(const Picture: string; Value: TDateTime): string;
begin
  Result := FormatDateTime(Picture, Value, FormatSettings);
end;

procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime);
begin
  S := FormatDateTime(Picture, Value);
end;

type
  TFields = array[1..4] of Word;

{ Reads up to Most numbers between separators, and gives their count, or 0 if the text is anything else. }
function ReadFields(const S: string; const Separators: TSysCharSet; Most: SizeInt; out Fields: TFields): SizeInt;
var
  C: Char;
  Count: SizeInt;
begin
  Fields := Default(TFields);
  Result := 1;
  Count := 0;
  for C in Trim(S) do
    if (C in Digits) and (Count < 4) then
    begin
      Fields[Result] := 10 * Fields[Result] + Ord(C) - Ord('0');
      Inc(Count);
    end
    else if (C in Separators) and (Count > 0) and (Result < Most) then
    begin
      Inc(Result);
      Count := 0;
    end
    else
      Exit(0);
  if Count = 0 then Result := 0;
end;

{ The readers give a complaint, or nothing if all is well. A date may leave out its year, and then its month. }
function ReadDate(const S: string; const Settings: TFormatSettings; out Value: TDateTime): string;
var
  Fields: TFields;
  Order: string;
  Letter: Char;
  Count, FirstYear: SizeInt;
  Year, Month, Day: Word;
begin
  Count := ReadFields(S, [Settings.DateSeparator], 3, Fields);
  if Count = 0 then Exit('"' + S + '" is not a valid date format');
  Order := '';
  for Letter in UpCase(Settings.ShortDateFormat) + 'DMY' do
    if (Pos(Letter, Copy('DMY', 1, Count)) > 0) and (Pos(Letter, Order) = 0) then Order := Order + Letter;
  DecodeDate(Date, Year, Month, Day);
  FirstYear := Year - Settings.TwoDigitYearCenturyWindow;
  Day := Fields[Pos('D', Order)];
  if Count > 1 then Month := Fields[Pos('M', Order)];
  if Count > 2 then Year := Fields[Pos('Y', Order)];
  if Year < 100 then Year := FirstYear + (Year + 100 - FirstYear mod 100) mod 100;
  Result := BoolToStr(TryEncodeDate(Year, Month, Day, Value), '', 'Invalid date');
end;

function ReadTime(const S: string; const Settings: TFormatSettings; out Value: TDateTime): string;
var
  Fields: TFields;
  Clock, Half: string;
  IsRight: Boolean;
begin
  Clock := Strip(S, [], Letters + Blanks);
  Half := Trim(Copy(S, Length(Clock) + 1, Length(S)));
  IsRight := ReadFields(Clock, [Settings.TimeSeparator, Settings.DecimalSeparator], 4, Fields) > 0;
  if Half <> '' then
  begin
    IsRight := IsRight and (Fields[1] in [1..12]);
    Fields[1] := Fields[1] mod 12;
    if SameText(Half, Settings.TimePMString) or SameText(Half, 'PM') then
      Inc(Fields[1], 12)
    else if not SameText(Half, Settings.TimeAMString) and not SameText(Half, 'AM') then
      IsRight := False;
  end;
  IsRight := IsRight and TryEncodeTime(Fields[1], Fields[2], Fields[3], Fields[4], Value);
  Result := BoolToStr(IsRight, '', '"' + S + '" is not a valid time');
end;

function ReadDateTime(const S: string; const Settings: TFormatSettings; out Value: TDateTime): string;
var
  Whole: string;
  Gap: SizeInt;
  TimeOfDay: TDateTime;
begin
  Whole := Trim(S);
  Gap := Pos(' ', Whole + ' ');
  if Pos(Settings.TimeSeparator, Copy(Whole, 1, Gap)) > 0 then Exit(ReadTime(Whole, Settings, Value));
  Result := ReadDate(Copy(Whole, 1, Gap - 1), Settings, Value);
  if (Result <> '') or (Gap > Length(Whole)) then Exit;
  Result := ReadTime(Copy(Whole, Gap + 1, Length(Whole)), Settings, TimeOfDay);
  if Result = '' then Value := ComposeDateTime(Value, TimeOfDay);
end;

procedure Complain(const Complaint: string);
begin
  if Complaint <> '' then raise EConvertError.Create(Complaint);
end;

function StrToDate(const S, Order: string; Separator: Char): TDateTime;
var
  Settings: TFormatSettings;
begin
  Settings := FormatSettings;
  Settings.ShortDateFormat := Order;
  Settings.DateSeparator := Separator;
  Result := StrToDate(S, Settings);
end;

function DateToStr(Value: TDateTime): string;
begin
  Result := FormatDateTime('ddddd', Value, FormatSettings);
end;

function DateToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('ddddd', Value, Settings);
end;

function TimeToStr(Value: TDateTime): string;
begin
  Result := FormatDateTime('tt', Value, FormatSettings);
end;

function TimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('tt', Value, Settings);
end;

function DateTimeToStr(Value: TDateTime): string;
begin
  Result := FormatDateTime('c', Value, FormatSettings);
end;

function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('c', Value, Settings);
end;

function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  Complain(ReadDate(S, Settings, Result));
end;

function StrToDate(const S: string): TDateTime;
begin
  Result := StrToDate(S, FormatSettings);
end;

function TryStrToDate(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
begin
  Result := ReadDate(S, Settings, Value) = '';
end;

function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDate(S, Value, FormatSettings);
end;

function StrToDateDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToDate(S, Result) then Result := Default;
end;

function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  Complain(ReadTime(S, Settings, Result));
end;

function StrToTime(const S: string): TDateTime;
begin
  Result := StrToTime(S, FormatSettings);
end;

function TryStrToTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
begin
  Result := ReadTime(S, Settings, Value) = '';
end;

function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToTime(S, Value, FormatSettings);
end;

function StrToTimeDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToTime(S, Result) then Result := Default;
end;

function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  Complain(ReadDateTime(S, Settings, Result));
end;

function StrToDateTime(const S: string): TDateTime;
begin
  Result := StrToDateTime(S, FormatSettings);
end;

function TryStrToDateTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
begin
  Result := ReadDateTime(S, Settings, Value) = '';
end;

function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDateTime(S, Value, FormatSettings);
end;

function StrToDateTimeDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToDateTime(S, Result) then Result := Default;
end;

function FormatDateTime(const Picture: string; Value: TDateTime; const Settings: TFormatSettings; Options: TFormatDateTimeOptions): string;
begin
  Result := DatePictureText(BoolToStr(Picture = '', 'c', Picture), Value, Settings, False, fdoInterval in Options);
end;

function FormatDateTime(const Picture: string; Value: TDateTime; Options: TFormatDateTimeOptions): string; begin Result := FormatDateTime(Picture, Value, FormatSettings, Options) end;
procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime; Options: TFormatDateTimeOptions); begin S := FormatDateTime(Picture, Value, Options) end;
procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime; const Settings: TFormatSettings; Options: TFormatDateTimeOptions); begin S := FormatDateTime(Picture, Value, Settings, Options) end;
function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings; ShowsMidnight: Boolean): string; begin Result := FormatDateTime(BoolToStr(ShowsMidnight, 'f', 'c'), Value, Settings) end;
function DateTimeToStr(Value: TDateTime; ShowsMidnight: Boolean): string; begin Result := DateTimeToStr(Value, FormatSettings, ShowsMidnight) end;
function StrToDateTimeDef(const S: string; Default: TDateTime; const Settings: TFormatSettings): TDateTime; begin if not TryStrToDateTime(S, Result, Settings) then Result := Default end;

function WithSeparators(const Order: string; OfDate, OfTime: Char): TFormatSettings;
begin
  Result := FormatSettings;
  Result.ShortDateFormat := Order;
  if OfDate <> #0 then Result.DateSeparator := OfDate;
  if OfTime <> #0 then Result.TimeSeparator := OfTime;
end;

function StrToDate(const S: string; Separator: Char): TDateTime; begin Result := StrToDate(S, WithSeparators(ShortDateFormat, Separator, #0)) end;
function TryStrToDate(const S: string; out Value: TDateTime; const Order: string; Separator: Char): Boolean; begin Result := TryStrToDate(S, Value, WithSeparators(Order, Separator, #0)) end;
function TryStrToDate(const S: string; out Value: TDateTime; Separator: Char): Boolean; begin Result := TryStrToDate(S, Value, ShortDateFormat, Separator) end;
function StrToDateDef(const S: string; Default: TDateTime; Separator: Char): TDateTime; begin if not TryStrToDate(S, Result, Separator) then Result := Default end;
function StrToTime(const S: string; Separator: Char): TDateTime; begin Result := StrToTime(S, WithSeparators('', #0, Separator)) end;
function TryStrToTime(const S: string; out Value: TDateTime; Separator: Char): Boolean; begin Result := TryStrToTime(S, Value, WithSeparators('', #0, Separator)) end;
function StrToTimeDef(const S: string; Default: TDateTime; Separator: Char): TDateTime; begin if not TryStrToTime(S, Result, Separator) then Result := Default end;
procedure IncAMonth(var Year, Month, Day: Word; Months: LongInt); begin DecodeDate(IncMonth(EncodeDate(Year, Month, Day), Months), Year, Month, Day) end;
