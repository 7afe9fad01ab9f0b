function Soundex(const S: string; Count: TSoundexLength): string;
const
  { A vowel has a dot: it parts two letters with one digit, as H and W do not. }
  Digits: array['A'..'Z'] of Char = '.123.12-.22455.12623.1-2.2';
var
  Digit, Before: Char;
  I: SizeInt;
begin
  Result := UpperCase(Copy(S, 1, 1));
  Before := '.';
  for I := 2 to Length(S) do
  begin
    if not (UpCase(S[I]) in ['A'..'Z']) then Continue;
    Digit := Digits[UpCase(S[I])];
    if (Digit in ['1'..'6']) and (Digit <> Before) then Result := Result + Digit;
    if Digit <> '-' then Before := Digit;
  end;
  Result := AddCharR('0', Copy(Result, 1, Count), Count);
end;

{ The letter and the first digit are a number to the base 26, and the other digits follow to the base 7. }
function PackedSoundex(const Code: string): Int64;
var
  I: SizeInt;
begin
  Result := Ord(Code[1]) - Ord('A');
  for I := 2 to Length(Code) do Result := Result * (7 + 19 * Ord(I = 2)) + Ord(Code[I]) - Ord('0');
end;

function UnpackedSoundex(Code, Count: LongInt): string;
var
  I, Base: LongInt;
begin
  Result := '';
  for I := Count downto 2 do
  begin
    Base := 7 + 19 * Ord(I = 2);
    Result := Chr(Ord('0') + Code mod Base) + Result;
    Code := Code div Base;
  end;
  Result := Chr(Ord('A') + Code) + Result;
end;

function SoundexInt(const S: string; Count: TSoundexIntLength): LongInt;
begin
  Result := LongInt(PackedSoundex(Soundex(S, Count)) * 9 + Count);
end;

function SoundexWord(const S: string): Word; begin Result := Word(PackedSoundex(Soundex(S))) end;
function DecodeSoundexInt(Code: LongInt): string; begin Result := UnpackedSoundex(Code div 9, Code mod 9) end;
function DecodeSoundexWord(Code: Word): string; begin Result := UnpackedSoundex(Code, 4) end;
function SoundexSimilar(const S, Other: string; Count: TSoundexLength): Boolean; begin Result := SoundexCompare(S, Other, Count) = 0 end;
function SoundexProc(const S, Other: string): Boolean; begin Result := SoundexSimilar(S, Other) end;
function ResemblesText(const S, Other: string): Boolean; begin Result := Assigned(ResemblesProc) and ResemblesProc(S, Other) end;

function AnsiResemblesText(const S, Other: string): Boolean;
begin
  Result := Assigned(AnsiResemblesProc) and AnsiResemblesProc(S, Other);
end;

function SoundexCompare(const S, Other: string; Count: TSoundexLength): LongInt;
begin
  Result := AnsiCompareStr(Soundex(S, Count), Soundex(Other, Count));
end;

{ The run of digits, or of other characters, that starts at a place. Moves past it. }
function NextRun(const S: string; var Place: SizeInt): string;
var
  First: SizeInt;
begin
  First := Place;
  while (Place <= Length(S)) and ((S[Place] in DigitChars) = (S[First] in DigitChars)) do Inc(Place);
  Result := Copy(S, First, Place - First);
end;

function NaturalCompareText(const A, B: string): LongInt;
var
  InA: SizeInt = 1;
  InB: SizeInt = 1;
  Left, Right: string;
  Width: SizeInt;
begin
  Result := 0;
  while (Result = 0) and (InA <= Length(A)) and (InB <= Length(B)) do
  begin
    Left := NextRun(A, InA);
    Right := NextRun(B, InB);
    if (Left[1] in DigitChars) and (Right[1] in DigitChars) then
    begin
      Width := Length(Left) + Length(Right);
      Result := CompareStr(AddChar('0', Left, Width), AddChar('0', Right, Width));
      if Result = 0 then Result := Length(Left) - Length(Right);
    end
    else
      Result := AnsiCompareText(Left, Right);
  end;
  if Result = 0 then Result := Length(A) - Length(B);
  Result := Ord(Result > 0) - Ord(Result < 0);
end;

function FindPart(const Pattern, S: string): SizeInt;
var
  Matched: SizeInt;
begin
  for Result := 1 to Length(S) - Length(Pattern) + 1 do
  begin
    Matched := 0;
    while (Matched < Length(Pattern)) and (Pattern[Matched + 1] in ['?', S[Result + Matched]]) do Inc(Matched);
    if Matched = Length(Pattern) then Exit;
  end;
  Result := 0;
end;

function SearchBuf(Buffer: PChar; Size, SelectionStart, SelectionSize: SizeInt; const Wanted: string;
  Options: TStringSearchOptions): PChar;

  function IsBorder(Place: SizeInt): Boolean;
  begin
    Result := (Place < 0) or (Place >= Size) or (Buffer[Place] in WordDelimiters);
  end;

  function MatchesAt(Place: SizeInt): Boolean;
  begin
    if soMatchCase in Options then Result := CompareByte(Buffer[Place], Wanted[1], Length(Wanted)) = 0
    else Result := StrLIComp(Buffer + Place, PChar(Wanted), Length(Wanted)) = 0;
    if soWholeWord in Options then Result := Result and IsBorder(Place - 1) and IsBorder(Place + Length(Wanted));
  end;

