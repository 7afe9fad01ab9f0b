{ Arithmetic on dates and times. }
unit DateUtils;

{$mode objfpc}{$H+}

interface

uses SysUtils;

const
  DaysPerWeek = 7; WeeksPerFortnight = 2; MonthsPerYear = 12;
  ApproxDaysPerYear = 365.25; ApproxDaysPerMonth = 30.4375;
  OneHour = 1 / HoursPerDay; OneMinute = 1 / MinsPerDay; OneSecond = 1 / SecsPerDay; OneMillisecond = 1 / MSecsPerDay;
  DayMonday = 1; DayTuesday = 2; DayWednesday = 3; DayThursday = 4; DayFriday = 5; DaySaturday = 6; DaySunday = 7;
  RecodeLeaveFieldAsIs = High(Word);

function Today: TDateTime;
function Yesterday: TDateTime;
function Tomorrow: TDateTime;
function DateOf(Value: TDateTime): TDateTime;
function TimeOf(Value: TDateTime): TDateTime;
function YearOf(Value: TDateTime): Word;
function MonthOf(Value: TDateTime): Word;
function DayOf(Value: TDateTime): Word;
function HourOf(Value: TDateTime): Word;
function MinuteOf(Value: TDateTime): Word;
function SecondOf(Value: TDateTime): Word;
function MilliSecondOf(Value: TDateTime): Word;
{ Monday is 1, and a week belongs to the year that has its Thursday. }
function DayOfTheWeek(Value: TDateTime): Word;
function DayOfTheMonth(Value: TDateTime): Word;
function DayOfTheYear(Value: TDateTime): Word;
function MonthOfTheYear(Value: TDateTime): Word;
function WeekOfTheYear(Value: TDateTime): Word;
function WeekOf(Value: TDateTime): Word;

function IsInLeapYear(Value: TDateTime): Boolean;
function DaysInAYear(Year: Word): Word;
function DaysInAMonth(Year, Month: Word): Word;
function DaysInYear(Value: TDateTime): Word;
function DaysInMonth(Value: TDateTime): Word;
function IsValidDate(Year, Month, Day: Word): Boolean;
function IsValidTime(Hour, Minute, Second, Millisecond: Word): Boolean;
function EncodeDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond: Word): TDateTime;
procedure DecodeDateTime(Value: TDateTime; out Year, Month, Day, Hour, Minute, Second, Millisecond: Word);

function StartOfTheYear(Value: TDateTime): TDateTime;
function EndOfTheYear(Value: TDateTime): TDateTime;
function StartOfTheMonth(Value: TDateTime): TDateTime;
function EndOfTheMonth(Value: TDateTime): TDateTime;
function StartOfTheWeek(Value: TDateTime): TDateTime;
function EndOfTheWeek(Value: TDateTime): TDateTime;
function StartOfTheDay(Value: TDateTime): TDateTime;
function EndOfTheDay(Value: TDateTime): TDateTime;

function IncYear(Value: TDateTime; Count: LongInt = 1): TDateTime;
function IncWeek(Value: TDateTime; Count: Int64 = 1): TDateTime;
function IncDay(Value: TDateTime; Count: Int64 = 1): TDateTime;
function IncHour(Value: TDateTime; Count: Int64 = 1): TDateTime;
function IncMinute(Value: TDateTime; Count: Int64 = 1): TDateTime;
function IncSecond(Value: TDateTime; Count: Int64 = 1): TDateTime;
function IncMilliSecond(Value: TDateTime; Count: Int64 = 1): TDateTime;

{ Whole units, and units with their fraction. Years and months have their average length. }
function YearsBetween(A, B: TDateTime): LongInt;
function MonthsBetween(A, B: TDateTime): LongInt;
function WeeksBetween(A, B: TDateTime): Int64;
function DaysBetween(A, B: TDateTime): Int64;
function HoursBetween(A, B: TDateTime): Int64;
function MinutesBetween(A, B: TDateTime): Int64;
function SecondsBetween(A, B: TDateTime): Int64;
function MilliSecondsBetween(A, B: TDateTime): Int64;
function YearSpan(A, B: TDateTime): Double;
function MonthSpan(A, B: TDateTime): Double;
function WeekSpan(A, B: TDateTime): Double;
function DaySpan(A, B: TDateTime): Double;
function HourSpan(A, B: TDateTime): Double;
function MinuteSpan(A, B: TDateTime): Double;
function SecondSpan(A, B: TDateTime): Double;

