const
  Same = RecodeLeaveFieldAsIs;

function Recoded(New, Old: Word): Word; begin if New = Same then Result := Old else Result := New end;

function WeeksInAYear(Year: Word): Word; begin Result := WeekOf(EncodeDate(Year, 12, 28)) end;
function WeeksInYear(Value: TDateTime): Word; begin Result := WeeksInAYear(YearOf(Value)) end;
function WeekOfTheMonth(Value: TDateTime): Word; begin Result := NthDayOfWeek(StartOfTheWeek(Value) + 3) end;
function NthDayOfWeek(Value: TDateTime): Word; begin Result := (DayOf(Value) + 6) div DaysPerWeek end;
function PreviousDayOfWeek(WeekDay: Word): Word; begin Result := (WeekDay + 5) mod DaysPerWeek + 1 end;
function IsPM(Value: TDateTime): Boolean; begin Result := HourOf(Value) >= 12 end;

function IsValidDateDay(Year, Day: Word): Boolean;
begin
  Result := IsValidDate(Year, 1, 1) and (Day >= 1) and (Day <= DaysInAYear(Year));
end;

function IsValidDateWeek(Year, Week, WeekDay: Word): Boolean;
begin
  Result := IsValidDate(Year, 1, 1) and (WeekDay in [1..7]) and (Week >= 1) and (Week <= WeeksInAYear(Year));
end;

function IsValidDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond: Word): Boolean;
begin
  Result := IsValidDate(Year, Month, Day) and IsValidTime(Hour, Minute, Second, Millisecond);
end;

function TryEncodeDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond: Word; out Value: TDateTime): Boolean;
begin
  Result := IsValidDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond);
  if Result then Value := EncodeDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond);
end;

function EncodeDateDay(Year, Day: Word): TDateTime;
begin
  if not IsValidDateDay(Year, Day) then raise EConvertError.CreateFmt('Year %d does not have a day number %d', [Year, Day]);
  Result := StartOfAYear(Year) + Day - 1;
end;

function EncodeDateWeek(Year, Week: Word; WeekDay: Word): TDateTime;
begin
  if not IsValidDateWeek(Year, Week, WeekDay) then
    raise EConvertError.CreateFmt('%d %d %d is not a valid dateweek', [Year, Week, WeekDay]);
  Result := StartOfTheWeek(EncodeDate(Year, 1, 4)) + (Week - 1) * DaysPerWeek + WeekDay - 1;
end;

procedure DecodeDateDay(Value: TDateTime; out Year, Day: Word);
begin
  Year := YearOf(Value);
  Day := DayOfTheYear(Value);
end;

procedure DecodeDateWeek(Value: TDateTime; out Year, Week, WeekDay: Word);
begin
  Year := YearOf(StartOfTheWeek(Value) + 3);
  Week := WeekOf(Value);
  WeekDay := DayOfTheWeek(Value);
end;

function StartOfAYear(Year: Word): TDateTime; begin Result := EncodeDate(Year, 1, 1) end;
function EndOfAYear(Year: Word): TDateTime; begin Result := EndOfTheYear(StartOfAYear(Year)) end;
function StartOfAMonth(Year, Month: Word): TDateTime; begin Result := EncodeDate(Year, Month, 1) end;
function EndOfAMonth(Year, Month: Word): TDateTime; begin Result := EndOfTheMonth(StartOfAMonth(Year, Month)) end;
function StartOfADay(Year, Month, Day: Word): TDateTime; begin Result := EncodeDate(Year, Month, Day) end;
function EndOfADay(Year, Month, Day: Word): TDateTime; begin Result := EndOfTheDay(EncodeDate(Year, Month, Day)) end;
function StartOfADay(Year, Day: Word): TDateTime; begin Result := EncodeDateDay(Year, Day) end;
function EndOfADay(Year, Day: Word): TDateTime; begin Result := EndOfTheDay(EncodeDateDay(Year, Day)) end;

function StartOfAWeek(Year, Week: Word; WeekDay: Word): TDateTime;
begin
  Result := EncodeDateWeek(Year, Week, WeekDay);
end;

function EndOfAWeek(Year, Week: Word; WeekDay: Word): TDateTime;
begin
  Result := EndOfTheDay(EncodeDateWeek(Year, Week, WeekDay));
end;

function RecodeDateTime(Value: TDateTime; Year, Month, Day, Hour, Minute, Second, Millisecond: Word): TDateTime;
var
  Old: TSystemTime;
begin
  Old := PartsOf(Value);
  Result := EncodeDateTime(Recoded(Year, Old.Year), Recoded(Month, Old.Month), Recoded(Day, Old.Day),
    Recoded(Hour, Old.Hour), Recoded(Minute, Old.Minute), Recoded(Second, Old.Second),
    Recoded(Millisecond, Old.Millisecond));
end;

function RecodeDate(Value: TDateTime; Year, Month, Day: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Year, Month, Day, Same, Same, Same, Same);
end;

