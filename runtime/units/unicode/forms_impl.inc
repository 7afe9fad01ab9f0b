{ Between characters, UTF-16 and UTF-8. }

const
  Continuations = [#$80..#$BF];
  NoCharacter = -1;

function MarkOf(const S: RawByteString): TSystemCodePage; external name 'rt_code_page'; outputs;
procedure MarkCodePage(const S: RawByteString; Page: Int64); external name 'rt_mark_code_page'; outputs;

function IsSurrogate(Code: LongInt): Boolean; begin Result := Code shr 11 = $1B end;

{ The character at Next, which is moved past it. Half of a pair stands for itself. }
function NextCode(const S: UnicodeString; var Next: SizeInt): LongInt; inline;
begin
  Result := Ord(S[Next]);
  Inc(Next);
  if (Result shr 10 = $36) and (Next <= Length(S)) and (Ord(S[Next]) shr 10 = $37) then
  begin
    Result := $10000 + (Result and $3FF) shl 10 + Ord(S[Next]) and $3FF;
    Inc(Next);
  end;
end;

procedure AppendCode(var S: UnicodeString; Code: LongInt);
begin
  if Code > $FFFF then
  begin
    S := S + WideChar($D7C0 + Code shr 10);
    Code := $DC00 + Code and $3FF;
  end;
  S := S + WideChar(Code);
end;

{ How many bytes follow this one in a character of UTF-8. }
function BytesAfter(First: LongInt): SizeInt; inline;
begin
  Result := Ord(First >= $C0) + Ord(First >= $E0) + Ord(First >= $F0);
end;

{ The character whose UTF-8 starts with a byte beyond ASCII at Next, which is moved past as much as
  belongs to it. The bytes lie Step apart, and a zero follows the last. }
function NextUtf8(var Next: PChar; Step: SizeInt): LongInt;
const
  Least: array[0..3] of LongInt = ($110000, $80, $800, $10000);
var
  Count, I: SizeInt;
begin
  Count := BytesAfter(Ord(Next^));
  Result := Ord(Next^) and ($7F shr Count);
  Inc(Next, Step);
  for I := 1 to Count do
  begin
    if not (Next^ in Continuations) or (Step = 2) and (Next[1] <> #0) then Exit(NoCharacter);
    Result := Result shl 6 or Ord(Next^) and $3F;
    Inc(Next, Step);
  end;
  if (Result < Least[Count]) or (Result > $10FFFF) or IsSurrogate(Result) then Result := NoCharacter;
end;

{ What is no character becomes a question mark. }
function FromUtf8(const S: RawByteString): UnicodeString;
var
  Next, Stop: PChar;
  Dest: PWord;
  Code: LongInt;
begin
  SetLength(Result, Length(S));
  Dest := Pointer(Result);
  Next := PChar(S);
  Stop := Next + Length(S);
  while Next < Stop do
  begin
    Code := Ord(Next^);
    if Code < 128 then Inc(Next) else Code := NextUtf8(Next, 1);
    if Code > $FFFF then
    begin
      Dest^ := $D7C0 + Code shr 10;
      Inc(Dest);
      Code := $DC00 + Code and $3FF;
    end;
    if Code = NoCharacter then Dest^ := Ord('?') else Dest^ := Code;
    Inc(Dest);
  end;
  SetLength(Result, Dest - PWord(Pointer(Result)));
end;

var
  { The program has made characters beyond ASCII from UTF-8, so units from 128 to 255 may be such. }
  HasDecoded: Boolean;

{ Half of a pair is left out. With MayHoldBytes, units that spell UTF-8 are the bytes that they were
  widened from, and so are the other units below 256 unless the program HasDecoded. }
function ToUtf8(const S: UnicodeString; MayHoldBytes: Boolean): RawByteString;
var
  Next, Count, I: SizeInt;
  Dest, Run: PChar;
  Code, Spelt: LongInt;
begin
  SetLength(Result, 3 * Length(S));
  Dest := Pointer(Result);
  Next := 1;
  while Next <= Length(S) do
  begin
    Code := NextCode(S, Next);
    Count := Ord(Code >= $80) + Ord(Code >= $800) + Ord(Code >= $10000);
    if MayHoldBytes and (Code >= 128) and (Code < 256) then
    begin
      Run := PChar(PWideChar(S) + Next - 2);
      Spelt := NextUtf8(Run, 2);
      if Spelt = NoCharacter then
        Count := Ord(HasDecoded)
      else
      begin
        Count := BytesAfter(Code);
        Code := Spelt;
        Inc(Next, Count);
      end;
    end;
    if Count = 0 then
      Dest^ := Chr(Code)
    else if IsSurrogate(Code) then
      Continue
    else
    begin
      Dest^ := Chr($FF80 shr Count or Code shr (6 * Count));
      for I := 1 to Count do Dest[I] := Chr($80 or Code shr (6 * (Count - I)) and $3F);
    end;
    Inc(Dest, Count + 1);
  end;
  SetLength(Result, Dest - PChar(Pointer(Result)));
  MarkCodePage(Result, CP_UTF8);
end;
