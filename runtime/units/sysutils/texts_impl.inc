generic function IfThen<T>(Condition: Boolean; const IfTrue, IfFalse: T): T; begin if Condition then Result := IfTrue else Result := IfFalse end;
function UpperCase(const S: string; Locale: TLocaleOptions): string; begin if Locale = loUserLocale then Result := AnsiUpperCase(S) else Result := UpCase(S) end;
function LowerCase(const S: string; Locale: TLocaleOptions): string; begin if Locale = loUserLocale then Result := AnsiLowerCase(S) else Result := LowerCase(S) end;
function CompareStr(const A, B: string; Locale: TLocaleOptions): LongInt; begin if Locale = loUserLocale then Result := AnsiCompareStr(A, B) else Result := CompareStr(A, B) end;
function CompareText(const A, B: string; Locale: TLocaleOptions): LongInt; begin if Locale = loUserLocale then Result := AnsiCompareText(A, B) else Result := CompareText(A, B) end;
function SameStr(const A, B: string; Locale: TLocaleOptions): Boolean; begin Result := A = B end;
function SameText(const A, B: string; Locale: TLocaleOptions): Boolean; begin Result := CompareText(A, B, Locale) = 0 end;
function CompareMemRange(A, B: Pointer; Count: PtrUInt): LongInt; begin Result := SignOf(CompareByte(A^, B^, Count)) end;

function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; out Count: LongInt): string;
begin
  Result := StringReplace(S, Old, New, Flags);
  Count := Length(StringReplace(S, Old, Old + ' ', Flags)) - Length(S);
end;

function AnsiExtractQuotedStr(var Source: PChar; Quote: Char): string;
begin
  if (Source = nil) or (Source^ <> Quote) then Exit(Source);
  Inc(Source);
  while Source^ <> #0 do
  begin
    Inc(Source);
    if Source[-1] = Quote then
      if Source^ = Quote then Inc(Source) else Exit;
    Result := Result + Source[-1];
  end;
end;

function WrapText(const Line, LineBreak: string; const BreakChars: TSysCharSet; MaxCol: LongInt): string;
var
  Start, I: SizeInt;
  Quote: Char;
