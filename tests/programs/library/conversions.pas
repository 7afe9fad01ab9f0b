{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils;
var I: Integer; D: Double;
begin
  WriteLn(IntToStr(-5), ' ', IntToStr(High(QWord)), ' ', IntToHex(255, 4), ' ', IntToHex(-1, 2), ' ', IntToHex(Int64(1) shl 40, 1));
  WriteLn(StrToInt(' 42'), ' ', StrToInt('$10'), ' ', StrToIntDef('4 2', -1), ' ', StrToInt64('12345678901'), ' ', TryStrToInt('', I));
  WriteLn(StrToFloat(' 1.5 '):0:1, ' ', StrToFloatDef('1,5', -1):0:1, ' ', TryStrToFloat('1e3', D), D:7:1, ' ', StrToCurr('0.1234'):0:4);
  WriteLn(BoolToStr(True), BoolToStr(False, True), BoolToStr(True, 'yes', 'no'), StrToBool('true'), StrToBool('0'));
  WriteLn(UpperCase('aé1'), LowerCase('ABC'), '[', Trim(#9' a b '), '][', TrimLeft(' a '), '][', TrimRight(' a '), ']');
  WriteLn(CompareStr('a', 'c'), ' ', CompareText('ABC', 'abd'), ' ', CompareStr('abcd', 'a'), AnsiCompareText('a', 'Z'), ' ', SameText('Ab', 'aB'));
  WriteLn(QuotedStr('it''s'), AnsiDequotedStr('"a""b"', '"'), LeftStr('hello', 2), RightStr('hello', 9));
  WriteLn(StringReplace('aXbxc', 'x', '--', [rfReplaceAll, rfIgnoreCase]), StringReplace('aaa', 'a', 'b', []));
  WriteLn(IsValidIdent('_a1'), IsValidIdent('1a'), LastDelimiter('/.', 'a/b.c/d'));
  for I := 1 to 7 do
    try
      case I of
        1: StrToInt('x');
        2: StrToFloat('');
        3: StrToBool('maybe');
        4: Format('%d', ['text']);
        5: Format('%s %s', ['one']);
        6: EncodeDate(2023, 2, 29);
        7: StrToTime('25:00');
      end;
    except
      on E: EConvertError do WriteLn(E.Message);
    end;
end.
