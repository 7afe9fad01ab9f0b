const
  CaseDistance = Ord('a') - Ord('A');

function UpCase(C: Char): Char;
begin
  if C in ['a'..'z'] then Result := Chr(Ord(C) - CaseDistance) else Result := C;
end;

function LowerCase(C: Char): Char;
begin
  if C in ['A'..'Z'] then Result := Chr(Ord(C) + CaseDistance) else Result := C;
end;

function StringOfChar(C: Char; Count: SizeInt): AnsiString;
begin
  SetLength(Result, Count);
  FillChar(Pointer(Result)^, Count, C);
end;

function Space(Count: Byte): ShortString;
begin
  Result := StringOfChar(' ', Count);
end;

{ The last digits of a value, in a base that is a power of two. }
function DigitsOf(Value: QWord; BitsPerDigit, Digits: Byte): ShortString;
const
  Symbols: array[0..15] of Char = '0123456789ABCDEF';
var
  I: SizeInt;
begin
  SetLength(Result, Digits);
  for I := Digits downto 1 do
  begin
    Result[I] := Symbols[Value and (1 shl BitsPerDigit - 1)];
    Value := Value shr BitsPerDigit;
  end;
end;

function HexStr(Value: Int64; Digits: Byte): ShortString; begin Result := DigitsOf(QWord(Value), 4, Digits) end;
function HexStr(P: Pointer): ShortString; begin Result := DigitsOf(PtrUInt(P), 4, 16) end;
function OctStr(Value: Int64; Digits: Byte): ShortString; begin Result := DigitsOf(QWord(Value), 3, Digits) end;
function BinStr(Value: Int64; Digits: Byte): ShortString; begin Result := DigitsOf(QWord(Value), 1, Digits) end;

function StrPas(P: PChar): AnsiString;
begin
  Result := P;
end;

procedure SetString(out S: AnsiString; From: PChar; Count: SizeInt);
begin
  SetLength(S, Count);
  if From <> nil then Move(From^, Pointer(S)^, Count);
end;

procedure SetString(out S: ShortString; From: PChar; Count: SizeInt);
begin
  if Count > 255 then Count := 255;
  SetLength(S, Count);
  if From <> nil then Move(From^, S[1], Count);
end;

procedure UniqueString(var S: AnsiString);
begin
  SetLength(S, Length(S));
end;

function StringRefCount(const S: AnsiString): SizeInt;
begin
  if Pointer(S) = nil then Result := 0 else Result := PLongInt(Pointer(S))[-4];
end;

function ShortCompareText(const A, B: ShortString): SizeInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(A) do
    if I > Length(B) then Break
    else if UpCase(A[I]) <> UpCase(B[I]) then Exit(Ord(UpCase(A[I])) - Ord(UpCase(B[I])));
  Result := Length(A) - Length(B);
end;

function Utf8CodePointLen(P: PChar; Limit: SizeInt; WithDiacritics: Boolean): SizeInt;

  function Decode(At: SizeInt; out Code: LongWord): SizeInt;
  var
    I: SizeInt;
  begin
    Code := Ord(P[At]);
    if Code < $80 then Exit(1);
    Result := 7 - BsrByte(Byte(not Code) or 1);
    if not (Result in [2..4]) then Exit(-1);
    Code := Code and ($7F shr Result);
    for I := 1 to Result - 1 do
      if At + I >= Limit then Exit(0)
      else if Ord(P[At + I]) and $C0 <> $80 then Exit(-I)
      else Code := Code shl 6 or Ord(P[At + I]) and $3F;
  end;

var
  Code: LongWord;
  More: SizeInt;
begin
  if Limit <= 0 then Exit(0);
  Result := Decode(0, Code);
  while WithDiacritics and (Result > 0) and (Result < Limit) do
  begin
    More := Decode(Result, Code);
    if More <= 0 then Exit;
    case Code of
      $300..$36F, $1AB0..$1AFF, $1DC0..$1DFF, $20D0..$20FF, $FE20..$FE2F: Inc(Result, More);
      else Exit;
    end;
  end;
end;

function ArrayStringToPPChar(const Words: array of AnsiString; Reserved: LongInt): PPChar;
var
  I: SizeInt;
begin
  Result := AllocMem((Reserved + Length(Words) + 1) * SizeOf(PChar));
  for I := 0 to High(Words) do Result[Reserved + I] := PChar(Words[I]);
end;

function StringToPPChar(Line: PChar; Reserved: LongInt): PPChar;
var
  Ends: set of Char;
begin
  Result := AllocMem((Reserved + StrLen(Line) div 2 + 2) * SizeOf(PChar));
  while (Line <> nil) and (Line^ <> #0) do
  begin
    Ends := [#0, #9, #10, ' '];
    if not (Line^ in Ends) then
    begin
      if Line^ = '"' then Ends := [#0, '"'];
      Inc(Line, Ord(Line^ = '"'));
      Result[Reserved] := Line;
      Inc(Reserved);
      while not (Line^ in Ends) do Inc(Line);
      if Line^ = #0 then Exit;
      Line^ := #0;
    end;
    Inc(Line);
  end;
end;

function StringToPPChar(var Line: AnsiString; Reserved: LongInt): PPChar;
begin
  UniqueString(Line);
  Result := StringToPPChar(PChar(Line), Reserved);
end;
