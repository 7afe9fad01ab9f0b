{ More routines on strings: searching, padding, words and numerals. }
unit StrUtils;

{$mode objfpc}{$H+}

interface

uses SysUtils;

const
  DigitChars = ['0'..'9'];
  Brackets = ['(', ')', '[', ']', '{', '}'];
  StdWordDelims = [#0..' ', ',', '.', ';', '/', '\', ':', '''', '"', '`'] + Brackets;

type
  { A strict numeral is the shortest for its value. }
  TRomanConversionStrictness = (rcsStrict, rcsRelaxed);

function LeftStr(const S: string; Count: SizeInt): string;
function RightStr(const S: string; Count: SizeInt): string;
function MidStr(const S: string; Start, Count: SizeInt): string;
function AnsiLeftStr(const S: string; Count: SizeInt): string;
function AnsiRightStr(const S: string; Count: SizeInt): string;
function AnsiMidStr(const S: string; Start, Count: SizeInt): string;
function ReverseString(const S: string): string;
function AnsiReverseString(const S: string): string;
function DupeString(const S: string; Count: LongInt): string;
function StuffString(const S: string; Start, Count: SizeInt; const Part: string): string;
function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string = ''): string; overload;
function RandomFrom(const Choices: array of string): string; overload;

{ A name with Text ignores the case of letters; one with Str does not. }
function ContainsStr(const S, Part: string): Boolean;
function StartsStr(const Part, S: string): Boolean;
function EndsStr(const Part, S: string): Boolean;
function ReplaceStr(const S, Old, New: string): string;
function IndexStr(const S: string; const Choices: array of string): LongInt;
function MatchStr(const S: string; const Choices: array of string): Boolean;
function AnsiContainsStr(const S, Part: string): Boolean;
function AnsiStartsStr(const Part, S: string): Boolean;
function AnsiEndsStr(const Part, S: string): Boolean;
function AnsiReplaceStr(const S, Old, New: string): string;
function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
function ContainsText(const S, Part: string): Boolean;
function StartsText(const Part, S: string): Boolean;
function EndsText(const Part, S: string): Boolean;
function ReplaceText(const S, Old, New: string): string;
function IndexText(const S: string; const Choices: array of string): LongInt;
function MatchText(const S: string; const Choices: array of string): Boolean;
function AnsiContainsText(const S, Part: string): Boolean;
function AnsiStartsText(const Part, S: string): Boolean;
function AnsiEndsText(const Part, S: string): Boolean;
function AnsiReplaceText(const S, Old, New: string): string;
function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
function AnsiMatchText(const S: string; const Choices: array of string): Boolean;

function PosEx(const Part, S: string; From: SizeInt = 1): SizeInt;
function RPos(const Part, S: string): SizeInt; overload;
function RPosEx(const Part, S: string; Last: SizeInt): SizeInt; overload;
function NPos(const Part, S: string; N: LongInt): SizeInt;
function PosSetEx(const Wanted: TSysCharSet; const S: string; From: SizeInt): SizeInt;
function PosSet(const Wanted: TSysCharSet; const S: string): SizeInt;
function IsWild(const S, Pattern: string; IgnoreCase: Boolean): Boolean;

function AddChar(Filler: Char; const S: string; Width: LongInt): string;
function AddCharR(Filler: Char; const S: string; Width: LongInt): string;
function PadLeft(const S: string; Width: LongInt): string;
function PadRight(const S: string; Width: LongInt): string;
function PadCenter(const S: string; Width: LongInt): string;
function DelChars(const S: string; C: Char): string;
function DelSpace(const S: string): string;
function DelSpace1(const S: string): string;
function Tab2Space(const S: string; Count: Byte): string;
function TrimLeftSet(const S: string; const Unwanted: TSysCharSet): string;
function TrimRightSet(const S: string; const Unwanted: TSysCharSet): string;
function TrimSet(const S: string; const Unwanted: TSysCharSet): string;
procedure RemoveLeadingChars(var S: string; const Unwanted: TSysCharSet);
procedure RemoveTrailingChars(var S: string; const Unwanted: TSysCharSet);
procedure RemovePadChars(var S: string; const Unwanted: TSysCharSet);
function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;

