var
  StandardEncodings: array of TEncoding;

procedure FreeStandardEncodings;
var
  Encoding: TEncoding;
begin
  for Encoding in StandardEncodings do Encoding.Free;
  StandardEncodings := nil;
end;

procedure RequireWithin(Offset, Count, Size: SizeInt);
begin
  if (Offset < 0) or (Count < 0) or (Offset + Count > Size) then
    raise EEncodingError.CreateFmt('Invalid count [%d]', [Count]);
end;

procedure SwapPairs(Units: PWord; Count: SizeInt);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do Units[I] := Swap(Units[I]);
end;

constructor TMBCSEncoding.Create(Page: LongInt);
begin
  if Page = CP_ACP then FCodePage := DefaultSystemCodePage else FCodePage := Page;
end;

constructor TUTF8Encoding.Create; begin FCodePage := CP_UTF8 end;
constructor TUnicodeEncoding.Create; begin FCodePage := CP_UTF16 end;
constructor TBigEndianUnicodeEncoding.Create; begin FCodePage := CP_UTF16BE end;

class function TEncoding.GetEncoding(Page: LongInt): TEncoding;
begin
  case Page of
    CP_UTF8: Result := TUTF8Encoding.Create;
    CP_UTF16: Result := TUnicodeEncoding.Create;
    CP_UTF16BE: Result := TBigEndianUnicodeEncoding.Create;
  else
    Result := TMBCSEncoding.Create(Page);
  end;
end;

class function TEncoding.GetEncoding(const Name: UnicodeString): TEncoding;
begin
  if CodePageNameToCodePage(Name) = CP_NONE then
    raise EEncodingError.CreateFmt('"%s" is not a valid code page name', [Name]);
  Result := GetEncoding(CodePageNameToCodePage(Name));
end;

class function TEncoding.Standard(Page: TSystemCodePage): TEncoding;
begin
  for Result in StandardEncodings do
    if Result.FCodePage = Page then Exit;
  Result := GetEncoding(Page);
  Result.FCodePage := Page;
  StandardEncodings := StandardEncodings + [Result];
end;

class function TEncoding.GetDefault: TEncoding; begin Result := Standard(DefaultSystemCodePage) end;
class function TEncoding.GetASCII: TEncoding; begin Result := Standard(CP_ASCII) end;
class function TEncoding.GetUnicode: TEncoding; begin Result := Standard(CP_UTF16) end;
class function TEncoding.GetBigEndianUnicode: TEncoding; begin Result := Standard(CP_UTF16BE) end;
class function TEncoding.GetUTF8: TEncoding; begin Result := Standard(CP_UTF8) end;
function TEncoding.GetEncodingName: UnicodeString; begin Result := CodePageToCodePageName(FCodePage) end;
function TEncoding.GetIsSingleByte: Boolean; begin Result := GetPreamble = nil end;
function TEncoding.Clone: TEncoding; begin Result := GetEncoding(FCodePage) end;

class function TEncoding.IsStandardEncoding(Encoding: TEncoding): Boolean;
var
  Known: TEncoding;
begin
  for Known in StandardEncodings do
    if Known = Encoding then Exit(True);
  Result := False;
end;

class function TEncoding.Convert(Source, Destination: TEncoding; const Bytes: TBytes): TBytes;
begin
  Result := Destination.GetBytes(Source.GetString(Bytes));
end;

class function TEncoding.Convert(Source, Destination: TEncoding; const Bytes: TBytes; Index, Count: LongInt): TBytes;
begin
  Result := Destination.GetBytes(Source.GetString(Bytes, Index, Count));
end;

class function TEncoding.GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding; Fallback: TEncoding): LongInt;

  function MarkLength(Candidate: TEncoding): LongInt;
  begin
    Result := Length(Candidate.GetPreamble);
    if StringOf(Copy(Buffer, 0, Result)) <> StringOf(Candidate.GetPreamble) then Result := 0;
  end;

begin
  if Encoding <> nil then Exit(MarkLength(Encoding));
  for Encoding in [UTF8, Unicode, BigEndianUnicode] do
    if MarkLength(Encoding) > 0 then Exit(MarkLength(Encoding));
  if Fallback = nil then Encoding := GetDefault else Encoding := Fallback;
  Result := 0;
end;

function TEncoding.GetPreamble: TBytes;
begin
  case FCodePage of
    CP_UTF8: Result := [$EF, $BB, $BF];
    CP_UTF16: Result := [$FF, $FE];
    CP_UTF16BE: Result := [$FE, $FF];
  else
    Result := nil;
  end;
end;

function TEncoding.GetBytes(const S: UnicodeString): TBytes;
var
  Coded: RawByteString;
  C: WideChar;
