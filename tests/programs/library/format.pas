{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils;

procedure Show(D: Double);
begin
  WriteLn(FloatToStr(D), '|', Format('%g|%e|%f|%n|%m|%.3e|%.4g|%.0f|%10.4f', [D, D, D, D, D, D, D, D, D]));
  WriteLn(FloatToStrF(D, ffExponent, 4, 1), '|', FloatToStrF(D, ffGeneral, 3, 2), '|', FloatToStrF(D, ffFixed, 8, 2),
    '|', FloatToStrF(D, ffNumber, 15, 1), '|', FormatFloat('#,##0.00', D), '|', FormatFloat('0.00E+00', D),
    '|', FormatFloat('000.0## "kg"', D), '|', FormatFloat('0;(0);zero', D));
end;

var Settings: TFormatSettings; C: Currency; Short: ShortString;
begin
  Show(0); Show(0.1); Show(1234567.891); Show(-2.5); Show(1e15); Show(0.00001234); Show(1.005); Show(999.999);
  Short := 'short';
  WriteLn(Format('%5d|%-5d|%.3d|%x|%x|%.4x|%u|%d', [1, 2, -3, 255, -1, 10, -1, Low(Int64)]));
  WriteLn(Format('%8.2s|%*d|%%|%s|%s|%-7s|%0:s|%1:d', ['abc', 4, 7, 'c', PChar('p'), Short]));
  C := 1234.565;
  WriteLn(CurrToStr(C), ' ', CurrToStrF(C, ffNumber, 2), ' ', Format('%.2f', [C]), ' ', FloatToStr(7));
  Settings := DefaultFormatSettings;
  Settings.DecimalSeparator := ',';
  Settings.ThousandSeparator := '.';
  WriteLn(Format('%n', [1234.5], Settings), ' ', StrToFloat('2,5', Settings):0:1);
  DecimalSeparator := ';';
  WriteLn(FloatToStr(0.5));
end.
