function TryEncodeDateDay(Year, Day: Word; out Value: TDateTime): Boolean;
begin
  Result := IsValidDateDay(Year, Day);
  if Result then Value := EncodeDateDay(Year, Day);
end;

function TryEncodeDateWeek(Year, Week: Word; out Value: TDateTime; WeekDay: Word): Boolean;
begin
  Result := IsValidDateWeek(Year, Week, WeekDay);
  if Result then Value := EncodeDateWeek(Year, Week, WeekDay);
end;

function TryRecodeDateTime(Old: TDateTime; Year, Month, Day, Hour, Minute, Second, Millisecond: Word;
  out Value: TDateTime): Boolean;
var
  Parts: TSystemTime;
begin
  Parts := PartsOf(Old);
  Result := TryEncodeDateTime(Recoded(Year, Parts.Year), Recoded(Month, Parts.Month), Recoded(Day, Parts.Day),
    Recoded(Hour, Parts.Hour), Recoded(Minute, Parts.Minute), Recoded(Second, Parts.Second),
    Recoded(Millisecond, Parts.Millisecond), Value);
end;

function IsValidDateMonthWeek(Year, Month, Week, WeekDay: Word): Boolean;
begin
  Result := IsValidDate(Year, Month, 1) and (Week in [1..5]) and (WeekDay in [1..7]);
end;

function TryEncodeDateMonthWeek(Year, Month, Week, WeekDay: Word; out Value: TDateTime): Boolean;
begin
  Result := IsValidDateMonthWeek(Year, Month, Week, WeekDay);
  if Result then Value := StartOfTheWeek(EncodeDate(Year, Month, 4)) + (Week - 1) * DaysPerWeek + WeekDay - 1;
end;

function EncodeDateMonthWeek(Year, Month, Week, WeekDay: Word): TDateTime;
begin
  if not TryEncodeDateMonthWeek(Year, Month, Week, WeekDay, Result) then
    raise EConvertError.CreateFmt('Year %d, month %d, Week %d and day %d is not a valid date.', [Year, Month, Week, WeekDay]);
end;

procedure DecodeDateMonthWeek(Value: TDateTime; out Year, Month, Week, WeekDay: Word);
begin
  DecodeDayOfWeekInMonth(StartOfTheWeek(Value) + 3, Year, Month, Week, WeekDay);
  WeekDay := DayOfTheWeek(Value);
end;

function TryEncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay: Word; out Value: TDateTime): Boolean;
begin
  Result := (Nth in [1..5]) and (WeekDay in [1..7]) and TryEncodeDate(Year, Month, 1, Value)
    and TryEncodeDate(Year, Month, 1 + (WeekDay + 7 - DayOfTheWeek(Value)) mod 7 + 7 * (Nth - 1), Value);
end;

function EncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay: Word): TDateTime;
begin
  if not TryEncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay, Result) then
    raise EConvertError.CreateFmt('Year %d Month %d NDow %d DOW %d is not a valid date', [Year, Month, Nth, WeekDay]);
end;

procedure DecodeDayOfWeekInMonth(Value: TDateTime; out Year, Month, Nth, WeekDay: Word);
begin
  Year := YearOf(Value);
  Month := MonthOf(Value);
  Nth := NthDayOfWeek(Value);
  WeekDay := DayOfTheWeek(Value);
end;

function TryEncodeTimeInterval(Hours, Minutes, Seconds, Milliseconds: Word; out Value: TDateTime): Boolean;
begin
  Result := (Minutes < 60) and (Seconds < 60) and (Milliseconds <= 1000);
  if Result then Value := (((Int64(Hours) * 60 + Minutes) * 60 + Seconds) * 1000 + Milliseconds) / MSecsPerDay;
end;

function EncodeTimeInterval(Hours, Minutes, Seconds, Milliseconds: Word): TDateTime;
begin
  if not TryEncodeTimeInterval(Hours, Minutes, Seconds, Milliseconds, Result) then
    raise EConvertError.CreateFmt('Invalid date/timestamp : "%d:%d:%d.%d"', [Hours, Minutes, Seconds, Milliseconds]);
end;

