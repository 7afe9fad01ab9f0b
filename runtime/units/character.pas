{ Kinds of characters and their cases, for all of Unicode. An index may be that of a pair's first half. }
unit Character;

{$mode objfpc}{$H+}{$packenum 1}

interface

uses SysWide;

type
  TUnicodeCategory = (
    ucUppercaseLetter, ucLowercaseLetter, ucTitlecaseLetter, ucModifierLetter, ucOtherLetter,
    ucNonSpacingMark, ucCombiningMark, ucEnclosingMark, ucDecimalNumber, ucLetterNumber, ucOtherNumber,
    ucConnectPunctuation, ucDashPunctuation, ucOpenPunctuation, ucClosePunctuation, ucInitialPunctuation,
    ucFinalPunctuation, ucOtherPunctuation, ucMathSymbol, ucCurrencySymbol, ucModifierSymbol, ucOtherSymbol,
    ucSpaceSeparator, ucLineSeparator, ucParagraphSeparator, ucControl, ucFormat, ucSurrogate, ucPrivateUse,
    ucUnassigned);
  TUnicodeCategorySet = set of TUnicodeCategory;

  TCharacter = class
    class function IsControl(C: WideChar): Boolean; static;
    class function IsControl(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsDigit(C: WideChar): Boolean; static;
    class function IsDigit(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsSurrogate(C: WideChar): Boolean; static;
    class function IsSurrogate(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsHighSurrogate(C: WideChar): Boolean; static;
    class function IsHighSurrogate(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsLowSurrogate(C: WideChar): Boolean; static;
    class function IsLowSurrogate(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsLetter(C: WideChar): Boolean; static;
    class function IsLetter(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsLetterOrDigit(C: WideChar): Boolean; static;
    class function IsLetterOrDigit(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsLower(C: WideChar): Boolean; static;
    class function IsLower(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsUpper(C: WideChar): Boolean; static;
    class function IsUpper(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsNumber(C: WideChar): Boolean; static;
    class function IsNumber(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsPunctuation(C: WideChar): Boolean; static;
    class function IsPunctuation(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsSeparator(C: WideChar): Boolean; static;
    class function IsSeparator(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsSymbol(C: WideChar): Boolean; static;
    class function IsSymbol(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsWhiteSpace(C: WideChar): Boolean; static;
    class function IsWhiteSpace(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function IsSurrogatePair(High, Low: WideChar): Boolean; static;
    class function IsSurrogatePair(const S: UnicodeString; Index: LongInt): Boolean; static;
    class function GetUnicodeCategory(C: WideChar): TUnicodeCategory; static;
    class function GetUnicodeCategory(const S: UnicodeString; Index: LongInt): TUnicodeCategory; static;
    class function GetNumericValue(C: WideChar): Double; static;
    class function GetNumericValue(const S: UnicodeString; Index: LongInt): Double; static;
    class function ToUpper(C: WideChar): WideChar; static;
    class function ToUpper(const S: UnicodeString): UnicodeString; static;
    class function ToLower(C: WideChar): WideChar; static;
    class function ToLower(const S: UnicodeString): UnicodeString; static;
    class function ConvertFromUtf32(Code: UCS4Char): UnicodeString; static;
    class function ConvertToUtf32(const S: UnicodeString; Index: LongInt): UCS4Char; static;
    class function ConvertToUtf32(const S: UnicodeString; Index: LongInt; out Count: LongInt): UCS4Char; static;
    class function ConvertToUtf32(High, Low: WideChar): UCS4Char; static;
  end;

function IsControl(C: WideChar): Boolean;
function IsControl(const S: UnicodeString; Index: LongInt): Boolean;
function IsDigit(C: WideChar): Boolean;
function IsDigit(const S: UnicodeString; Index: LongInt): Boolean;
function IsSurrogate(C: WideChar): Boolean;
function IsSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
function IsHighSurrogate(C: WideChar): Boolean;
function IsHighSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
function IsLowSurrogate(C: WideChar): Boolean;
function IsLowSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
function IsLetter(C: WideChar): Boolean;
function IsLetter(const S: UnicodeString; Index: LongInt): Boolean;
function IsLetterOrDigit(C: WideChar): Boolean;
function IsLetterOrDigit(const S: UnicodeString; Index: LongInt): Boolean;
function IsLower(C: WideChar): Boolean;
function IsLower(const S: UnicodeString; Index: LongInt): Boolean;
function IsUpper(C: WideChar): Boolean;
function IsUpper(const S: UnicodeString; Index: LongInt): Boolean;
function IsNumber(C: WideChar): Boolean;
function IsNumber(const S: UnicodeString; Index: LongInt): Boolean;
function IsPunctuation(C: WideChar): Boolean;
function IsPunctuation(const S: UnicodeString; Index: LongInt): Boolean;
function IsSeparator(C: WideChar): Boolean;
function IsSeparator(const S: UnicodeString; Index: LongInt): Boolean;
function IsSymbol(C: WideChar): Boolean;
function IsSymbol(const S: UnicodeString; Index: LongInt): Boolean;
function IsWhiteSpace(C: WideChar): Boolean;
function IsWhiteSpace(const S: UnicodeString; Index: LongInt): Boolean;
function IsSurrogatePair(High, Low: WideChar): Boolean;
function IsSurrogatePair(const S: UnicodeString; Index: LongInt): Boolean;
function GetUnicodeCategory(C: WideChar): TUnicodeCategory;
function GetUnicodeCategory(const S: UnicodeString; Index: LongInt): TUnicodeCategory;
function GetNumericValue(C: WideChar): Double;
function GetNumericValue(const S: UnicodeString; Index: LongInt): Double;
function ToUpper(C: WideChar): WideChar;
function ToUpper(const S: UnicodeString): UnicodeString;
function ToLower(C: WideChar): WideChar;
function ToLower(const S: UnicodeString): UnicodeString;
function ConvertFromUtf32(Code: UCS4Char): UnicodeString;
function ConvertToUtf32(const S: UnicodeString; Index: LongInt): UCS4Char;
function ConvertToUtf32(const S: UnicodeString; Index: LongInt; out Count: LongInt): UCS4Char;
function ConvertToUtf32(High, Low: WideChar): UCS4Char;

{ Bytes may be parts of characters, so only those of ASCII change. }
function ToUpper(C: Char): Char;
function ToUpper(const S: AnsiString): AnsiString;
function ToLower(C: Char): Char;
function ToLower(const S: AnsiString): AnsiString;

implementation

uses SysUtils, SysTables;

const
  Controls = [ucControl];
  Digits = [ucDecimalNumber];
  Letters = [ucUppercaseLetter..ucOtherLetter];
  LetterOrDigits = [ucUppercaseLetter..ucOtherLetter, ucDecimalNumber, ucLetterNumber];
  Lowers = [ucLowercaseLetter];
  Uppers = [ucUppercaseLetter];
  Numbers = [ucDecimalNumber..ucOtherNumber];
  Punctuations = [ucConnectPunctuation..ucOtherPunctuation];
  Separators = [ucSpaceSeparator..ucParagraphSeparator];
  Symbols = [ucMathSymbol..ucOtherSymbol];

function UnitAt(const S: UnicodeString; Index: LongInt): WideChar;
begin
  if (Index < 1) or (Index > Length(S)) then
    raise EArgumentOutOfRangeException.CreateFmt('String index %d out of range [1 - %d]', [Index, Length(S)]);
  Result := S[Index];
end;

function ConvertFromUtf32(Code: UCS4Char): UnicodeString;
begin
  if (Code > $10FFFF) or (Code shr 11 = $1B) then
    raise EArgumentOutOfRangeException.CreateFmt('Invalid UTF32 character $%x', [Code]);
  Result := UCS4StringToUnicodeString([Code, 0]);
end;

function ConvertToUtf32(High, Low: WideChar): UCS4Char;
begin
  if not IsSurrogatePair(High, Low) then
    raise EArgumentOutOfRangeException.CreateFmt('$%x and $%x are no surrogate pair', [Ord(High), Ord(Low)]);
  Result := $10000 + (Ord(High) and $3FF) shl 10 + Ord(Low) and $3FF;
end;

function ConvertToUtf32(const S: UnicodeString; Index: LongInt): UCS4Char;
begin
  Result := Ord(UnitAt(S, Index));
  if not IsHighSurrogate(S[Index]) then Exit;
  if not IsSurrogatePair(S, Index) then raise EArgumentException.Create('Invalid Unicode code point sequence');
  Result := ConvertToUtf32(S[Index], S[Index + 1]);
end;

function ConvertToUtf32(const S: UnicodeString; Index: LongInt; out Count: LongInt): UCS4Char;
begin
  Result := ConvertToUtf32(S, Index);
  Count := 1 + Ord(Result > $FFFF);
end;

{ Half of a pair stands for itself. }
function CodeAt(const S: UnicodeString; Index: LongInt): LongInt;
begin
  if IsSurrogatePair(S, Index) then Result := ConvertToUtf32(S, Index) else Result := Ord(S[Index]);
end;

function InCase(const S: UnicodeString; Upper: Boolean): UnicodeString;
var
  Codes: UCS4String;
  I: SizeInt;
begin
  Codes := UnicodeStringToUCS4String(S);
  for I := 0 to System.High(Codes) do Codes[I] := InOtherCase(Codes[I], Upper);
  Result := UCS4StringToUnicodeString(Codes);
end;

function ToUpper(C: Char): Char; begin Result := UpCase(C) end;
function ToUpper(const S: AnsiString): AnsiString; begin Result := AnsiUpperCase(S) end;
function ToLower(C: Char): Char; begin Result := System.LowerCase(C) end;
function ToLower(const S: AnsiString): AnsiString; begin Result := AnsiLowerCase(S) end;

function IsControl(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Controls end;

function IsControl(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Controls;
end;

function IsDigit(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Digits end;

function IsDigit(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Digits;
end;

function IsSurrogate(C: WideChar): Boolean; begin Result := Ord(C) shr 11 = $1B end;

function IsSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := IsSurrogate(UnitAt(S, Index));
end;

function IsHighSurrogate(C: WideChar): Boolean; begin Result := Ord(C) shr 10 = $36 end;

function IsHighSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := IsHighSurrogate(UnitAt(S, Index));
end;

function IsLowSurrogate(C: WideChar): Boolean; begin Result := Ord(C) shr 10 = $37 end;

function IsLowSurrogate(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := IsLowSurrogate(UnitAt(S, Index));
end;

function IsLetter(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Letters end;

function IsLetter(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Letters;
end;

function IsLetterOrDigit(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in LetterOrDigits end;

function IsLetterOrDigit(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in LetterOrDigits;
end;

function IsLower(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Lowers end;

function IsLower(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Lowers;
end;

function IsUpper(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Uppers end;

function IsUpper(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Uppers;
end;

function IsNumber(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Numbers end;

function IsNumber(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Numbers;
end;

function IsPunctuation(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Punctuations end;

function IsPunctuation(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Punctuations;
end;

function IsSeparator(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Separators end;

function IsSeparator(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Separators;
end;

function IsSymbol(C: WideChar): Boolean; begin Result := GetUnicodeCategory(C) in Symbols end;

function IsSymbol(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := GetUnicodeCategory(S, Index) in Symbols;
end;

function IsWhiteSpace(C: WideChar): Boolean; begin Result := (Ord(C) in [9..13, $85]) or IsSeparator(C) end;

function IsWhiteSpace(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := IsWhiteSpace(UnitAt(S, Index));
end;

function IsSurrogatePair(High, Low: WideChar): Boolean;
begin
  Result := IsHighSurrogate(High) and IsLowSurrogate(Low);
end;

function IsSurrogatePair(const S: UnicodeString; Index: LongInt): Boolean;
begin
  Result := IsSurrogatePair(UnitAt(S, Index), PWideChar(S)[Index]);
end;

function GetUnicodeCategory(C: WideChar): TUnicodeCategory; begin Result := TUnicodeCategory(CategoryOf(Ord(C))) end;

function GetUnicodeCategory(const S: UnicodeString; Index: LongInt): TUnicodeCategory;
begin
  Result := TUnicodeCategory(CategoryOf(CodeAt(S, Index)));
end;

function GetNumericValue(C: WideChar): Double; begin Result := NumericValueOf(Ord(C)) end;

function GetNumericValue(const S: UnicodeString; Index: LongInt): Double;
begin
  Result := NumericValueOf(CodeAt(S, Index));
end;

function ToUpper(C: WideChar): WideChar; begin Result := WideChar(InOtherCase(Ord(C), True)) end;
function ToUpper(const S: UnicodeString): UnicodeString; begin Result := InCase(S, True) end;
function ToLower(C: WideChar): WideChar; begin Result := WideChar(InOtherCase(Ord(C), False)) end;
function ToLower(const S: UnicodeString): UnicodeString; begin Result := InCase(S, False) end;

{$I unicode/character_class_impl.inc}

end.
