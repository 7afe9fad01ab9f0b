{ Formats the lines of a report, and reads their numbers back. Input: 100000 }
program Reports;
{$mode objfpc}{$H+}
uses SysUtils;

const
  Articles: array[0..3] of string = ('bolt', 'washer', 'hexagon nut', 'wood screw');

var
  Count, I, Mark: Integer;
  Line: string;
  Total, Letters: Int64;
  Price, Sum: Double;
begin
  ReadLn(Count);
  Total := 0;
  Letters := 0;
  Sum := 0;
  for I := 1 to Count do
  begin
    Price := (I mod 4000) / 4;
    Line := Format('%6d;%-14s;%8.2f;%.4x;%d%% off', [I, Articles[I mod 4], Price, I mod 65536, I mod 30]);
    Mark := Pos(';', Line);
    Inc(Total, StrToInt(Trim(Copy(Line, 1, Mark - 1))));
    Sum := Sum + StrToFloat(Trim(Copy(Line, Mark + 16, 8)));
    Line := UpperCase(StringReplace(Line, ';', ' | ', [rfReplaceAll]));
    Line := Line + IntToStr(Total) + ' ' + IntToHex(I, 8) + ' ' + FloatToStr(Price);
    Inc(Letters, Length(Line) + StrToIntDef(IntToStr(I mod 977), 0));
  end;
  WriteLn(Total, ' ', Letters, ' ', Sum:0:2, ' ', Line);
end.
