program ScannedDates;
{$mode objfpc}{$H+}
uses SysUtils, DateUtils;

var
  Settings: TFormatSettings;

procedure Show(const Picture, Text: string; Start: Integer = 1);
begin
  try
    WriteLn(FormatDateTime('yyyy-mm-dd hh:nn:ss.zzz', ScanDateTime(Picture, Text, Settings, Start)));
  except
    on EConvertError do WriteLn(Text, ' is refused');
  end;
end;

begin
  Settings := DefaultFormatSettings;
  Settings.DateSeparator := '.';
  Settings.ShortDateFormat := 'dd/mm/yyyy';
  Show('yyyy"-"mm"-"dd"T"hh":"nn":"ss', '2024-02-29T13:04:05');
  Show('yyyymmdd"T"hhnnss', '20240229T130405');
  Show('dd/mm/yy hh:mm:ss.zzz', '29.02.24 13:04:05.067');
  Show('yymmdd', '240229');
  Show('dddd, d mmmm yyyy', 'thursday, 29 February 2024');
  Show('ddd d mmm yyyy', 'Thu 29 Feb 2024');
  Show('h:nn am/pm', '1:04 pm');
  Show('h:nn a/p', '11:04 p');
  Show('ddddd tt', '29.02.2024 13:04:05');
  Show('yyyy?mm?dd'#9'hh', '2024x02y29    13');
  Show('yyyy-mm-dd', 'on 2024-02-29', 4);
  Show('yyyy-mm-dd', '2024/02/29');
  Show('yyyy-mm-dd', '2023-02-29');
  Show('yyyy-mm-dd', '2024-02');
  Show('yyyy-mm-dd hh:nn', '2024-02-29');
  Show('yyyy-mm-dd hh:nn:ss', '2024-02-29 13:04');
  Show('yyyy-mm', '2024-02');
  Show('d mmm yyyy', '29 Foo 2024');
end.
