{ Dates and times. A TDateTime counts days from 30 December 1899; its fraction is the time of day, and
  counts forwards even when the whole part is negative. }

const
  HoursPerDay = 24; MinsPerHour = 60; SecsPerMin = 60; MSecsPerSec = 1000;
  MinsPerDay = HoursPerDay * MinsPerHour;
  SecsPerHour = MinsPerHour * SecsPerMin;
  SecsPerDay = MinsPerDay * SecsPerMin;
  MSecsPerDay = SecsPerDay * MSecsPerSec;
  { The days to day 0 from the day before the year 1, and from day 0 to 1 January 1970. }
  DateDelta = 693594;
  UnixDateDelta = 25569;
  { The first and the last moment of the years 1 to 9999. }
  MinDateTime: TDateTime = -693593;
  MaxDateTime: TDateTime = 2958465.99999;
  { What to add to a Julian date. }
  JulianEpoch = TDateTime(-2415018.5);
  UnixEpoch = TDateTime(UnixDateDelta);

type
  TDayTable = array[1..12] of Word;

  TSystemTime = record
    Year, Month, Day, DayOfWeek, Hour, Minute, Second, Millisecond: Word;
  end;

  TTimeStamp = record
    Time, Date: LongInt;
  end;

const
  MonthDays: array[Boolean] of TDayTable = (
    (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31),
    (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));

function Now: TDateTime;
function Date: TDateTime;
function Time: TDateTime;
function CurrentYear: Word;
procedure GetLocalTime(var Parts: TSystemTime);
{ The minutes to add to local time to get UTC. }
function GetLocalTimeOffset: LongInt;
function GetTickCount64: QWord;
function GetTickCount: LongWord;
procedure Sleep(Milliseconds: Cardinal);

function IsLeapYear(Year: Word): Boolean;
function TryEncodeDate(Year, Month, Day: Word; out Value: TDateTime): Boolean;
function TryEncodeTime(Hour, Minute, Second, Millisecond: Word; out Value: TDateTime): Boolean;
function EncodeDate(Year, Month, Day: Word): TDateTime;
function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
function ComposeDateTime(Day, TimeOfDay: TDateTime): TDateTime;
procedure DecodeDate(Value: TDateTime; out Year, Month, Day: Word);
procedure DecodeTime(Value: TDateTime; out Hour, Minute, Second, Millisecond: Word);
{ Sunday is 1. }
function DayOfWeek(Value: TDateTime): LongInt;
function IncMonth(Value: TDateTime; Months: LongInt = 1): TDateTime;
procedure ReplaceDate(var Value: TDateTime; Day: TDateTime);
procedure ReplaceTime(var Value: TDateTime; TimeOfDay: TDateTime);
procedure DateTimeToSystemTime(Value: TDateTime; out Parts: TSystemTime);
function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
function DateTimeToTimeStamp(Value: TDateTime): TTimeStamp;
function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
function TimeStampToMSecs(const Stamp: TTimeStamp): Comp;
function MSecsToTimeStamp(Milliseconds: Comp): TTimeStamp;
function FileDateToDateTime(FileDate: Int64): TDateTime;

function FormatDateTime(const Picture: string; Value: TDateTime): string;
function FormatDateTime(const Picture: string; Value: TDateTime; const Settings: TFormatSettings): string;
procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime);
function DateToStr(Value: TDateTime): string;
function DateToStr(Value: TDateTime; const Settings: TFormatSettings): string;
function TimeToStr(Value: TDateTime): string;
function TimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
function DateTimeToStr(Value: TDateTime): string;
function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToDate(const S: string): TDateTime;
function TryStrToDate(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
function StrToDateDef(const S: string; Default: TDateTime): TDateTime;
function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToTime(const S: string): TDateTime;
function TryStrToTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
function StrToTimeDef(const S: string; Default: TDateTime): TDateTime;
function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToDateTime(const S: string): TDateTime;
function TryStrToDateTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
function StrToDateTimeDef(const S: string; Default: TDateTime): TDateTime;
function StrToDate(const S, Order: string; Separator: Char): TDateTime;

function DateTimeToFileDate(Value: TDateTime): Int64;
function DecodeDateFully(Value: TDateTime; out Year, Month, Day, WeekDay: Word): Boolean;

type
  PDayTable = ^TDayTable;
  TFormatDateTimeOption = (fdoInterval);
  TFormatDateTimeOptions = set of TFormatDateTimeOption;

function FormatDateTime(const Picture: string; Value: TDateTime; const Settings: TFormatSettings; Options: TFormatDateTimeOptions): string;
function FormatDateTime(const Picture: string; Value: TDateTime; Options: TFormatDateTimeOptions): string;
procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime; Options: TFormatDateTimeOptions);
procedure DateTimeToString(out S: string; const Picture: string; Value: TDateTime; const Settings: TFormatSettings; Options: TFormatDateTimeOptions = []);
function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings; ShowsMidnight: Boolean): string;
function DateTimeToStr(Value: TDateTime; ShowsMidnight: Boolean): string;
function StrToDateTimeDef(const S: string; Default: TDateTime; const Settings: TFormatSettings): TDateTime;
function StrToDate(const S: string; Separator: Char): TDateTime;
function TryStrToDate(const S: string; out Value: TDateTime; const Order: string; Separator: Char = #0): Boolean;
function TryStrToDate(const S: string; out Value: TDateTime; Separator: Char): Boolean;
function StrToDateDef(const S: string; Default: TDateTime; Separator: Char): TDateTime;
function StrToTime(const S: string; Separator: Char): TDateTime;
function TryStrToTime(const S: string; out Value: TDateTime; Separator: Char): Boolean;
function StrToTimeDef(const S: string; Default: TDateTime; Separator: Char): TDateTime;
procedure IncAMonth(var Year, Month, Day: Word; Months: LongInt = 1);
