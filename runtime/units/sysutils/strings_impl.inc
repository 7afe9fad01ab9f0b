const
  Blanks = [#0..' '];
  Digits = ['0'..'9'];
  Letters = ['A'..'Z', 'a'..'z'];

function Lesser(A, B: Int64): Int64; begin if A < B then Result := A else Result := B end;
function Greater(A, B: Int64): Int64; begin if A > B then Result := A else Result := B end;
function SignOf(N: Int64): Int64; begin Result := Ord(N > 0) - Ord(N < 0) end;

function UpperCase(const S: string): string; begin Result := UpCase(S) end;
function LowerCase(const S: string): string; begin Result := System.LowerCase(S) end;

function AnsiUpperCase(const S: string): string;
begin
  with WideStringManager do
    if Assigned(UpperAnsiStringProc) then Result := UpperAnsiStringProc(S) else Result := UpCase(S);
end;

function AnsiLowerCase(const S: string): string;
begin
  with WideStringManager do
    if Assigned(LowerAnsiStringProc) then Result := LowerAnsiStringProc(S) else Result := System.LowerCase(S);
end;

{ The difference of the first characters that differ, or else the sign of the difference in length. }
function CompareWithCase(const A, B: StringView): SizeInt; external name 'rt_compare_with_case'; reads;
function CompareWithoutCase(const A, B: StringView): SizeInt; external name 'rt_compare_without_case'; reads;
function CompareStr(const A, B: string): LongInt; begin Result := CompareWithCase(A, B) end;
function CompareText(const A, B: string): LongInt; begin Result := CompareWithoutCase(A, B) end;
function AnsiCompareStr(const A, B: string): LongInt; begin Result := SignOf(CompareStr(A, B)) end;

function AnsiCompareText(const A, B: string): LongInt;
begin
  if Assigned(WideStringManager.UpperAnsiStringProc) then Exit(AnsiCompareStr(AnsiUpperCase(A), AnsiUpperCase(B)));
  Result := SignOf(CompareText(A, B));
end;

function SameStr(const A, B: string): Boolean; begin Result := A = B end;
function SameText(const A, B: string): Boolean; begin Result := (Length(A) = Length(B)) and (CompareText(A, B) = 0) end;
function AnsiSameStr(const A, B: string): Boolean; begin Result := A = B end;
function AnsiSameText(const A, B: string): Boolean; begin Result := AnsiCompareText(A, B) = 0 end;
function CompareMem(A, B: Pointer; Count: SizeInt): Boolean; begin Result := CompareByte(A^, B^, Count) = 0 end;

function Strip(const S: string; const AtStart, AtEnd: TSysCharSet): string;
var
  First, Last: SizeInt;
begin
  First := 1;
  Last := Length(S);
  while (Last >= First) and (S[Last] in AtEnd) do Dec(Last);
  while (First <= Last) and (S[First] in AtStart) do Inc(First);
  if Last - First + 1 = Length(S) then Result := S else Result := Copy(S, First, Last - First + 1);
end;

function Trim(const S: string): string; begin Result := Strip(S, Blanks, Blanks) end;
function TrimLeft(const S: string): string; begin Result := Strip(S, Blanks, []) end;
function TrimRight(const S: string): string; begin Result := Strip(S, [], Blanks) end;
function LeftStr(const S: string; Count: SizeInt): string; begin Result := Copy(S, 1, Count) end;

function RightStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, Greater(Length(S) - Count, 0) + 1, Count);
end;

