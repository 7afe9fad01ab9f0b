{ Between the system's time and the calendar. }
unit UnixUtil;

{$mode objfpc}{$H+}{$I-}

interface

{ The seconds by which local time is ahead of UTC now. }
function TZSeconds: LongInt;

function LocalToEpoch(Year, Month, Day, Hour, Minute, Second: Word): LongInt;
procedure EpochToLocal(Epoch: LongInt; var Year, Month, Day, Hour, Minute, Second: Word);
function GregorianToJulian(Year, Month, Day: LongInt): LongInt;
procedure JulianToGregorian(Julian: LongInt; var Year, Month, Day: Word);

implementation

uses SysHost;

{$I linux.inc}

const
  JulianDayOf1970 = 2440588;

function TZSeconds: LongInt; begin Result := ZoneOffset(ReadClock(WallClock).Seconds) end;

function LocalToEpoch(Year, Month, Day, Hour, Minute, Second: Word): LongInt;
begin
  Result := FromLocalTime(DayNumber(Year, Month, Day) * SecondsPerDay + Hour * 3600 + Minute * 60 + Second);
end;

procedure EpochToLocal(Epoch: LongInt; var Year, Month, Day, Hour, Minute, Second: Word);
var
  Time: Int64;
begin
  Time := ToLocalTime(Epoch) + JulianDayOf1970 * SecondsPerDay;
  JulianToGregorian(Time div SecondsPerDay, Year, Month, Day);
  Hour := Time div 3600 mod 24;
  Minute := Time div 60 mod 60;
  Second := Time mod 60;
end;

function GregorianToJulian(Year, Month, Day: LongInt): LongInt; begin Result := DayNumber(Year, Month, Day) + JulianDayOf1970 end;

procedure JulianToGregorian(Julian: LongInt; var Year, Month, Day: Word);
begin
  SplitDayNumber(Julian - JulianDayOf1970, Year, Month, Day);
end;

end.
