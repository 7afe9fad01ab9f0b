{ What the Unicode Character Database says of characters, and the code pages of one byte. The tables
  are hexadecimal text, which costs a compilation next to nothing. Not meant for programs. }
unit SysTables;

{$mode objfpc}{$H+}

interface

{ By the simple mappings, in which one character stays one. }
function InOtherCase(Code: LongInt; ToUpper: Boolean): LongInt;
{ The number of its general category, in the order of Character's TUnicodeCategory. }
function CategoryOf(Code: LongInt): LongInt;
{ 0 for a character that has none. }
function NumericValueOf(Code: LongInt): Double;
{ The characters from 128 to 255, or nothing for Latin-1 and for a page that is not known. }
function UpperHalfOfPage(Page: TSystemCodePage): UnicodeString;

implementation

uses SysWide;

function NumberAt(Digit: PChar; Count: SizeInt): Int64;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 0 to Count - 1 do Result := Result shl 4 + Ord(Digit[I]) and 15 + 9 * Ord(Digit[I] > '9');
end;

{ Each row starts with six digits for its first character. Gives the last that is not beyond Code. }
function RowOf(const Table: AnsiString; RowSize: SizeInt; Code: LongInt): PChar;
var
  Count: SizeInt;
begin
  Result := PChar(Table);
  Count := Length(Table) div RowSize;
  while Count > 1 do
  begin
    if NumberAt(Result + Count div 2 * RowSize, 6) <= Code then Inc(Result, Count div 2 * RowSize);
    Dec(Count, Count div 2);
  end;
end;

{ A row has the first character, the distance to the last, the step between them, and what the first becomes. }
function InOtherCase(Code: LongInt; ToUpper: Boolean): LongInt;
const
  {$I unicode/cases.inc}
var
  Row: PChar;
  Distance: Int64;
begin
  if ToUpper then Row := RowOf(Uppers, 15, Code) else Row := RowOf(Lowers, 15, Code);
  Distance := Code - NumberAt(Row, 6);
  if (Distance < 0) or (Distance > NumberAt(Row + 6, 2)) or (Distance mod NumberAt(Row + 8, 1) <> 0) then Exit(Code);
  Result := NumberAt(Row + 9, 6) + Distance;
end;

function CategoryOf(Code: LongInt): LongInt;
const
  {$I unicode/categories.inc}
begin
  Result := NumberAt(RowOf(Categories, 8, Code) + 6, 2);
end;

{ A row has the first character, the distance to the last, and the first's value as a fraction whose
  numerator is one too large. The others count up from it. }
function NumericValueOf(Code: LongInt): Double;
const
  {$I unicode/numbers.inc}
var
  Row: PChar;
  Distance: Int64;
begin
  Row := RowOf(Numbers, 21, Code);
  Distance := Code - NumberAt(Row, 6);
  if (Distance < 0) or (Distance > NumberAt(Row + 6, 2)) then Exit(0);
  Result := (NumberAt(Row + 8, 10) - 1) / NumberAt(Row + 18, 3) + Distance;
end;

var
  LastPage: TSystemCodePage;
  LastUpperHalf: UnicodeString;

function UpperHalfOfPage(Page: TSystemCodePage): UnicodeString;
var
  Row: AnsiString;
  I: SizeInt;
begin
  if Page <> LastPage then
  begin
    Row := '';
    case Page of
      {$I unicode/pages.inc}
    end;
    LastPage := Page;
    SetLength(LastUpperHalf, Length(Row) div 4);
    for I := 1 to Length(LastUpperHalf) do LastUpperHalf[I] := WideChar(NumberAt(PChar(Row) + 4 * I - 4, 4));
  end;
  Result := LastUpperHalf;
end;

end.
