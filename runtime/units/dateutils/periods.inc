{ Weeks and weekdays within a month, ranges, and periods in years, months and days. }

const
  YearsPerDecade = 10; YearsPerCentury = 100; YearsPerMillennium = 1000;
  DaysPerYear: array[Boolean] of Word = (365, 366);
  MonthJanuary = 1; MonthFebruary = 2; MonthMarch = 3; MonthApril = 4; MonthMay = 5; MonthJune = 6; MonthJuly = 7;
  MonthAugust = 8; MonthSeptember = 9; MonthOctober = 10; MonthNovember = 11; MonthDecember = 12;

function TryEncodeDateDay(Year, Day: Word; out Value: TDateTime): Boolean;
function TryEncodeDateWeek(Year, Week: Word; out Value: TDateTime; WeekDay: Word = 1): Boolean;
function TryRecodeDateTime(Old: TDateTime; Year, Month, Day, Hour, Minute, Second, Millisecond: Word;
  out Value: TDateTime): Boolean;
{ A week belongs to the month that has its Thursday. }
function IsValidDateMonthWeek(Year, Month, Week, WeekDay: Word): Boolean;
function TryEncodeDateMonthWeek(Year, Month, Week, WeekDay: Word; out Value: TDateTime): Boolean;
function EncodeDateMonthWeek(Year, Month, Week, WeekDay: Word): TDateTime;
procedure DecodeDateMonthWeek(Value: TDateTime; out Year, Month, Week, WeekDay: Word);
{ Such as the third Monday of May. }
function TryEncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay: Word; out Value: TDateTime): Boolean;
function EncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay: Word): TDateTime;
procedure DecodeDayOfWeekInMonth(Value: TDateTime; out Year, Month, Nth, WeekDay: Word);
{ The hours may be more than a day's. }
function TryEncodeTimeInterval(Hours, Minutes, Seconds, Milliseconds: Word; out Value: TDateTime): Boolean;
function EncodeTimeInterval(Hours, Minutes, Seconds, Milliseconds: Word): TDateTime;

function SecondOfTheHour(Value: TDateTime): Word;
function MilliSecondOfTheHour(Value: TDateTime): LongWord;
function MilliSecondOfTheMinute(Value: TDateTime): LongWord;
function IsSameMonth(A, B: TDateTime): Boolean;
procedure PeriodBetween(A, B: TDateTime; out Years, Months, Days: Word);
function DateTimeInRange(Value, First, Last: TDateTime; WithEnds: Boolean = True): Boolean;
function DateInRange(Value, First, Last: TDateTime; WithEnds: Boolean = True): Boolean;
{ The range may run through midnight. }
function TimeInRange(Value, First, Last: TDateTime; WithEnds: Boolean = True): Boolean;

{ These two go by the calendar if IsExact, and else by the mean length. }
function MonthsBetween(A, B: TDateTime; IsExact: Boolean): LongInt;
function YearsBetween(A, B: TDateTime; IsExact: Boolean): LongInt;
{ A week belongs to the year and the month of its Thursday. }
function WeekOfTheYear(Value: TDateTime; out Year: Word): Word;
function WeekOfTheMonth(Value: TDateTime; out Year, Month: Word): Word;
procedure InvalidDateTimeError(Year, Month, Day, Hour, Minute, Second, Millisecond: Word; Base: TDateTime = 0);
procedure InvalidDateWeekError(Year, Week, Day: Word);
procedure InvalidDateDayError(Year, Day: Word);
procedure InvalidDateMonthWeekError(Year, Month, Week, Day: Word);
procedure InvalidDayOfWeekInMonthError(Year, Month, Number, Day: Word);