function QuotedStr(const S: string): string; begin Result := AnsiQuotedStr(S, '''') end;

function AnsiQuotedStr(const S: string; Quote: Char): string;
begin
  Result := Quote + StringReplace(S, Quote, Quote + Quote, [rfReplaceAll]) + Quote;
end;

function AnsiDequotedStr(const S: string; Quote: Char): string;
var
  Stop: SizeInt;
begin
  if Pos(Quote, S) <> 1 then Exit(S);
  Stop := Pos(Quote, S, 2);
  while (Stop > 0) and (Pos(Quote, S, Stop + 1) = Stop + 1) do Stop := Pos(Quote, S, Stop + 2);
  if Stop = 0 then Stop := Length(S) + 1;
  Result := StringReplace(Copy(S, 2, Stop - 2), Quote + Quote, Quote, [rfReplaceAll]);
end;

function StringReplace(const S, Old, New: string; Flags: TReplaceFlags): string;
var
  Searched, Wanted: string;
  Start, Found: SizeInt;
begin
  Searched := S;
  Wanted := Old;
  if rfIgnoreCase in Flags then
  begin
    Searched := UpCase(S);
    Wanted := UpCase(Old);
  end;
  Result := '';
  Start := 1;
  repeat
    Found := Pos(Wanted, Searched, Start);
    if Found = 0 then Break;
    Result := Result + Copy(S, Start, Found - Start);
    Result := Result + New;
    Start := Found + Length(Old);
  until not (rfReplaceAll in Flags);
  if Start = 1 then Result := S else Result := Result + Copy(S, Start, Length(S));
end;

procedure AppendStr(var S: string; const Tail: string); begin S := S + Tail end;
function AnsiPos(const Part, S: string): SizeInt; begin Result := Pos(Part, S) end;

function LastDelimiter(const Delimiters, S: string): SizeInt;
begin
  Result := Length(S);
  while (Result > 0) and not IsDelimiter(Delimiters, S, Result) do Dec(Result);
end;

function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
begin
  Result := (Index >= 1) and (Index <= Length(S)) and (Pos(S[Index], Delimiters) > 0);
end;

function CharInSet(C: Char; const Chars: TSysCharSet): Boolean; begin Result := C in Chars end;

function IsValidIdent(const S: string; AllowsDots, StrictDots: Boolean): Boolean;
var
  AtStart: Boolean;
  C: Char;
begin
  AtStart := True;
  for C in S do
    if (C in Letters + ['_']) or (C in Digits) and not AtStart then AtStart := False
    else if (C = '.') and AllowsDots and not AtStart then AtStart := StrictDots
    else Exit(False);
  Result := not AtStart;
end;

function BytesOf(const S: string): TBytes;
begin
  Result := nil;
  SetLength(Result, Length(S));
  Move(Pointer(S)^, Pointer(Result)^, Length(S));
end;

function StringOf(const Bytes: TBytes): string; begin SetString(Result, PChar(Pointer(Bytes)), Length(Bytes)) end;

{ Whether Part stands in S at the position. }
function StandsAt(const Part, S: string; Position: SizeInt; IgnoreCase: Boolean): Boolean;
begin
  if (Position < 1) or (Position + Length(Part) - 1 > Length(S)) then Exit(False);
  if Part = '' then Exit(True);
  if UpCase(S[Position]) <> UpCase(Part[1]) then Exit(False);
  if IgnoreCase then Exit(CompareWithoutCase(Copy(S, Position, Length(Part)), Part) = 0);
  Result := Copy(S, Position, Length(Part)) = Part;
end;

function AdjustLineBreaks(const S: string; Style: TTextLineBreakStyle): string;
begin
  Result := StringReplace(StringReplace(S, #13#10, #10, [rfReplaceAll]), #13, #10, [rfReplaceAll]);
  if Style = tlbsCR then Result := StringReplace(Result, #10, #13, [rfReplaceAll]);
  if Style = tlbsCRLF then Result := StringReplace(Result, #10, #13#10, [rfReplaceAll]);
end;

function AnsiStrComp(A, B: PChar): LongInt; begin Result := StrComp(A, B) end;
function AnsiStrIComp(A, B: PChar): LongInt; begin Result := StrIComp(A, B) end;
function AnsiStrLComp(A, B: PChar; Limit: SizeInt): LongInt; begin Result := StrLComp(A, B, Limit) end;
function AnsiStrLIComp(A, B: PChar; Limit: SizeInt): LongInt; begin Result := StrLIComp(A, B, Limit) end;
function AnsiStrLower(P: PChar): PChar; begin Result := StrLower(P) end;
function AnsiStrUpper(P: PChar): PChar; begin Result := StrUpper(P) end;
function AnsiStrPos(P, Part: PChar): PChar; begin Result := StrPos(P, Part) end;
function AnsiStrScan(P: PChar; C: Char): PChar; begin Result := StrScan(P, C) end;
function StrFmt(Dest, Template: PChar; const Args: array of const): PChar; begin Result := StrPCopy(Dest, Format(Template, Args)) end;