function CompareDateTime(A, B: TDateTime): LongInt;
function CompareDate(A, B: TDateTime): LongInt;
function CompareTime(A, B: TDateTime): LongInt;
function SameDateTime(A, B: TDateTime): Boolean;
function SameDate(A, B: TDateTime): Boolean;
function SameTime(A, B: TDateTime): Boolean;
function IsSameDay(A, B: TDateTime): Boolean;
function IsToday(Value: TDateTime): Boolean;

{ Local time is Offset minutes ahead of universal time. As in fpc, it is by default today's offset. }
function UniversalTimeToLocal(Value: TDateTime): TDateTime;
function UniversalTimeToLocal(Value: TDateTime; Offset: LongInt): TDateTime;
function LocalTimeToUniversal(Value: TDateTime): TDateTime;
function LocalTimeToUniversal(Value: TDateTime; Offset: LongInt): TDateTime;
function DateTimeToUnix(Value: TDateTime; IsUniversal: Boolean = True): Int64;
function UnixToDateTime(Seconds: Int64; AsUniversal: Boolean = True): TDateTime;
{ Reads by a picture of FormatDateTime. }
function ScanDateTime(const Picture, S: string; Start: LongInt = 1): TDateTime; overload;
function ScanDateTime(const Picture, S: string; const Settings: TFormatSettings; Start: LongInt = 1): TDateTime; overload;

{$I dateutils/calendar.inc}
{$I dateutils/periods.inc}
{$I dateutils/exchange.inc}

implementation

function PartsOf(Value: TDateTime): TSystemTime; begin DateTimeToSystemTime(Value, Result) end;
function ClockOf(Value: TDateTime): TDateTime; begin Result := Abs(Frac(Value)) end;

{ Milliseconds, which unlike a TDateTime are exact and run evenly through the year 1899. }
function Instant(Value: TDateTime): Int64; begin Result := Round(TimeStampToMSecs(DateTimeToTimeStamp(Value))) end;

function Today: TDateTime; begin Result := Date end;
function Yesterday: TDateTime; begin Result := Date - 1 end;
function Tomorrow: TDateTime; begin Result := Date + 1 end;
function DateOf(Value: TDateTime): TDateTime; begin Result := Int(Value) end;
function TimeOf(Value: TDateTime): TDateTime; begin Result := Frac(Value) end;
function YearOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Year end;
function MonthOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Month end;
function DayOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Day end;
function HourOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Hour end;
function MinuteOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Minute end;
function SecondOf(Value: TDateTime): Word; begin Result := PartsOf(Value).Second end;
function MilliSecondOf(Value: TDateTime): Word; begin Result := PartsOf(Value).MilliSecond end;

function DayOfTheWeek(Value: TDateTime): Word; begin Result := (DayOfWeek(Value) + 5) mod 7 + 1 end;
function DayOfTheMonth(Value: TDateTime): Word; begin Result := DayOf(Value) end;
function DayOfTheYear(Value: TDateTime): Word; begin Result := Trunc(DateOf(Value) - StartOfTheYear(Value)) + 1 end;
function MonthOfTheYear(Value: TDateTime): Word; begin Result := MonthOf(Value) end;
function WeekOfTheYear(Value: TDateTime): Word; begin Result := (DayOfTheYear(StartOfTheWeek(Value) + 3) + 6) div 7 end;
function WeekOf(Value: TDateTime): Word; begin Result := WeekOfTheYear(Value) end;

function IsInLeapYear(Value: TDateTime): Boolean; begin Result := IsLeapYear(YearOf(Value)) end;
function DaysInAYear(Year: Word): Word; begin Result := 365 + Ord(IsLeapYear(Year)) end;
function DaysInAMonth(Year, Month: Word): Word; begin Result := MonthDays[IsLeapYear(Year), Month] end;
function DaysInYear(Value: TDateTime): Word; begin Result := DaysInAYear(YearOf(Value)) end;
function DaysInMonth(Value: TDateTime): Word; begin Result := DaysInAMonth(YearOf(Value), MonthOf(Value)) end;

function IsValidDate(Year, Month, Day: Word): Boolean;
var
  Value: TDateTime;
begin
  Result := TryEncodeDate(Year, Month, Day, Value);
end;

function IsValidTime(Hour, Minute, Second, Millisecond: Word): Boolean;
var
  Value: TDateTime;
begin
  Result := TryEncodeTime(Hour, Minute, Second, Millisecond, Value);
end;

function EncodeDateTime(Year, Month, Day, Hour, Minute, Second, Millisecond: Word): TDateTime;
begin
  Result := ComposeDateTime(EncodeDate(Year, Month, Day), EncodeTime(Hour, Minute, Second, Millisecond));
end;

procedure DecodeDateTime(Value: TDateTime; out Year, Month, Day, Hour, Minute, Second, Millisecond: Word);
begin
  DecodeDate(Value, Year, Month, Day);
  DecodeTime(Value, Hour, Minute, Second, Millisecond);
end;

function StartOfTheYear(Value: TDateTime): TDateTime; begin Result := EncodeDate(YearOf(Value), 1, 1) end;

function EndOfTheYear(Value: TDateTime): TDateTime;
begin
  Result := IncMilliSecond(StartOfTheYear(Value) + DaysInYear(Value), -1);
end;

function StartOfTheMonth(Value: TDateTime): TDateTime; begin Result := DateOf(Value) - DayOf(Value) + 1 end;

function EndOfTheMonth(Value: TDateTime): TDateTime;
begin
  Result := IncMilliSecond(StartOfTheMonth(Value) + DaysInMonth(Value), -1);
end;

function StartOfTheWeek(Value: TDateTime): TDateTime; begin Result := DateOf(Value) - DayOfTheWeek(Value) + 1 end;

function EndOfTheWeek(Value: TDateTime): TDateTime;
begin
  Result := IncMilliSecond(StartOfTheWeek(Value) + DaysPerWeek, -1);
end;

function StartOfTheDay(Value: TDateTime): TDateTime; begin Result := DateOf(Value) end;
function EndOfTheDay(Value: TDateTime): TDateTime; begin Result := IncMilliSecond(StartOfTheDay(Value) + 1, -1) end;

function IncYear(Value: TDateTime; Count: LongInt): TDateTime; begin Result := IncMonth(Value, 12 * Count) end;

function IncWeek(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncMilliSecond(Value, Count * DaysPerWeek * MSecsPerDay);
end;

function IncDay(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncMilliSecond(Value, Count * MSecsPerDay);
end;

function IncHour(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncMilliSecond(Value, Count * SecsPerHour * MSecsPerSec);
end;

function IncMinute(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncMilliSecond(Value, Count * SecsPerMin * MSecsPerSec);
end;

function IncSecond(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncMilliSecond(Value, Count * MSecsPerSec);
end;

function IncMilliSecond(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := TimeStampToDateTime(MSecsToTimeStamp(Instant(Value) + Count));
end;

function YearsBetween(A, B: TDateTime): LongInt; begin Result := Trunc(YearSpan(A, B)) end;
function MonthsBetween(A, B: TDateTime): LongInt; begin Result := Trunc(MonthSpan(A, B)) end;

function WeeksBetween(A, B: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(A, B) div (DaysPerWeek * MSecsPerDay);
end;

function DaysBetween(A, B: TDateTime): Int64; begin Result := MilliSecondsBetween(A, B) div MSecsPerDay end;

function HoursBetween(A, B: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(A, B) div (SecsPerHour * MSecsPerSec);
end;

function MinutesBetween(A, B: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(A, B) div (SecsPerMin * MSecsPerSec);
end;

function SecondsBetween(A, B: TDateTime): Int64; begin Result := MilliSecondsBetween(A, B) div MSecsPerSec end;
function MilliSecondsBetween(A, B: TDateTime): Int64; begin Result := Abs(Instant(A) - Instant(B)) end;
function YearSpan(A, B: TDateTime): Double; begin Result := DaySpan(A, B) / ApproxDaysPerYear end;
function MonthSpan(A, B: TDateTime): Double; begin Result := DaySpan(A, B) / ApproxDaysPerMonth end;
function WeekSpan(A, B: TDateTime): Double; begin Result := MilliSecondsBetween(A, B) / (DaysPerWeek * MSecsPerDay) end;
function DaySpan(A, B: TDateTime): Double; begin Result := MilliSecondsBetween(A, B) / MSecsPerDay end;
function HourSpan(A, B: TDateTime): Double; begin Result := MilliSecondsBetween(A, B) / (SecsPerHour * MSecsPerSec) end;

function MinuteSpan(A, B: TDateTime): Double;
begin
  Result := MilliSecondsBetween(A, B) / (SecsPerMin * MSecsPerSec);
end;

function SecondSpan(A, B: TDateTime): Double; begin Result := MilliSecondsBetween(A, B) / MSecsPerSec end;

function CompareDateTime(A, B: TDateTime): LongInt;
begin
  Result := Ord(Instant(A) > Instant(B)) - Ord(Instant(A) < Instant(B));
end;

function CompareDate(A, B: TDateTime): LongInt; begin Result := CompareDateTime(DateOf(A), DateOf(B)) end;
function CompareTime(A, B: TDateTime): LongInt; begin Result := CompareDateTime(ClockOf(A), ClockOf(B)) end;
function SameDateTime(A, B: TDateTime): Boolean; begin Result := CompareDateTime(A, B) = 0 end;
function SameDate(A, B: TDateTime): Boolean; begin Result := CompareDate(A, B) = 0 end;
function SameTime(A, B: TDateTime): Boolean; begin Result := CompareTime(A, B) = 0 end;
function IsSameDay(A, B: TDateTime): Boolean; begin Result := SameDate(A, B) end;
function IsToday(Value: TDateTime): Boolean; begin Result := SameDate(Value, Date) end;

function UniversalTimeToLocal(Value: TDateTime; Offset: LongInt): TDateTime;
var
  Shift: TDateTime;
begin
  Shift := EncodeTime(Abs(Offset) div MinsPerHour, Abs(Offset) mod MinsPerHour, 0, 0);
  if Offset < 0 then Result := Value - Shift else Result := Value + Shift;
end;

function LocalTimeToUniversal(Value: TDateTime; Offset: LongInt): TDateTime;
begin
  Result := UniversalTimeToLocal(Value, -Offset);
end;

function UniversalTimeToLocal(Value: TDateTime): TDateTime;
begin
  Result := UniversalTimeToLocal(Value, -GetLocalTimeOffset);
end;

function LocalTimeToUniversal(Value: TDateTime): TDateTime;
begin
  Result := LocalTimeToUniversal(Value, -GetLocalTimeOffset);
end;

function DateTimeToUnix(Value: TDateTime; IsUniversal: Boolean): Int64;
begin
  if not IsUniversal then Value := IncMinute(Value, GetLocalTimeOffset);
  Result := Round((Instant(Value) - Instant(UnixDateDelta)) / MSecsPerSec);
end;

function UnixToDateTime(Seconds: Int64; AsUniversal: Boolean): TDateTime;
begin
  Result := IncSecond(UnixDateDelta, Seconds);
  if not AsUniversal then Result := IncMinute(Result, -GetLocalTimeOffset);
end;

{$I dateutils/scanning.inc}
{$I dateutils/calendar_impl.inc}
{$I dateutils/periods_impl.inc}
{$I dateutils/exchange_impl.inc}

end.
