{ test: no leaks }
{$mode objfpc}{$H+}
uses StrUtils;
const Text = '  the quick,,brown fox';
var S: string;
begin
  WriteLn(ReverseString('abc'), DupeString('ab', 3), MidStr(Text, 3, 3), StuffString('abcd', 2, 2, '--'), IfThen(False, 'a', 'b'));
  WriteLn(PosEx('o', Text, 17), ' ', RPos('o', Text), ' ', NPos(',', Text, 2), ' ', PosSet(['q', 'x'], Text));
  WriteLn(ContainsText(Text, 'QUICK'), AnsiContainsStr(Text, 'QUICK'), StartsText('  T', Text), AnsiEndsStr('fox', Text), AnsiIndexText('B', ['a', 'b']));
  WriteLn(WordCount(Text, [' ', ',']), ExtractWord(3, Text, [' ', ',']), '|', ExtractWord(9, Text, [' ']), '|', ExtractDelimited(3, Text, [',']));
  WriteLn('[', PadLeft('a', 3), '][', PadRight('a', 3), '][', PadCenter('ab', 7), '][', AddChar('0', '7', 3), ']');
  WriteLn(DelSpace(Text), '|', DelSpace1('a   b'), '|', TrimSet('--a-b--', ['-']), '|', AnsiProperCase(Text, StdWordDelims), ReplaceText('aA', 'a', 'b'));
  S := 'key=value';
  WriteLn(Copy2SymbDel(S, '='), '|', S, '|', Length(SplitString('a b c', ' ')));
  WriteLn(IntToRoman(1994), ' ', RomanToInt('MMXXIV'), ' ', IntToBin(5, 4), ' ', Dec2Numb(255, 4, 16), ' ', Numb2Dec('z', 36), ' ', Hex2Dec('ff'), ' ', Numb2USA('1234567'));
end.