function SecondOfTheHour(Value: TDateTime): Word; begin Result := SecondOfTheDay(Value) mod SecsPerHour end;
function MilliSecondOfTheHour(Value: TDateTime): LongWord; begin Result := MilliSecondOfTheDay(Value) mod (SecsPerHour * 1000) end;
function MilliSecondOfTheMinute(Value: TDateTime): LongWord; begin Result := MilliSecondOfTheDay(Value) mod (SecsPerMin * 1000) end;
function IsSameMonth(A, B: TDateTime): Boolean; begin Result := StartOfTheMonth(A) = StartOfTheMonth(B) end;

procedure PeriodBetween(A, B: TDateTime; out Years, Months, Days: Word);
var
  Whole, Rest: LongInt;
begin
  if A > B then
  begin
    PeriodBetween(B, A, Years, Months, Days);
    Exit;
  end;
  Whole := 12 * (YearOf(B) - YearOf(A)) + MonthOf(B) - MonthOf(A);
  Rest := DayOf(B) - DayOf(A);
  if Rest < 0 then
  begin
    Dec(Whole);
    Inc(Rest, DaysInMonth(A));
  end;
  Years := Whole div 12;
  Months := Whole mod 12;
  Days := Rest;
end;

function DateTimeInRange(Value, First, Last: TDateTime; WithEnds: Boolean): Boolean;
begin
  Result := (First < Value) and (Value < Last) or WithEnds and (First <= Value) and (Value <= Last);
end;

function DateInRange(Value, First, Last: TDateTime; WithEnds: Boolean): Boolean;
begin
  Result := DateTimeInRange(DateOf(Value), DateOf(First), DateOf(Last), WithEnds);
end;

function TimeInRange(Value, First, Last: TDateTime; WithEnds: Boolean): Boolean;
begin
  if TimeOf(Last) < TimeOf(First) then Result := not DateTimeInRange(TimeOf(Value), TimeOf(Last), TimeOf(First), not WithEnds)
  else Result := DateTimeInRange(TimeOf(Value), TimeOf(First), TimeOf(Last), WithEnds);
end;

function MonthsBetween(A, B: TDateTime; IsExact: Boolean): LongInt;
var
  Years, Months, Days: Word;
begin
  if not IsExact then Exit(MonthsBetween(A, B));
  PeriodBetween(A, B, Years, Months, Days);
  Result := 12 * Years + Months;
end;

function YearsBetween(A, B: TDateTime; IsExact: Boolean): LongInt; begin if IsExact then Result := MonthsBetween(A, B, True) div 12 else Result := YearsBetween(A, B) end;
function WeekOfTheYear(Value: TDateTime; out Year: Word): Word; begin Year := YearOf(StartOfTheWeek(Value) + 3); Result := WeekOfTheYear(Value) end;
function WeekOfTheMonth(Value: TDateTime; out Year, Month: Word): Word; begin WeekOfTheYear(Value, Year); Month := MonthOf(StartOfTheWeek(Value) + 3); Result := WeekOfTheMonth(Value) end;

procedure InvalidDateTimeError(Year, Month, Day, Hour, Minute, Second, Millisecond: Word; Base: TDateTime);
begin
  raise EConvertError.CreateFmt('%.4d-%.2d-%.2d %.2d:%.2d:%.2d.%.3d is not a valid date and time', [Year, Month, Day, Hour, Minute, Second, Millisecond]);
end;

procedure InvalidDateWeekError(Year, Week, Day: Word); begin raise EConvertError.CreateFmt('The year %d has no day %d of week %d', [Year, Day, Week]) end;
procedure InvalidDateDayError(Year, Day: Word); begin raise EConvertError.CreateFmt('The year %d has no day %d', [Year, Day]) end;
procedure InvalidDateMonthWeekError(Year, Month, Week, Day: Word); begin raise EConvertError.CreateFmt('The month %d-%.2d has no day %d of week %d', [Year, Month, Day, Week]) end;
procedure InvalidDayOfWeekInMonthError(Year, Month, Number, Day: Word); begin raise EConvertError.CreateFmt('The month %d-%.2d does not have weekday %d %d times', [Year, Month, Day, Number]) end;