var
  Place: SizeInt;
begin
  Result := nil;
  if (Wanted = '') or (SelectionStart > Size) then Exit;
  if soDown in Options then
  begin
    for Place := SelectionStart + SelectionSize to Size - Length(Wanted) do
      if MatchesAt(Place) then Exit(Buffer + Place);
  end
  else
    for Place := SelectionStart - Length(Wanted) + Ord(SelectionStart < Size) downto 0 do
      if MatchesAt(Place) then Exit(Buffer + Place);
end;

function SplitCommandLine(const S: RawByteString): TRawByteStringArray;
var
  Argument: RawByteString = '';
  Quote: Char = #0;
  C: Char;
begin
  Result := nil;
  for C in S do
    if C = Quote then Quote := #0
    else if (Quote = #0) and (C in ['''', '"']) then Quote := C
    else if (Quote <> #0) or not (C in [' ', #9, #10, #13]) then Argument := Argument + C
    else if Argument <> '' then
    begin
      Insert(Argument, Result, Length(Result));
      Argument := '';
    end;
  if Argument <> '' then Insert(Argument, Result, Length(Result));
end;

function GetCmdLineArg(const Switch: string; Signs: TSysCharSet): string;
var
  I: LongInt;
begin
  for I := 1 to ParamCount - 1 do
    if (Length(ParamStr(I)) > 1) and ((Signs = []) or (ParamStr(I)[1] in Signs)) and SameText(Copy(ParamStr(I), 2), Switch) then
      Exit(ParamStr(I + 1));
  Result := '';
end;

function LeftBStr(const S: string; Count: SizeInt): string; begin Result := LeftStr(S, Count) end;
function RightBStr(const S: string; Count: SizeInt): string; begin Result := RightStr(S, Count) end;
function MidBStr(const S: string; Start, Count: SizeInt): string; begin Result := MidStr(S, Start, Count) end;
function Hex2Dec64(const S: string): Int64; begin Result := StrToInt64(IfThen(StartsStr('$', S), S, '$' + S)) end;

procedure BinToHex(Bytes: Pointer; Digits: PChar; Count: LongInt);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Move(PChar(IntToHex(PByte(Bytes)[I], 2))^, Digits[2 * I], 2);
end;

function Scrambled(const Key, S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  if Key <> '' then
    for I := 1 to Length(S) do Result[I] := Chr(Ord(S[I]) xor Ord(Key[1 + (I - 1) mod Length(Key)]));
end;

function XorString(const Key, S: ShortString): ShortString; begin Result := Scrambled(Key, S) end;

function XorEncode(const Key, S: string): string;
var
  C: Char;
begin
  Result := '';
  for C in Scrambled(Key, S) do Result := Result + LowerCase(IntToHex(Ord(C), 2));
end;

function XorDecode(const Key, S: string): string;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S) div 2);
  for I := 1 to Length(Result) do Result[I] := Chr(StrToIntDef('$' + Copy(S, 2 * I - 1, 2), Ord(' ')));
  Result := Scrambled(Key, Result);
end;

function FindMatchesBoyerMooreCaseSensitive(const S, Part: string; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
var
  Found: SizeInt;
begin
  Matches := nil;
  Found := Pos(Part, S);
  Result := Found > 0;
  while Found > 0 do
  begin
    Insert(Found, Matches, Length(Matches));
    if FindsAll then Found := Pos(Part, S, Found + 1) else Found := 0;
  end;
end;

function FindMatchesBoyerMooreCaseInSensitive(const S, Part: string; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
begin
  Result := FindMatchesBoyerMooreCaseSensitive(AnsiUpperCase(S), AnsiUpperCase(Part), Matches, FindsAll);
end;

function InBuffers(S, Part: PChar; Size, PartSize: SizeInt; out Matches: SizeIntArray; FindsAll, IgnoresCase: Boolean): Boolean;
var
  Whole, Wanted: string;
  I: SizeInt;
begin
  SetString(Whole, S, Size);
  SetString(Wanted, Part, PartSize);
  if IgnoresCase then Result := FindMatchesBoyerMooreCaseInSensitive(Whole, Wanted, Matches, FindsAll)
  else Result := FindMatchesBoyerMooreCaseSensitive(Whole, Wanted, Matches, FindsAll);
  for I := 0 to High(Matches) do Dec(Matches[I]);
end;

function FindMatchesBoyerMooreCaseSensitive(const S, Part: PChar; const Size, PartSize: SizeInt; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean; begin Result := InBuffers(S, Part, Size, PartSize, Matches, FindsAll, False) end;
function FindMatchesBoyerMooreCaseInSensitive(const S, Part: PChar; const Size, PartSize: SizeInt; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean; begin Result := InBuffers(S, Part, Size, PartSize, Matches, FindsAll, True) end;
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; Algorithm: TStringReplaceAlgorithm): string; begin Result := SysUtils.StringReplace(S, Old, New, Flags) end;
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; out Count: LongInt; Algorithm: TStringReplaceAlgorithm): string; begin Result := SysUtils.StringReplace(S, Old, New, Flags, Count) end;

function IntToBin(Value, Digits, Group: LongInt): string;
var
  I: LongInt;
begin
  Result := IntToBin(Value, Digits);
  if Group > 0 then
    for I := 1 to (Digits - 1) div Group do Insert(' ', Result, Digits - I * Group + 1);
end;