begin
  Result := nil;
  case FCodePage of
    CP_UTF16, CP_UTF16BE:
      begin
        SetLength(Result, 2 * Length(S));
        Move(Pointer(S)^, Pointer(Result)^, Length(Result));
        if FCodePage = CP_UTF16BE then SwapPairs(Pointer(Result), Length(S));
      end;
    CP_ACP: Result := BytesOf(S);
  else
    if (FCodePage = CP_UTF8) or Assigned(UnicodeTables.UpperHalf) then
    begin
      Coded := UTF8Encode(S);
      SetCodePage(Coded, FCodePage);
    end
    else
      for C in S do Coded := Coded + Char(C);
    Result := SysUtils.BytesOf(Coded);
  end;
end;

function TEncoding.GetString(const Bytes: TBytes; Index, Count: LongInt): UnicodeString;
var
  Coded: RawByteString;
begin
  RequireWithin(Index, Count, Length(Bytes));
  if (FCodePage = CP_UTF16) or (FCodePage = CP_UTF16BE) then
  begin
    SetString(Result, PWideChar(Pointer(Bytes) + Index), Count div 2);
    if FCodePage = CP_UTF16BE then SwapPairs(Pointer(Result), Length(Result));
    Exit;
  end;
  SetString(Coded, PChar(Pointer(Bytes) + Index), Count);
  SetCodePage(Coded, FCodePage, False);
  if FCodePage = CP_UTF8 then Result := UTF8Decode(Coded) else Result := Coded;
end;

function TEncoding.GetBytes(const Chars: TUnicodeCharArray; Index, Count: LongInt): TBytes;
begin
  RequireWithin(Index, Count, Length(Chars));
  Result := GetBytes(WideCharLenToString(PWideChar(Pointer(Chars)) + Index, Count));
end;

function TEncoding.GetBytes(const S: UnicodeString; Index, Count: LongInt; const Bytes: TBytes; At: LongInt): LongInt;
var
  Coded: TBytes;
begin
  RequireWithin(Index - 1, Count, Length(S));
  Coded := GetBytes(Copy(S, Index, Count));
  Result := Length(Coded);
  RequireWithin(At, Result, Length(Bytes));
  Move(Pointer(Coded)^, (Pointer(Bytes) + At)^, Result);
end;

function TEncoding.GetByteCount(const S: UnicodeString; Index, Count: LongInt): LongInt;
begin
  RequireWithin(Index - 1, Count, Length(S));
  Result := GetByteCount(Copy(S, Index, Count));
end;

function TEncoding.GetChars(const Bytes: TBytes; Index, Count: LongInt): TUnicodeCharArray;
var
  S: UnicodeString;
begin
  S := GetString(Bytes, Index, Count);
  SetLength(Result, Length(S));
  Move(Pointer(S)^, Pointer(Result)^, 2 * Length(S));
end;

function TEncoding.GetBytes(const Chars: TUnicodeCharArray): TBytes; begin Result := GetBytes(Chars, 0, Length(Chars)) end;
function TEncoding.GetByteCount(const S: UnicodeString): LongInt; begin Result := Length(GetBytes(S)) end;
function TEncoding.GetByteCount(const Chars: TUnicodeCharArray): LongInt; begin Result := Length(GetBytes(Chars)) end;
function TEncoding.GetString(const Bytes: TBytes): UnicodeString; begin Result := GetString(Bytes, 0, Length(Bytes)) end;
function TEncoding.GetChars(const Bytes: TBytes): TUnicodeCharArray; begin Result := GetChars(Bytes, 0, Length(Bytes)) end;
function TEncoding.GetCharCount(const Bytes: TBytes): LongInt; begin Result := Length(GetString(Bytes)) end;

function TEncoding.GetCharCount(const Bytes: TBytes; Index, Count: LongInt): LongInt;
begin
  Result := Length(GetString(Bytes, Index, Count));
end;

function TEncoding.GetAnsiBytes(const S: string): TBytes;
begin
  if FCodePage = CP_UTF8 then Result := SysUtils.BytesOf(AnsiToUtf8(S)) else Result := GetBytes(S);
end;

function TEncoding.GetAnsiString(const Bytes: TBytes): string; begin Result := GetString(Bytes) end;

function TEncoding.GetAnsiString(const Bytes: TBytes; Index, Count: LongInt): string;
begin
  Result := GetString(Bytes, Index, Count);
end;

function TEncoding.GetMaxByteCount(CharCount: LongInt): LongInt;
begin
  if IsSingleByte then Result := CharCount else Result := CharCount * Length(GetPreamble);
end;

function TEncoding.GetMaxCharCount(ByteCount: LongInt): LongInt;
begin
  if Length(GetPreamble) = 2 then Result := ByteCount div 2 else Result := ByteCount;
end;

function TEncoding.GetAnsiBytes(const S: string; Index, Count: LongInt): TBytes; begin Result := GetAnsiBytes(Copy(S, Index, Count)) end;
