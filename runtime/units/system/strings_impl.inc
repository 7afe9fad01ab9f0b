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
