{ Local time. $TZ names a zone's file (RFC 8536) or is a POSIX rule, such as CET-1CEST,M3.5.0,M10.5.0/3.
  A file lists the moments at which the clocks were changed, and ends with such a rule for all later times.
  A zone that cannot be understood is UTC. }

type
  { From the moment At on, Seconds holds. }
  TZoneStep = record
    At, Seconds: Int64;
  end;
  TZoneSteps = array of TZoneStep;

  { The forms Jn, n and Mm.w.d. }
  TYearDayForm = (WithoutLeapDay, FromZero, ByWeek);
  TClockChange = record
    Form: TYearDayForm;
    Month, Week, Day, Time: Int64;
  end;

var
  Zone: record
    IsLoaded: Boolean;
    FirstOffset: Int64;
    Offsets, LeapSeconds: TZoneSteps;
    HasRule, HasSummer: Boolean;
    Standard, Summer: Int64;
    SummerStart, SummerEnd: TClockChange;
  end;

{ Sets the zone's rule, if the whole text is one. }
function ReadZoneRule(const Text: string): Boolean;
type
  TCharacters = set of Char;
var
  Next: SizeInt;
  IsSound: Boolean;

  function Sees(const Wanted: TCharacters): Boolean;
  begin
    Result := (Next <= Length(Text)) and (Text[Next] in Wanted);
  end;

  function Skips(Wanted: Char): Boolean;
  begin
    Result := Sees([Wanted]);
    if Result then Inc(Next);
  end;

  procedure Require(Condition: Boolean);
  begin
    IsSound := IsSound and Condition;
  end;

  procedure SkipName;
  var
    Start: SizeInt;
    IsQuoted: Boolean;
  begin
    IsQuoted := Skips('<');
    Start := Next;
    while Sees(['A'..'Z', 'a'..'z']) or IsQuoted and Sees(['0'..'9', '+', '-']) do Inc(Next);
    Require((Next - Start >= 3) and (not IsQuoted or Skips('>')));
  end;

  function Number(Least, Most: Int64): Int64;
  begin
    Require(Sees(['0'..'9']));
    Result := 0;
    while Sees(['0'..'9']) and (Result <= Most) do
    begin
      Result := 10 * Result + Ord(Text[Next]) - Ord('0');
      Inc(Next);
    end;
    Require((Result >= Least) and (Result <= Most));
  end;

  function Duration(MostHours: Int64): Int64;
  var
    IsNegative: Boolean;
  begin
    IsNegative := not Skips('+') and Skips('-');
    Result := 3600 * Number(0, MostHours);
    if Skips(':') then Inc(Result, 60 * Number(0, 59));
    if Skips(':') then Inc(Result, Number(0, 59));
    if IsNegative then Result := -Result;
  end;

  function Change: TClockChange;
  begin
    Result := Default(TClockChange);
    Require(Skips(','));
    if Skips('J') then Result.Day := Number(1, 365)
    else if Skips('M') then
    begin
      Result.Form := ByWeek;
      Result.Month := Number(1, 12);
      Require(Skips('.'));
      Result.Week := Number(1, 5);
      Require(Skips('.'));
      Result.Day := Number(0, 6);
    end
    else
    begin
      Result.Form := FromZero;
      Result.Day := Number(0, 365);
    end;
    if Skips('/') then Result.Time := Duration(167) else Result.Time := 2 * 3600;
  end;

begin
  Next := 1;
  IsSound := True;
  SkipName;
  { A rule counts its offsets westwards. }
  Zone.Standard := -Duration(24);
  Zone.HasSummer := Next <= Length(Text);
  if Zone.HasSummer then
  begin
    SkipName;
    if (Next > Length(Text)) or Sees([',']) then Zone.Summer := Zone.Standard + 3600 else Zone.Summer := -Duration(24);
    { POSIX leaves the dates open then, and those of the United States are the custom. }
    if IsSound and (Next > Length(Text)) then Exit(ReadZoneRule(Text + ',M3.2.0,M11.1.0'));
    Zone.SummerStart := Change;
    Zone.SummerEnd := Change;
  end;
  Zone.HasRule := IsSound and (Next > Length(Text));
  Result := Zone.HasRule;
end;

{ The time on the wall at which the clocks change in a year. }
function ChangeTime(const Change: TClockChange; Year: Int64): Int64;
const
  { The weekday of 1 January 1970. }
  Thursday = 4;
  DaysBeforeMarch = 59;
var
  Day: Int64;
begin
  case Change.Form of
    FromZero: Day := DayNumber(Year, 1, 1 + Change.Day);
    WithoutLeapDay:
      if Change.Day > DaysBeforeMarch then Day := DayNumber(Year, 3, Change.Day - DaysBeforeMarch)
      else Day := DayNumber(Year, 1, Change.Day);
  else
    Day := DayNumber(Year, Change.Month, 1);
    Inc(Day, (Change.Day + 7 - (Day + Thursday) mod 7) mod 7 + 7 * (Change.Week - 1));
    { The fifth week stands for the last. }
    if Day >= DayNumber(Year + Change.Month div 12, Change.Month mod 12 + 1, 1) then Dec(Day, 7);
  end;
  Result := Day * SecondsPerDay + Change.Time;
end;

function OffsetByRule(UnixTime: Int64): Int64;
const
  { After 400 years, dates and weekdays repeat. }
  Cycle = Int64(146097) * SecondsPerDay;
var
  Latest, Year: Int64;
  ThisYear, Month, Day: Word;

  procedure Consider(Moment, Offset: Int64);
  begin
    if (Moment > UnixTime) or (Moment < Latest) then Exit;
    Latest := Moment;
    Result := Offset;
  end;

begin
  Result := Zone.Standard;
  if not Zone.HasSummer then Exit;
  UnixTime := UnixTime mod Cycle + 2 * Cycle;
  SplitDayNumber(UnixTime div SecondsPerDay, ThisYear, Month, Day);
  Latest := 0;
  { The last change so far decides. Its time of day may put it a week into another year. }
  for Year := ThisYear - 2 to ThisYear + 1 do
  begin
    Consider(ChangeTime(Zone.SummerStart, Year) - Zone.Standard, Zone.Summer);
    Consider(ChangeTime(Zone.SummerEnd, Year) - Zone.Summer, Zone.Standard);
  end;
end;

{ Sets the zone from the contents of a file, if they are sound. After a header with six counts come the moments
  of change, the kind of time that each brings, the kinds, their names, the leap seconds, and two tables of flags.
  From version 2 on, all that is there twice: with times of four bytes, and then of eight. }
function ReadZoneFile(const Data: string): Boolean;
const
  HeaderSize = 44;
  KindSize = 6;
  MostOffset = 26 * 3600;
var
  Start, TimeSize, Changes, Kinds, Leaps, KindsAt, LeapsAt, Finish, Kind, I: Int64;
  Offsets, LeapSeconds: TZoneSteps;

  function NumberAt(Offset, Size: Int64): Int64;
  var
    I: Int64;
  begin
    Result := ShortInt(Data[Offset + 1]);
    for I := 2 to Size do Result := Result shl 8 or Ord(Data[Offset + I]);
  end;

  function Count(Index: Int64): Int64;
  begin
    Result := NumberAt(Start - 24 + 4 * Index, 4) and $FFFFFFFF;
  end;

  function ReadsHeader(At, SizeOfTime: Int64): Boolean;
  begin
    Start := At + HeaderSize;
    if (Start > Length(Data)) or (Copy(Data, At + 1, 4) <> 'TZif') then Exit(False);
    TimeSize := SizeOfTime;
    Leaps := Count(2);
    Changes := Count(3);
    Kinds := Count(4);
    KindsAt := Start + Changes * (TimeSize + 1);
    LeapsAt := KindsAt + Kinds * KindSize + Count(5);
    Finish := LeapsAt + Leaps * (TimeSize + 4) + Count(0) + Count(1);
    Result := Finish <= Length(Data);
  end;

begin
  Result := False;
  if not ReadsHeader(0, 4) or (Data[5] <> #0) and not ReadsHeader(Finish, 8) or (Kinds = 0) then Exit;
  for I := 0 to Kinds - 1 do
    if Abs(NumberAt(KindsAt + I * KindSize, 4)) >= MostOffset then Exit;
  SetLength(Offsets, Changes);
  for I := 0 to Changes - 1 do
  begin
    Offsets[I].At := NumberAt(Start + I * TimeSize, TimeSize);
    Kind := Ord(Data[Start + Changes * TimeSize + I + 1]);
    if (Kind >= Kinds) or (I > 0) and (Offsets[I].At < Offsets[I - 1].At) then Exit;
    Offsets[I].Seconds := NumberAt(KindsAt + Kind * KindSize, 4);
  end;
  SetLength(LeapSeconds, Leaps);
  for I := 0 to Leaps - 1 do
  begin
    LeapSeconds[I].At := NumberAt(LeapsAt + I * (TimeSize + 4), TimeSize);
    LeapSeconds[I].Seconds := NumberAt(LeapsAt + I * (TimeSize + 4) + TimeSize, 4);
  end;
  Zone.FirstOffset := NumberAt(KindsAt, 4);
  Zone.Offsets := Offsets;
  Zone.LeapSeconds := LeapSeconds;
  { The rule stands on a line of its own. Without one, the last offset stays. }
  if (TimeSize = 8) and (Copy(Data, Finish + 1, 1) = #10) then
    ReadZoneRule(Copy(Data, Finish + 2, Pos(#10, Data, Finish + 2) - Finish - 2));
  Result := True;
end;

function ZoneFileContents(const Path: string): string;
const
  Piece = 4096;
  Longest = 1 shl 20;
  NoWaiting = &4000;
var
  Handle, Size, Count: Int64;
begin
  Result := '';
  Handle := PathCall(SysOpen, Path, NoWaiting);
  if Handle < 0 then Exit;
  Size := 0;
  repeat
    SetLength(Result, Size + Piece);
    Count := SystemCall(SysRead, Handle, PtrInt(@Result[Size + 1]), Piece);
    if Count > 0 then Inc(Size, Count);
  until (Count <= 0) or (Size >= Longest);
  SetLength(Result, Size);
  SystemCall(SysClose, Handle);
end;

procedure LoadZone;
var
  Name, Path: string;
  I: LongInt;
begin
  Zone.IsLoaded := True;
  Name := '/etc/localtime';
  { A $TZ that is set and empty means UTC. }
  for I := EnvironmentCount - 1 downto 0 do
    if Pos('TZ=', StrPas(EnvironmentEntry(I))) = 1 then Name := StrPas(EnvironmentEntry(I) + 3);
  if Pos(':', Name) = 1 then Delete(Name, 1, 1);
  Path := EnvironmentValue('TZDIR');
  if Path = '' then Path := '/usr/share/zoneinfo';
  if Pos('/', Name) = 1 then Path := Name else Path := Path + '/' + Name;
  if not ReadZoneFile(ZoneFileContents(Path)) then ReadZoneRule(Name);
end;

{ How many of the steps have been taken at a moment. }
function StepsUntil(const Steps: TZoneSteps; UnixTime: Int64): SizeInt;
var
  Beyond, Middle: SizeInt;
begin
  Result := 0;
  Beyond := Length(Steps);
  while Result < Beyond do
  begin
    Middle := (Result + Beyond) div 2;
    if Steps[Middle].At <= UnixTime then Result := Middle + 1 else Beyond := Middle;
  end;
end;

function ZoneOffset(UnixTime: Int64): Int64;
var
  Taken: SizeInt;
begin
  if not Zone.IsLoaded then LoadZone;
  Taken := StepsUntil(Zone.Offsets, UnixTime);
  if Zone.HasRule and (Taken = Length(Zone.Offsets)) then Result := OffsetByRule(UnixTime)
  else if Taken = 0 then Result := Zone.FirstOffset
  else Result := Zone.Offsets[Taken - 1].Seconds;
end;

{ A zone that lists leap seconds is for a system's clock that counts them. }
function ToLocalTime(UnixTime: Int64): Int64;
var
  Taken: SizeInt;
begin
  Result := UnixTime + ZoneOffset(UnixTime);
  Taken := StepsUntil(Zone.LeapSeconds, UnixTime);
  if Taken > 0 then Dec(Result, Zone.LeapSeconds[Taken - 1].Seconds);
end;

{ A time that the clocks show twice is taken the first time, and one that they skip by the offset before. }
function FromLocalTime(LocalTime: Int64): Int64;
var
  Later: Int64;
begin
  Result := 2 * LocalTime - SecondsPerDay - ToLocalTime(LocalTime - SecondsPerDay);
  Later := 2 * LocalTime + SecondsPerDay - ToLocalTime(LocalTime + SecondsPerDay);
  if (ToLocalTime(Result) <> LocalTime) and (ToLocalTime(Later) = LocalTime) then Result := Later;
end;