{ Words are numbered from 1. Between two delimiters there is no word, but there is an empty field. }
function WordPosition(N: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
function WordCount(const S: string; const Delimiters: TSysCharSet): LongInt;
function ExtractWord(N: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function ExtractDelimited(N: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function ExtractSubstr(const S: string; var Position: LongInt; const Delimiters: TSysCharSet): string;
function IsWordPresent(const Wanted, S: string; const Delimiters: TSysCharSet): Boolean;
function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
function Copy2Symb(const S: string; Symbol: Char): string;
function Copy2SymbDel(var S: string; Symbol: Char): string;
function Copy2Space(const S: string): string;
function Copy2SpaceDel(var S: string): string;
function SplitString(const S, Separator: string): TStringArray;

function IntToRoman(Value: LongInt): string;
function TryRomanToInt(const S: string; out Value: LongInt; Strictness: TRomanConversionStrictness = rcsRelaxed): Boolean;
function RomanToInt(const S: string; Strictness: TRomanConversionStrictness = rcsRelaxed): LongInt;
function RomanToIntDef(const S: string; Default: LongInt = 0; Strictness: TRomanConversionStrictness = rcsRelaxed): LongInt;
function IntToBin(Value: Int64; Digits: LongInt): string;
function Dec2Numb(Value: LongInt; Width, Base: Byte): string;
function Numb2Dec(const S: string; Base: Byte): LongInt;
function Hex2Dec(const S: string): LongInt;
function Numb2USA(const S: string): string;

function ExtractWordPos(N: LongInt; const S: string; const Delimiters: TSysCharSet; out Position: LongInt): string;
function StringsReplace(const S: string; const Old, New: array of string; Flags: TReplaceFlags): string;

{$I strutils/matching.inc}

implementation

uses SysHost;

const
  AllChars = [#0..#255];
  DigitSymbols = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  Numerals: array[0..12] of string[2] = ('M', 'CM', 'D', 'CD', 'C', 'XC', 'L', 'XL', 'X', 'IX', 'V', 'IV', 'I');
  NumeralValues: array[0..12] of LongInt = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1);

{ The first position, from Start on, whose character is not in the set. }
function RunEnd(const S: string; Start: SizeInt; const Chars: TSysCharSet): SizeInt;
begin
  Result := Start;
  while (Result <= Length(S)) and (S[Result] in Chars) do Inc(Result);
end;

function LeftStr(const S: string; Count: SizeInt): string; begin Result := SysUtils.LeftStr(S, Count) end;
function RightStr(const S: string; Count: SizeInt): string; begin Result := SysUtils.RightStr(S, Count) end;
function MidStr(const S: string; Start, Count: SizeInt): string; begin Result := Copy(S, Start, Count) end;
function AnsiLeftStr(const S: string; Count: SizeInt): string; begin Result := LeftStr(S, Count) end;
function AnsiRightStr(const S: string; Count: SizeInt): string; begin Result := RightStr(S, Count) end;
function AnsiMidStr(const S: string; Start, Count: SizeInt): string; begin Result := Copy(S, Start, Count) end;

function ReverseString(const S: string): string;
var
  Reversed: string;
  I: SizeInt;
begin
  Reversed := StringOfChar(#0, Length(S));
  for I := 1 to Length(S) do Reversed[I] := S[Length(S) + 1 - I];
  Result := Reversed;
end;

function AnsiReverseString(const S: string): string; begin Result := ReverseString(S) end;

function DupeString(const S: string; Count: LongInt): string;
var
  I: SizeInt;
begin
  Result := '';
  for I := 1 to Count do Result := Result + S;
end;

function StuffString(const S: string; Start, Count: SizeInt; const Part: string): string;
begin
  Result := Copy(S, 1, Start - 1) + Part + Copy(S, Start + Count, Length(S));
end;

function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string): string;
begin
  if Condition then Result := IfTrue else Result := IfFalse;
end;

function RandomFrom(const Choices: array of string): string; begin Result := Choices[Random(Length(Choices))] end;

function ContainsStr(const S, Part: string): Boolean; begin Result := Pos(Part, S) > 0 end;
function StartsStr(const Part, S: string): Boolean; begin Result := S.StartsWith(Part, False) end;
function EndsStr(const Part, S: string): Boolean; begin Result := S.EndsWith(Part, False) end;
function ReplaceStr(const S, Old, New: string): string; begin Result := StringReplace(S, Old, New, [rfReplaceAll]) end;

function IndexStr(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if SameStr(S, Choices[I]) then Exit(I);
  Result := -1;
end;

function MatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexStr(S, Choices) >= 0;
end;

function AnsiContainsStr(const S, Part: string): Boolean; begin Result := ContainsStr(S, Part) end;
function AnsiStartsStr(const Part, S: string): Boolean; begin Result := StartsStr(Part, S) end;
function AnsiEndsStr(const Part, S: string): Boolean; begin Result := EndsStr(Part, S) end;
function AnsiReplaceStr(const S, Old, New: string): string; begin Result := ReplaceStr(S, Old, New) end;

function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexStr(S, Choices);
end;

function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchStr(S, Choices);
end;

function ContainsText(const S, Part: string): Boolean; begin Result := Pos(UpCase(Part), UpCase(S)) > 0 end;
function StartsText(const Part, S: string): Boolean; begin Result := S.StartsWith(Part, True) end;
function EndsText(const Part, S: string): Boolean; begin Result := S.EndsWith(Part, True) end;

function ReplaceText(const S, Old, New: string): string;
begin
  Result := StringReplace(S, Old, New, [rfReplaceAll, rfIgnoreCase]);
end;

function IndexText(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if SameText(S, Choices[I]) then Exit(I);
  Result := -1;
end;

function MatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexText(S, Choices) >= 0;
end;

function AnsiContainsText(const S, Part: string): Boolean; begin Result := ContainsText(AnsiUpperCase(S), AnsiUpperCase(Part)) end;
function AnsiStartsText(const Part, S: string): Boolean; begin Result := StartsText(AnsiUpperCase(Part), AnsiUpperCase(S)) end;
function AnsiEndsText(const Part, S: string): Boolean; begin Result := EndsText(AnsiUpperCase(Part), AnsiUpperCase(S)) end;
function AnsiReplaceText(const S, Old, New: string): string; begin Result := ReplaceText(S, Old, New) end;

function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexText(S, Choices);
end;

function AnsiMatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchText(S, Choices);
end;

function PosEx(const Part, S: string; From: SizeInt): SizeInt; begin Result := Pos(Part, S, From) end;

function RPos(const Part, S: string): SizeInt;
begin
  Result := S.LastIndexOf(Part) + 1;
end;

function RPosEx(const Part, S: string; Last: SizeInt): SizeInt; begin Result := RPos(Part, Copy(S, 1, Last)) end;

function NPos(const Part, S: string; N: LongInt): SizeInt;
var
  I: LongInt;
begin
  Result := 0;
  for I := 1 to N do
  begin
    Result := Pos(Part, S, Result + 1);
    if Result = 0 then Exit;
  end;
end;

function PosSetEx(const Wanted: TSysCharSet; const S: string; From: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := From to Length(S) do
    if S[I] in Wanted then Exit(I);
  Result := 0;
end;

function PosSet(const Wanted: TSysCharSet; const S: string): SizeInt; begin Result := PosSetEx(Wanted, S, 1) end;

function IsWild(const S, Pattern: string; IgnoreCase: Boolean): Boolean;
begin
  if IgnoreCase then Result := Matches(UpCase(S), UpCase(Pattern)) else Result := Matches(S, Pattern);
end;

function AddChar(Filler: Char; const S: string; Width: LongInt): string; begin Result := S.PadLeft(Width, Filler) end;
function AddCharR(Filler: Char; const S: string; Width: LongInt): string; begin Result := S.PadRight(Width, Filler) end;
function PadLeft(const S: string; Width: LongInt): string; begin Result := S.PadLeft(Width) end;
function PadRight(const S: string; Width: LongInt): string; begin Result := S.PadRight(Width) end;

function PadCenter(const S: string; Width: LongInt): string;
begin
  Result := PadRight(StringOfChar(' ', Width div 2 - Length(S) div 2) + S, Width);
end;

function DelChars(const S: string; C: Char): string; begin Result := ReplaceStr(S, C, '') end;
function DelSpace(const S: string): string; begin Result := DelChars(S, ' ') end;

function DelSpace1(const S: string): string;
begin
  Result := S;
  while ContainsStr(Result, '  ') do Result := ReplaceStr(Result, '  ', ' ');
end;

function Tab2Space(const S: string; Count: Byte): string; begin Result := ReplaceStr(S, #9, Space(Count)) end;

function TrimLeftSet(const S: string; const Unwanted: TSysCharSet): string;
begin
  Result := Copy(S, RunEnd(S, 1, Unwanted), Length(S));
end;

function TrimRightSet(const S: string; const Unwanted: TSysCharSet): string;
begin
  Result := ReverseString(TrimLeftSet(ReverseString(S), Unwanted));
end;

function TrimSet(const S: string; const Unwanted: TSysCharSet): string;
begin
  Result := TrimRightSet(TrimLeftSet(S, Unwanted), Unwanted);
end;

procedure RemoveLeadingChars(var S: string; const Unwanted: TSysCharSet); begin S := TrimLeftSet(S, Unwanted) end;
procedure RemoveTrailingChars(var S: string; const Unwanted: TSysCharSet); begin S := TrimRightSet(S, Unwanted) end;
procedure RemovePadChars(var S: string; const Unwanted: TSysCharSet); begin S := TrimSet(S, Unwanted) end;

function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;
begin
  Result := RunEnd(S, 1, Blanks) > Length(S);
end;

function WordPosition(N: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: LongInt;
begin
  Result := RunEnd(S, 1, Delimiters);
  for I := 2 to N do Result := RunEnd(S, RunEnd(S, Result, AllChars - Delimiters), Delimiters);
  if (N < 1) or (Result > Length(S)) then Result := 0;
end;

function WordCount(const S: string; const Delimiters: TSysCharSet): LongInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length(S) do
    if not (S[I] in Delimiters) and ((I = 1) or (S[I - 1] in Delimiters)) then Inc(Result);
end;

function ExtractWord(N: LongInt; const S: string; const Delimiters: TSysCharSet): string;
var
  Start: SizeInt;
begin
  Start := WordPosition(N, S, Delimiters);
  if Start = 0 then Result := '' else Result := Copy(S, Start, RunEnd(S, Start, AllChars - Delimiters) - Start);
end;

function ExtractDelimited(N: LongInt; const S: string; const Delimiters: TSysCharSet): string;
var
  Start, I: SizeInt;
begin
  if N < 1 then Exit('');
  Start := 1;
  for I := 2 to N do Start := RunEnd(S, Start, AllChars - Delimiters) + 1;
  Result := Copy(S, Start, RunEnd(S, Start, AllChars - Delimiters) - Start);
end;

function ExtractSubstr(const S: string; var Position: LongInt; const Delimiters: TSysCharSet): string;
begin
  Result := Copy(S, Position, RunEnd(S, Position, AllChars - Delimiters) - Position);
  Position := RunEnd(S, Position + Length(Result), Delimiters);
end;

function IsWordPresent(const Wanted, S: string; const Delimiters: TSysCharSet): Boolean;
var
  I: LongInt;
begin
  for I := 1 to WordCount(S, Delimiters) do
    if ExtractWord(I, S, Delimiters) = Wanted then Exit(True);
  Result := False;
end;

function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
var
  I: SizeInt;
begin
  Result := LowerCase(S);
  for I := 1 to Length(Result) do
    if (I = 1) or (Result[I - 1] in Delimiters) then Result[I] := UpCase(Result[I]);
end;

function Copy2Symb(const S: string; Symbol: Char): string; begin Result := Copy(S, 1, Pos(Symbol, S + Symbol) - 1) end;

function Copy2SymbDel(var S: string; Symbol: Char): string;
begin
  Result := Copy2Symb(S, Symbol);
  Delete(S, 1, Length(Result) + 1);
end;

function Copy2Space(const S: string): string; begin Result := Copy2Symb(S, ' ') end;
function Copy2SpaceDel(var S: string): string; begin Result := Copy2SymbDel(S, ' ') end;
function SplitString(const S, Separator: string): TStringArray; begin Result := S.Split([Separator]) end;

function IntToRoman(Value: LongInt): string;
var
  I: LongInt;
begin
  Result := '';
  for I := 0 to High(Numerals) do
    while Value >= NumeralValues[I] do
    begin
      Result := Result + Numerals[I];
      Dec(Value, NumeralValues[I]);
    end;
end;

function TryRomanToInt(const S: string; out Value: LongInt; Strictness: TRomanConversionStrictness): Boolean;
var
  Rest: string;
  I: LongInt;
begin
  Rest := UpCase(S);
  Value := 0;
  for I := 0 to High(Numerals) do
    while StartsStr(Numerals[I], Rest) do
    begin
      Delete(Rest, 1, Length(Numerals[I]));
      Inc(Value, NumeralValues[I]);
    end;
  Result := (Rest = '') and ((Strictness = rcsRelaxed) or SameText(S, IntToRoman(Value)));
end;

function RomanToInt(const S: string; Strictness: TRomanConversionStrictness): LongInt;
begin
  if not TryRomanToInt(S, Result, Strictness) then raise EConvertError.Create(S + ' is not a valid Roman numeral');
end;

function RomanToIntDef(const S: string; Default: LongInt; Strictness: TRomanConversionStrictness): LongInt;
begin
  if not TryRomanToInt(S, Result, Strictness) then Result := Default;
end;

function IntToBin(Value: Int64; Digits: LongInt): string; begin Result := BinStr(Value, Digits) end;

function Dec2Numb(Value: LongInt; Width, Base: Byte): string;
begin
  Result := '';
  repeat
    Result := DigitSymbols[Value mod Base + 1] + Result;
    Value := Value div Base;
  until Value <= 0;
  Result := AddChar('0', Result, Width);
end;

function Numb2Dec(const S: string; Base: Byte): LongInt;
var
  C: Char;
begin
  Result := 0;
  for C in S do Result := Result * Base + Pos(UpCase(C), DigitSymbols) - 1;
end;

function Hex2Dec(const S: string): LongInt; begin Result := StrToInt('$' + TrimLeftSet(S, ['$'])) end;

function Numb2USA(const S: string): string;
var
  Group: SizeInt;
begin
  Result := S;
  for Group := 1 to (Length(S) - 1) div 3 do Insert(',', Result, Length(Result) - 4 * Group + 2);
end;

function ExtractWordPos(N: LongInt; const S: string; const Delimiters: TSysCharSet; out Position: LongInt): string;
begin
  Position := WordPosition(N, S, Delimiters);
  Result := ExtractWord(N, S, Delimiters);
end;

function StringsReplace(const S: string; const Old, New: array of string; Flags: TReplaceFlags): string;
var
  At, I: SizeInt;
  Rest: string;
begin
  if Length(Old) <> Length(New) then raise Exception.Create('Amount of search and replace strings don''t match');
  Result := '';
  At := 1;
  while At <= Length(S) do
  begin
    I := -1;
    repeat
      Inc(I);
      if I <= High(Old) then Rest := Copy(S, At, Length(Old[I]));
    until (I > High(Old)) or (Rest <> '') and ((Rest = Old[I]) or (rfIgnoreCase in Flags) and SameText(Rest, Old[I]));
    if I > High(Old) then
    begin
      Result := Result + S[At];
      Inc(At);
      Continue;
    end;
    Result := Result + New[I];
    Inc(At, Length(Rest));
    if not (rfReplaceAll in Flags) then Exit(Result + Copy(S, At));
  end;
end;

{$I strutils/matching_impl.inc}
{$I hex_impl.inc}

end.
