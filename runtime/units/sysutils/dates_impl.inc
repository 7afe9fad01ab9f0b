function FromUnixMilliseconds(Milliseconds: Int64): TDateTime;
begin
  Result := TimeStampToDateTime(MSecsToTimeStamp(Milliseconds + Int64(DateDelta + UnixDateDelta) * MSecsPerDay));
end;

function Now: TDateTime; begin Result := FromUnixMilliseconds(LocalMilliseconds) end;
function Date: TDateTime; begin Result := Int(Now) end;
function Time: TDateTime; begin Result := Frac(Now) end;

function CurrentYear: Word;
var
  Month, Day: Word;
begin
  DecodeDate(Now, Result, Month, Day);
end;

procedure GetLocalTime(var Parts: TSystemTime); begin DateTimeToSystemTime(Now, Parts) end;
function GetLocalTimeOffset: LongInt; begin Result := -ZoneOffset(ReadClock(WallClock).Seconds) div SecsPerMin end;
function GetTickCount64: QWord; begin Result := SteadyMilliseconds end;
function GetTickCount: LongWord; begin Result := SteadyMilliseconds end;
procedure Sleep(Milliseconds: Cardinal); begin Pause(Milliseconds) end;

function IsLeapYear(Year: Word): Boolean;
begin
  Result := (Year mod 4 = 0) and ((Year mod 100 <> 0) or (Year mod 400 = 0));
end;

function TryEncodeDate(Year, Month, Day: Word; out Value: TDateTime): Boolean;
begin
  Result := (Year >= 1) and (Year <= 9999) and (Month >= 1) and (Month <= 12)
    and (Day >= 1) and (Day <= MonthDays[IsLeapYear(Year), Month]);
  if Result then Value := DayNumber(Year, Month, Day) + UnixDateDelta;
end;

function TryEncodeTime(Hour, Minute, Second, Millisecond: Word; out Value: TDateTime): Boolean;
begin
  Result := (Hour < HoursPerDay) and (Minute < MinsPerHour) and (Second < SecsPerMin) and (Millisecond < MSecsPerSec);
  if Result
    then Value := (((Hour * MinsPerHour + Minute) * SecsPerMin + Second) * MSecsPerSec + Millisecond) / MSecsPerDay;
end;

function EncodeDate(Year, Month, Day: Word): TDateTime;
begin
  if not TryEncodeDate(Year, Month, Day, Result) then
    raise EConvertError.CreateFmt('%d-%d-%d is not a valid date specification', [Year, Month, Day]);
end;

function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
begin
  if not TryEncodeTime(Hour, Minute, Second, Millisecond, Result) then
    raise EConvertError.CreateFmt('%d:%d:%d.%d is not a valid time specification', [Hour, Minute, Second, Millisecond]);
end;

function ComposeDateTime(Day, TimeOfDay: TDateTime): TDateTime;
begin
  if Day < 0 then Result := Int(Day) - Abs(Frac(TimeOfDay)) else Result := Int(Day) + Abs(Frac(TimeOfDay));
end;

function DateTimeToTimeStamp(Value: TDateTime): TTimeStamp;
var
  Milliseconds: Int64;
begin
  Milliseconds := Round(Value * MSecsPerDay);
  Result.Date := Milliseconds div MSecsPerDay + DateDelta;
  Result.Time := Abs(Milliseconds) mod MSecsPerDay;
end;

function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
begin
  Result := ComposeDateTime(Stamp.Date - DateDelta, Stamp.Time / MSecsPerDay);
end;

function TimeStampToMSecs(const Stamp: TTimeStamp): Comp;
begin
  Result := Int64(Stamp.Date) * MSecsPerDay + Stamp.Time;
end;

function MSecsToTimeStamp(Milliseconds: Comp): TTimeStamp;
begin
  Result.Date := Round(Milliseconds) div MSecsPerDay;
  Result.Time := Round(Milliseconds) mod MSecsPerDay;
end;

procedure DecodeDate(Value: TDateTime; out Year, Month, Day: Word);
begin
  SplitDayNumber(DateTimeToTimeStamp(Value).Date - DateDelta - UnixDateDelta, Year, Month, Day);
end;

procedure DecodeTime(Value: TDateTime; out Hour, Minute, Second, Millisecond: Word);
var
  Milliseconds: LongInt;
begin
  Milliseconds := DateTimeToTimeStamp(Value).Time;
  Hour := Milliseconds div (SecsPerHour * MSecsPerSec);
  Minute := Milliseconds div (SecsPerMin * MSecsPerSec) mod MinsPerHour;
  Second := Milliseconds div MSecsPerSec mod SecsPerMin;
  Millisecond := Milliseconds mod MSecsPerSec;
end;

function DayOfWeek(Value: TDateTime): LongInt; begin Result := DateTimeToTimeStamp(Value).Date mod 7 + 1 end;

function IncMonth(Value: TDateTime; Months: LongInt): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Value, Year, Month, Day);
  Inc(Months, 12 * Year + Month - 1);
  Year := Greater(Months, 0) div 12;
  Month := Greater(Months, 0) mod 12 + 1;
  Result := ComposeDateTime(EncodeDate(Year, Month, Lesser(Day, MonthDays[IsLeapYear(Year), Month])), Value);
end;

procedure ReplaceDate(var Value: TDateTime; Day: TDateTime); begin Value := ComposeDateTime(Day, Value) end;
procedure ReplaceTime(var Value: TDateTime; TimeOfDay: TDateTime); begin Value := ComposeDateTime(Value, TimeOfDay) end;

procedure DateTimeToSystemTime(Value: TDateTime; out Parts: TSystemTime);
begin
  DecodeDate(Value, Parts.Year, Parts.Month, Parts.Day);
  DecodeTime(Value, Parts.Hour, Parts.Minute, Parts.Second, Parts.Millisecond);
  Parts.DayOfWeek := DayOfWeek(Value) - 1;
end;

function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
begin
  with Parts do
    Result := ComposeDateTime(EncodeDate(Year, Month, Day), EncodeTime(Hour, Minute, Second, Millisecond));
end;

function FileDateToDateTime(FileDate: Int64): TDateTime;
begin
  Result := FromUnixMilliseconds(ToLocalTime(FileDate) * MSecsPerSec);
end;

function DateTimeToFileDate(Value: TDateTime): Int64;
begin
  Result := FromLocalTime(Round((Value - UnixDateDelta) * SecsPerDay));
end;

function DecodeDateFully(Value: TDateTime; out Year, Month, Day, WeekDay: Word): Boolean;
begin
  DecodeDate(Value, Year, Month, Day);
  WeekDay := DayOfWeek(Value);
  Result := IsLeapYear(Year);
end;
