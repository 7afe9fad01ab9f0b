{$mode objfpc}{$H+}
uses SysUtils;

procedure Decimal(Value: Extended; Precision, Decimals: LongInt);
var
  Parts: TFloatRec;
begin
  FloatToDecimal(Parts, Value, Precision, Decimals);
  Write(Parts.Negative, PChar(@Parts.Digits[0]), 'e', Parts.Exponent, ' ');
end;

var
  B: Byte; I: LongInt; D: Double; X: Extended; S: string; P: PChar; Buffer: array[0..40] of Char; Builder: TStringBuilder;
begin
  Decimal(123.456, 18, 2); Decimal(-0.00995, 2, 9); Decimal(999.9, 18, 0); Decimal(0, 5, 5); WriteLn;
  WriteLn(WrapText('The quick brown fox jumps over "the lazy dog" and runs far away', '|', [' '], 12));
  WriteLn(WrapText('one two|three four five six', '|', [' '], 10));
  WriteLn(SScanf('12 abc 2.5', '%d %s %f', [@I, @S, @X]), ' ', I, S, X:4:1);
  P := '"a""b" c'; S := AnsiExtractQuotedStr(P, '"'); WriteLn(S, '|', P);
  WriteLn(StringReplace('aXbxc', 'x', '--', [rfReplaceAll, rfIgnoreCase], I)); WriteLn(I);
  WriteLn(IsValidIdent('a.b', True), IsValidIdent('a.1', True, True), IsValidIdent('a.b'), ' ', BCDToInt($1234));
  WriteLn(specialize IfThen<LongInt>(True, 1, 2), StrToUIntDef('-1', 7), ' ', LongRec(I).Lo, ' ', TextToFloat('1.5', D, fvDouble), D:4:1);
  WriteLn(StrLFmt(Buffer, 5, '%d and more', [123]), ' ', FormatDateTime('[h]:nn', 1.5, [fdoInterval]), ' ', DateTimeToStr(1, True));
  B := 5; B.SetBit(7); B.ClearBit(0); I := -2;
  WriteLn(B, ' ', B.ToBinString, B.TestBit(2), ' ', I.ToHexString, ' ', Byte.Size, LongInt.ToString(4), True.ToString(TUseBoolStrs.True));
  D := -6; WriteLn(D.Sign, D.Exponent, ' ', D.Mantissa, ' ', D.SpecialType, Double.IsNan(Double.NaN), D.Bytes[7]);
  S := 'a,"b,c",,d';
  WriteLn(string.Join('|', S.Split([','], '"')), ' ', S.IndexOfAny(['c"', ',,']), S.LastIndexOf(',', 7), S.IndexOfUnQuoted(',', '"', '"', 2), string.Join('+', [1, 'x', True]));
  WriteLn(string.Compare('xab', 1, 'AB', 0, 2, True), string.ToInteger('12'), S.GetHashCode);
  WriteLn(TGuid.Create(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11).ToString(True), TGuid.Create('{00000001-0002-0003-0405-060708090A0B}').ToByteArray(TEndian.Big)[3]);
  Builder := TStringBuilder.Create('hello', 100);
  Builder.Append('world', 1, 3).Insert(0, 42).Replace('l', 'L', 0, 5);
  WriteLn(Builder.ToString, Builder.ToString(1, 2), Builder.Capacity);
  Builder.Free;
  TrueBoolStrs := ['ja']; FalseBoolStrs := ['nein']; WriteLn(BoolToStr(False, True), StrToBool('JA'));
end.
