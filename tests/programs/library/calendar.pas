{ DateUtils: weeks, parts of a date, and periods. }
{$mode objfpc}{$H+}
uses SysUtils, DateUtils;

procedure Show(Value: TDateTime);
begin
  Write(FormatDateTime('yyyy-mm-dd hh:nn:ss.zzz', Value), '  ');
end;

var
  Day: TDateTime;
  Year, Week, Number: Word;
  Y: Integer;
begin
  for Y := 2019 to 2022 do
  begin
    Day := EncodeDateTime(Y, 1, 2, 13, 14, 15, 16);
    DecodeDateWeek(Day, Year, Week, Number);
    WriteLn(WeeksInAYear(Y), ' ', Year, ' ', Week, ' ', Number, ' ', WeekOfTheMonth(Day), ' ', NthDayOfWeek(Day + 20),
      ' ', IsPM(Day), ' ', IsValidDateWeek(Y, 53, 1), ' ', IsValidDateDay(Y, 366));
    WriteLn(HourOfTheYear(Day), ' ', MinuteOfTheMonth(Day), ' ', SecondOfTheWeek(Day), ' ', MilliSecondOfTheDay(Day));
    Show(EncodeDateWeek(Y, 10, 3)); Show(EncodeDateDay(Y, 60)); Show(EndOfAMonth(Y, 2)); Show(EndOfAWeek(Y, 1));
    WriteLn;
    Show(RecodeYear(Day, 2000)); Show(RecodeMinute(Day, 0)); Show(RecodeDate(Day, 1999, 9, 9)); Show(EndOfAYear(Y));
    WriteLn;
  end;
  WriteLn(WithinPastDays(Day, Day - 3.5, 3), ' ', WithinPastHours(Day, Day - 1, 23), ' ', PreviousDayOfWeek(1));
  WriteLn(TryEncodeDateTime(2021, 2, 29, 0, 0, 0, 0, Day), ' ', DecodeDateFully(36585, Year, Week, Number, Number));
  Show(FileDateToDateTime(DateTimeToFileDate(EncodeDateTime(2001, 2, 3, 4, 5, 6, 0))));
  WriteLn;
end.