function RecodeTime(Value: TDateTime; Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Same, Hour, Minute, Second, MilliSecond);
end;

function RecodeYear(Value: TDateTime; Year: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Year, Same, Same, Same, Same, Same, Same);
end;

function RecodeMonth(Value: TDateTime; Month: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Month, Same, Same, Same, Same, Same);
end;

function RecodeDay(Value: TDateTime; Day: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Day, Same, Same, Same, Same);
end;

function RecodeHour(Value: TDateTime; Hour: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Same, Hour, Same, Same, Same);
end;

function RecodeMinute(Value: TDateTime; Minute: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Same, Same, Minute, Same, Same);
end;

function RecodeSecond(Value: TDateTime; Second: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Same, Same, Same, Second, Same);
end;

function RecodeMilliSecond(Value: TDateTime; MilliSecond: Word): TDateTime;
begin
  Result := RecodeDateTime(Value, Same, Same, Same, Same, Same, Same, MilliSecond);
end;

function HourOfTheYear(Value: TDateTime): Int64; begin Result := HoursBetween(Value, StartOfTheYear(Value)) end;
function HourOfTheMonth(Value: TDateTime): Int64; begin Result := HoursBetween(Value, StartOfTheMonth(Value)) end;
function HourOfTheWeek(Value: TDateTime): Int64; begin Result := HoursBetween(Value, StartOfTheWeek(Value)) end;
function HourOfTheDay(Value: TDateTime): Int64; begin Result := HoursBetween(Value, StartOfTheDay(Value)) end;
function MinuteOfTheYear(Value: TDateTime): Int64; begin Result := MinutesBetween(Value, StartOfTheYear(Value)) end;
function MinuteOfTheMonth(Value: TDateTime): Int64; begin Result := MinutesBetween(Value, StartOfTheMonth(Value)) end;
function MinuteOfTheWeek(Value: TDateTime): Int64; begin Result := MinutesBetween(Value, StartOfTheWeek(Value)) end;
function MinuteOfTheDay(Value: TDateTime): Int64; begin Result := MinutesBetween(Value, StartOfTheDay(Value)) end;
function SecondOfTheYear(Value: TDateTime): Int64; begin Result := SecondsBetween(Value, StartOfTheYear(Value)) end;
function SecondOfTheMonth(Value: TDateTime): Int64; begin Result := SecondsBetween(Value, StartOfTheMonth(Value)) end;
function SecondOfTheWeek(Value: TDateTime): Int64; begin Result := SecondsBetween(Value, StartOfTheWeek(Value)) end;
function SecondOfTheDay(Value: TDateTime): Int64; begin Result := SecondsBetween(Value, StartOfTheDay(Value)) end;
function MilliSecondOfTheYear(Value: TDateTime): Int64; begin Result := MilliSecondsBetween(Value, StartOfTheYear(Value)) end;
function MilliSecondOfTheMonth(Value: TDateTime): Int64; begin Result := MilliSecondsBetween(Value, StartOfTheMonth(Value)) end;
function MilliSecondOfTheWeek(Value: TDateTime): Int64; begin Result := MilliSecondsBetween(Value, StartOfTheWeek(Value)) end;
function MilliSecondOfTheDay(Value: TDateTime): Int64; begin Result := MilliSecondsBetween(Value, StartOfTheDay(Value)) end;
function MinuteOfTheHour(Value: TDateTime): Word; begin Result := MinuteOf(Value) end;
function SecondOfTheMinute(Value: TDateTime): Word; begin Result := SecondOf(Value) end;
function MilliSecondOfTheSecond(Value: TDateTime): Word; begin Result := MilliSecondOf(Value) end;
function MilliSecondSpan(A, B: TDateTime): Double; begin Result := MilliSecondsBetween(A, B) end;

function WithinPastYears(A, B: TDateTime; Count: Int64): Boolean; begin Result := YearsBetween(A, B) <= Count end;
function WithinPastMonths(A, B: TDateTime; Count: Int64): Boolean; begin Result := MonthsBetween(A, B) <= Count end;
function WithinPastWeeks(A, B: TDateTime; Count: Int64): Boolean; begin Result := WeeksBetween(A, B) <= Count end;
function WithinPastDays(A, B: TDateTime; Count: Int64): Boolean; begin Result := DaysBetween(A, B) <= Count end;
function WithinPastHours(A, B: TDateTime; Count: Int64): Boolean; begin Result := HoursBetween(A, B) <= Count end;
function WithinPastMinutes(A, B: TDateTime; Count: Int64): Boolean; begin Result := MinutesBetween(A, B) <= Count end;
function WithinPastSeconds(A, B: TDateTime; Count: Int64): Boolean; begin Result := SecondsBetween(A, B) <= Count end;
function WithinPastMilliSeconds(A, B: TDateTime; Count: Int64): Boolean; begin Result := MilliSecondsBetween(A, B) <= Count end;
