{ test: no leaks }
{$mode objfpc}{$H+}
uses cwstring, SysUtils, Character;
type
  Windows = type AnsiString(1251);
  Dos = type AnsiString(866);
const
  Fixed: Dos = #$416#$44F;

procedure Show(const S: RawByteString);
var C: Char;
begin
  Write(StringCodePage(S), ':');
  for C in S do Write(HexStr(Ord(C), 2));
  Write(' ');
end;

procedure Show(const Bytes: TBytes);
var B: Byte;
begin
  for B in Bytes do Write(HexStr(B, 2));
  Write(' ');
end;

var
  U: UnicodeString; A: Windows; B: Dos; E: UTF8String; R: RawByteString; S: string; F: Text;
  Found: TEncoding; Bytes: TBytes; C: WideChar; I: Integer;
begin
  SetMultiByteConversionCodePage(CP_UTF8);
  SetTextCodePage(Output, CP_UTF8);
  U := #$416'a'#$17C;
  A := U; B := A; E := B; S := A; R := A;
  Show(A); Show(B); Show(E); Show(S); Show(R); Show(Fixed); WriteLn;
  Show(A + A); Show(Copy(B, 1, 1)); Show(Copy(R, 1, 2)); E := A + B; Show(E); WriteLn(A = B, R = B, A = S);
  A := ''; SetLength(A, 1); A[1] := #$E6; for I := 1 to 3 do A := A + 'x'; Show(A); WriteLn(A, Fixed);
  SetCodePage(R, 866); Show(R); SetCodePage(R, 1251, False); Show(R); U := R; WriteLn(Ord(U[1]));
  Assign(F, 'paged.txt'); Rewrite(F); SetTextCodePage(F, 1251); WriteLn(F, B); WriteLn(F, U); Close(F);
  Reset(F); SetTextCodePage(F, 1251); ReadLn(F, A); ReadLn(F, U); Close(F); Show(A); WriteLn(U);
  U := #$416'a'#$D83D#$DE00;
  Show(UTF8Encode(U)); Show(TEncoding.UTF8.GetBytes(U)); Show(TEncoding.Unicode.GetBytes(U));
  Bytes := Concat(TEncoding.BigEndianUnicode.GetPreamble, TEncoding.BigEndianUnicode.GetBytes(U)); Show(Bytes);
  Found := nil; I := TEncoding.GetBufferEncoding(Bytes, Found);
  WriteLn(Found.CodePage, Found.GetString(Bytes, I, Length(Bytes) - I) = U, TEncoding.UTF8.GetByteCount(U));
  Found := TEncoding.GetEncoding(1251); Show(Found.GetBytes(Copy(U, 1, 2))); WriteLn(Found.EncodingName, Found.IsSingleByte); Found.Free;
  U := #$416#$436'7'#$663#$BD#$A0#$20AC#$2014#$301#$4E2D;
  for C in U do
    WriteLn(Ord(GetUnicodeCategory(C)):2, ' ', Ord(IsLetter(C)), Ord(IsUpper(C)), Ord(IsDigit(C)), Ord(IsNumber(C)),
      Ord(IsWhiteSpace(C)), Ord(TCharacter.IsSymbol(C)), Ord(IsPunctuation(C)), ' ', Ord(ToUpper(C)), ' ', Ord(ToLower(C)));
  WriteLn(GetNumericValue(U, 4):0:1, GetNumericValue(U[5]):4:1, ' ', ConvertToUtf32(ConvertFromUtf32($1F600), 1));
end.
