{ What else the compiler calls. }

procedure SetLengthWide(var S: UnicodeString; Count: Int64); external name 'rt_wide_set_length'; writes;
procedure InsertWide(const Part: UnicodeString; var S: UnicodeString; Position: Int64);
  external name 'rt_wide_insert'; writes;
procedure DeleteWide(var S: UnicodeString; Position, Count: Int64); external name 'rt_wide_delete'; writes;
procedure WriteBytes(var F: Text; const Value: StringView; Width: Int64); external name 'rt_write_string'; outputs;

procedure UseUtf8; begin HasUtf8Source := True end;

function NarrowedChar(C: WideChar): Char;
var
  Bytes: RawByteString;
begin
  if Ord(C) < 128 then Exit(Chr(Ord(C)));
  if not Assigned(UnicodeTables.UpperHalf) and (Ord(C) < 256) then Exit(Chr(Ord(C)));
  Bytes := Narrowed(C, CP_ACP);
  if Length(Bytes) = 1 then Result := Bytes[1] else Result := '?';
end;

function CompareCoded(const A, B: RawByteString): Int64;
begin
  if NeedsRecoding(MarkOf(A), MarkOf(B)) then Exit(CompareCoded(Recoded(A, CP_UTF8), Recoded(B, CP_UTF8)));
  if AnsiString(A) = AnsiString(B) then Result := 0 else Result := 2 * Ord(AnsiString(A) > AnsiString(B)) - 1;
end;

procedure WriteCoded(var F: Text; const S: RawByteString; Width: Int64);
begin
  if (MarkOf(S) = PageOfFile(F)) or not NeedsRecoding(MarkOf(S), PageOfFile(F)) then
    WriteBytes(F, S, Width)
  else
  begin
    if Width > Length(S) then WriteBytes(F, '', Width - Length(S));
    WriteBytes(F, Recoded(S, PageOfFile(F)), Low(Int64));
  end;
end;

var
  { The first half of a pair that is being written, and the second of one that is being read. }
  HalfWritten, HalfUnread: UnicodeString;

{ The width counts units. }
procedure WriteWide(var F: Text; const S: UnicodeString; Width: Int64);
begin
  if Width > Length(S) then WriteBytes(F, '', Width - Length(S));
  if HalfWritten = '' then
    WriteBytes(F, Narrowed(S, PageOfFile(F)), Low(Int64))
  else
    WriteBytes(F, Narrowed(HalfWritten + S, PageOfFile(F)), Low(Int64));
  if (S <> '') and (Ord(S[Length(S)]) shr 10 = $36) then HalfWritten := S[Length(S)] else HalfWritten := '';
end;

function ReadMarked(var F: Text): RawByteString;
begin
  Read(F, Result);
  MarkCodePage(Result, PageOfFile(F));
end;

function ReadCoded(var F: Text; Page: TSystemCodePage): RawByteString;
begin
  Result := ReadMarked(F);
  if Page <> CP_NONE then Result := Recoded(Result, Page);
end;

function ReadWide(var F: Text): UnicodeString; begin Result := Widened(ReadMarked(F)) end;

function ReadWideChar(var F: Text): WideChar;
var
  Bytes: RawByteString;
  C: Char;
begin
  if HalfUnread = '' then
  begin
    Bytes := '';
    repeat
      Read(F, C);
      Bytes := Bytes + C;
    until (ActualPage(PageOfFile(F)) <> CP_UTF8) or (Length(Bytes) > BytesAfter(Ord(Bytes[1])));
    HalfUnread := Widened(Marked(Bytes, PageOfFile(F)));
  end;
  Result := HalfUnread[1];
  Delete(HalfUnread, 1, 1);
end;
