{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils, DateUtils;
var D, E: TDateTime; Year, Month, Day: Word; I: Integer;
begin
  D := EncodeDate(2024, 3, 5) + EncodeTime(14, 7, 9, 45);
  WriteLn(D:0:6, ' ', DayOfWeek(D), ' ', DateToStr(D), ' ', TimeToStr(D), ' ', DateTimeToStr(D), ' ', DateTimeToStr(Int(D)));
  WriteLn(FormatDateTime('yyyy-mm-dd hh:nn:ss.zzz|d/m/yy|hh:mm|h:n am/pm|ddd dddd mmm mmmm|dddddd|"at" t', D));
  for I := -3 to 3 do
  begin
    DecodeDate(I * 36525 + 60, Year, Month, Day);
    WriteLn(Year, '-', Month, '-', Day, ' ', IsLeapYear(Year));
  end;
  WriteLn(FormatDateTime('yyyy-mm-dd', IncMonth(EncodeDate(2024, 1, 31), 1)), FormatDateTime(' yyyy-mm-dd', IncMonth(D, -15)));
  WriteLn(StrToDate('25-12-2020'):0:0, ' ', StrToTime('6:30 PM'):0:4, ' ', StrToDateTime('1-2-2003 04:05:06'):0:5, ' ', TryStrToDate('31-2-2020', E));
  E := EncodeDateTime(2021, 1, 3, 23, 59, 59, 0);
  WriteLn(YearsBetween(D, E), ' ', MonthsBetween(D, E), ' ', DaysBetween(D, E), ' ', HoursBetween(D, E), ' ', SecondsBetween(D, E));
  WriteLn(DayOfTheWeek(E), ' ', DayOfTheYear(D), ' ', WeekOfTheYear(E), ' ', DaysInMonth(D), ' ', CompareDate(D, E));
  WriteLn(DateTimeToStr(IncSecond(E)), '|', DateTimeToStr(EndOfTheMonth(D)), '|', DateTimeToStr(StartOfTheWeek(D)), '|', DateToStr(IncDay(D, 30)));
  WriteLn(DateTimeToUnix(E), ' ', DateTimeToStr(UnixToDateTime(1000000000)), ' ', ScanDateTime('yyyy-mm-dd hh:nn', '2020-07-04 12:00'):0:1);
  WriteLn(DateToStr(ScanDateTime('dd?mmm?yy', '03-MAR-24')), ' ', DateToStr(ScanDateTime('yyyymmdd', '20200704')));
  WriteLn(YearOf(Now) >= 2024);
end.