begin
  Start := 1;
  Quote := #0;
  for I := 1 to Length(Line) do
    if Line[I] = Quote then Quote := #0
    else if Quote <> #0 then Continue
    else if Line[I] in ['''', '"'] then Quote := Line[I]
    else if (LineBreak <> '') and StandsAt(LineBreak, Line, I - Length(LineBreak) + 1, False) then
    begin
      Result := Result + Copy(Line, Start, I - Start + 1);
      Start := I + 1;
    end
    else if (Line[I] in BreakChars) and (I - Start + 1 >= MaxCol) and (I < Length(Line)) then
    begin
      Result := Result + Copy(Line, Start, I - Start + 1) + LineBreak;
      Start := I + 1;
    end;
  Result := Result + Copy(Line, Start, Length(Line));
end;

function WrapText(const Line: string; MaxCol: LongInt): string; begin Result := WrapText(Line, LineEnding, [' ', '-', #9], MaxCol) end;

function SScanf(const S, Template: string; const Pointers: array of Pointer): LongInt;
var
  Next, Wanted: PChar;

  function Taken(const Allowed: TSysCharSet): string;
  begin
    while Next^ = ' ' do Inc(Next);
    while Next^ in Allowed do begin Result := Result + Next^; Inc(Next) end;
  end;

  function Converts(Letter: Char; Target: Pointer): Boolean;
  begin
    Result := Next^ <> #0;
    if Result then
      case Letter of
        'd': Result := TryStrToInt(Taken(Digits + ['+', '-']), PLongInt(Target)^);
        'f': Result := TryStrToFloat(Taken(Digits + ['+', '-', 'e', 'E', DecimalSeparator]), PExtended(Target)^);
        's': PString(Target)^ := Taken([#1..#255] - [' ']);
        'c': begin PChar(Target)^ := Next^; Inc(Next) end;
      else
        raise EFormatError.Create('Invalid format specifier : "' + Template + '"');
      end;
  end;

begin
  Result := 0;
  Next := PChar(S);
  Wanted := PChar(Template);
  while (Wanted^ <> #0) and (Result < Length(Pointers)) do
  begin
    if Wanted^ = '%' then
    begin
      Inc(Wanted);
      if not Converts(LowerCase(Wanted^), Pointers[Result]) then Exit;
      Inc(Result);
    end
    else if Wanted^ = Next^ then Inc(Next)
    else if Wanted^ <> ' ' then Exit;
    Inc(Wanted);
  end;
end;

function FormatBuf(var Buffer; Room: Cardinal; const Template; Size: Cardinal; const Args: array of const; const Settings: TFormatSettings): Cardinal;
var
  S: string;
begin
  SetString(S, PChar(@Template), Size);
  S := Format(S, Args, Settings);
  Result := Lesser(Room, Length(S));
  Move(Pointer(S)^, Buffer, Result);
end;

function FormatBuf(var Buffer; Room: Cardinal; const Template; Size: Cardinal; const Args: array of const): Cardinal; begin Result := FormatBuf(Buffer, Room, Template, Size, Args, FormatSettings) end;
function StrFmt(Dest, Template: PChar; const Args: array of const; const Settings: TFormatSettings): PChar; begin Result := StrPCopy(Dest, Format(Template, Args, Settings)) end;
function StrLFmt(Dest: PChar; Limit: Cardinal; Template: PChar; const Args: array of const; const Settings: TFormatSettings): PChar; begin Result := StrPLCopy(Dest, Format(Template, Args, Settings), Limit) end;
function StrLFmt(Dest: PChar; Limit: Cardinal; Template: PChar; const Args: array of const): PChar; begin Result := StrLFmt(Dest, Limit, Template, Args, FormatSettings) end;
procedure FmtStr(var S: string; const Template: string; const Args: array of const; const Settings: TFormatSettings); begin S := Format(Template, Args, Settings) end;

function HashName(Name: PChar): LongWord;
begin
  Result := 0;
  while Name^ <> #0 do
  begin
    Result := Result shl 4 + Ord(UpCase(Name^));
    Result := (Result xor (Result and $F0000000) shr 24) and $0FFFFFFF;
    Inc(Name);
  end;
  if Result = 0 then Result := High(LongWord);
end;

function NewStr(const S: string): PString; begin if S = '' then Exit(nil); New(Result); Result^ := S end;
procedure DisposeStr(S: PString); begin if (S <> nil) and (S <> NullStr) then Dispose(S) end;
procedure DisposeStr(S: PShortString); begin FreeMem(S) end;
procedure AssignStr(var P: PString; const S: string); begin P^ := S end;
function LoadStr(Ident: LongInt): string; begin Result := '' end;
function AnsiStrRScan(P: PChar; C: Char): PChar; begin Result := StrRScan(P, C) end;
function AnsiLastChar(const S: string): PChar; begin Result := PChar(S) + Length(S) - 1 end;
function AnsiStrLastChar(P: PChar): PChar; begin Result := StrEnd(P) - 1 end;
function ByteType(const S: string; Index: SizeUInt): TMbcsByteType; begin Result := mbSingleByte end;
function StrByteType(P: PChar; Index: SizeUInt): TMbcsByteType; begin Result := mbSingleByte end;
function ByteToCharLen(const S: string; Limit: SizeInt): SizeInt; begin Result := Lesser(Length(S), Limit) end;
function CharToByteLen(const S: string; Limit: SizeInt): SizeInt; begin Result := Lesser(Length(S), Limit) end;
function ByteToCharIndex(const S: string; Index: SizeInt): SizeInt; begin Result := Index end;
function StrCharLength(const P: PChar): SizeInt; begin Result := Ord(P^ <> #0) end;
function StrNextChar(const P: PChar): PChar; begin Result := P + StrCharLength(P) end;
function IsLeadChar(C: Char): Boolean; begin Result := C in LeadBytes end;
function IsLeadChar(B: Byte): Boolean; begin Result := Chr(B) in LeadBytes end;
