{ Byte order, helpers on numbers, statistics at an address, numerals and words. }
{$mode objfpc}{$H+}
uses SysUtils, StrUtils, Math;
var
  Data: array[1..4] of Float = (1, 2, 4, 9);
  M1, M2, M3, M4, Skew, Kurtosis: Float;
  N: Integer;
  Big: Int64;
begin
  WriteLn(NtoBE(Word($1234)), ' ', BEtoN(LongInt(1)), ' ', NtoLE(Int64(7)), ' ', Align(13, 8));
  WriteLn(Integer.MaxValue, ' ', Byte.MinValue, ' ', Integer.Parse('-12'), ' ', Double.Parse('1.5').ToString(ffFixed, 9, 2));
  WriteLn(Integer.TryParse('x', N), ' ', Int64.TryParse('12345678901', Big), ' ', Big);
  WriteLn(FormatFloat('0.00;;Zero', -1.5), ' ', FormatFloat('0.00', -1.5), ' ', FormatFloat('0.00;;Zero', 0));
  WriteLn(IncludeLeadingPathDelimiter('a'), ExcludeLeadingPathDelimiter('/b'), Length(AdjustLineBreaks('a'#13#10'b'#13)));
  WriteLn(string('xaxbx').LastIndexOfAny(['a', 'b']), string('xaxbx').TrimStart(['x']), string('xaxbx').TrimEnd(['x']));

  WriteLn(Sum(PFloat(@Data), 3):0:1, ' ', MaxValue(PFloat(@Data), 3):0:1, ' ', StdDev(PFloat(@Data), 4):0:4);
  MomentSkewKurtosis(Data, M1, M2, M3, M4, Skew, Kurtosis);
  WriteLn(M1:0:3, ' ', M2:0:3, ' ', M3:0:3, ' ', M4:0:3, ' ', Skew:0:3, ' ', Kurtosis:0:3, ' ', DegNormalize(-30):0:0);

  WriteLn(TryRomanToInt('IIII', N, rcsStrict), ' ', RomanToInt('IIII'), ' ', RomanToIntDef('?', 7));
  WriteLn(ExtractWordPos(2, 'one  two', [' '], N), ' ', N);
  WriteLn(StringsReplace('a cat, a Dog', ['cat', 'dog'], ['dog', 'cat'], [rfReplaceAll, rfIgnoreCase]));
end.
