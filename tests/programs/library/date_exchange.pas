{ DateUtils: ISO 8601, other counts of days, and periods. Math: annuities. }
program DateExchange;
{$mode objfpc}{$H+}
uses SysUtils, DateUtils, Math;

const
  Stamps: array[0..10] of string = ('2024-02-29T10:20:30Z', '2024-02-29 10:20:30', '20240229T102030+0130',
    '2024-02-29T23:20:30.123-05:00', '2024-02-29T10:20+02', '2024-02-30T10:20:30', '2024-02-29', '2024-02-29T25:00:00',
    '2024-02-29T10:20:30.5', '', 'soon');

function Shown(Value: TDateTime): string; begin Result := FormatDateTime('yyyy-mm-dd hh:nn:ss.zzz', Value) end;

var
  Stamp: string;
  Value: TDateTime;
  Year, Month, Week, Day: Word;
  I: Integer;
  When: TPaymentTime;
begin
  for Stamp in Stamps do WriteLn(Stamp:30, ' ', Shown(ISO8601ToDateDef(Stamp, 0.0)));
  WriteLn(TryISOStrToDateTime(Stamps[3], Value), ' ', DateToISO8601(Value));
  try ISO8601ToDate('soon') except on E: EConvertError do WriteLn(E.Message) end;
  for I := 0 to 11 do
  begin
    Value := EncodeDate(2023, 12, 28) + I * 31.25;
    Write(DateTimeToJulianDate(Value):0:3, ' ', Shown(ModifiedJulianDateToDateTime(DateTimeToModifiedJulianDate(Value))), ' ',
      DateTimeToMac(Value), ' ', DateTimeToDosDateTime(Value), ' ', DosDateTimeToDateTime(DateTimeToDosDateTime(Value)) = Value);
    DecodeDateMonthWeek(Value, Year, Month, Week, Day);
    Write(Month:3, Week:2, Day:2, EncodeDateMonthWeek(Year, Month, Week, Day):6:0);
    DecodeDayOfWeekInMonth(Value, Year, Month, Week, Day);
    Write(Month:3, Week:2, Day:2, EncodeDayOfWeekInMonth(Year, Month, Week, Day):6:0);
    PeriodBetween(Value, EncodeDate(2021, 1 + I, 28 + I mod 2 * Ord(I > 1) * 2), Year, Month, Day);
    WriteLn(Year:3, Month:3, Day:3, TimeInRange(Value, 0.75, 0.25):6, TimeInRange(Value, 0.25, 0.75, False):6);
  end;
  WriteLn(TryEncodeDayOfWeekInMonth(2023, 2, 5, 1, Value), TryEncodeDateDay(2023, 366, Value), TryEncodeDateWeek(2020, 53, Value));
  WriteLn(EncodeTimeInterval(36, 30, 0, 0):0:4, ' ', SecondOfTheHour(0.52), ' ', MilliSecondOfTheMinute(0.52), ' ', IsSameMonth(2, 32));
  for When in TPaymentTime do
    WriteLn(FutureValue(0.03, 10, -100, -1000, When):0:6, ' ', PresentValue(0.03, 10, -100, 5000, When):0:6, ' ',
      Payment(0.005, 360, 200000, 0, When):0:6, ' ', NumberOfPeriods(0.01, -100, 5000, 0, When):0:6, ' ',
      InterestRate(48, -200, 8000, 0, When):0:7, ' ', Payment(0, 10, 100, 0, When):0:1);
end.
