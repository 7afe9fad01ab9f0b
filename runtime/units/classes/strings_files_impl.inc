{ TStrings in files and streams. Text without a byte order mark is taken as it is, unless an encoding is named. }

function TStrings.GetEncoding: TEncoding; begin if FHasMark and (FEncoding = nil) then Result := TEncoding.UTF8 else Result := FEncoding end;
function TStrings.GetDefaultEncoding: TEncoding; begin if FDefaultEncoding = nil then Result := TEncoding.Default else Result := FDefaultEncoding end;

{ The list keeps a copy of an encoding that the caller may free. }
procedure Keep(var Field: TEncoding; Value: TEncoding);
var
  Old: TEncoding;
begin
  Old := Field;
  if (Value = nil) or TEncoding.IsStandardEncoding(Value) then Field := Value else Field := Value.Clone;
  if not TEncoding.IsStandardEncoding(Old) then Old.Free;
end;

procedure TStrings.SetDefaultEncoding(Value: TEncoding); begin Keep(FDefaultEncoding, Value) end;

destructor TStrings.Destroy;
begin
  if (FEncoding <> nil) and not TEncoding.IsStandardEncoding(FEncoding) then FEncoding.Free;
  if (FDefaultEncoding <> nil) and not TEncoding.IsStandardEncoding(FDefaultEncoding) then FDefaultEncoding.Free;
  inherited;
end;

procedure TStrings.Decode(const Contents: string; AEncoding: TEncoding);
var
  Skipped: LongInt;
begin
  Skipped := TEncoding.GetBufferEncoding(BytesOf(Copy(Contents, 1, 4)), AEncoding, DefaultEncoding);
  Keep(FEncoding, AEncoding);
  FHasMark := Skipped > 0;
  if FPreservesBOM then FWriteBOM := FHasMark;
  Text := AEncoding.GetAnsiString(BytesOf(Copy(Contents, Skipped + 1, Length(Contents))));
end;

procedure TStrings.LoadFromStream(Source: TStream);
var
  Contents: string;
begin
  Contents := RestOf(Source);
  if (FDefaultEncoding <> nil) or (FEncoding <> nil) or (Copy(Contents, 1, 2) = #$FF#$FE) or (Copy(Contents, 1, 2) = #$FE#$FF) then
    Decode(Contents, nil)
  else
  begin
    FHasMark := Copy(Contents, 1, Length(Utf8Mark)) = Utf8Mark;
    if FPreservesBOM then FWriteBOM := FHasMark;
    Text := WithoutMark(Contents);
  end;
end;

procedure TStrings.LoadFromStream(Source: TStream; AEncoding: TEncoding); begin Decode(RestOf(Source), AEncoding) end;
procedure TStrings.LoadFromStream(Source: TStream; IgnoreEncoding: Boolean); begin if IgnoreEncoding then Text := RestOf(Source) else LoadFromStream(Source) end;
procedure TStrings.LoadFromFile(const FileName: string; AEncoding: TEncoding); begin Decode(FileContents(FileName), AEncoding) end;
procedure TStrings.LoadFromFile(const FileName: string; IgnoreEncoding: Boolean); begin if IgnoreEncoding then Text := FileContents(FileName) else LoadFromFile(FileName) end;

procedure TStrings.LoadFromFile(const FileName: string);
var
  Source: TStream;
begin
  Source := TFileStream.Create(FileName, fmOpenRead);
  try LoadFromStream(Source) finally Source.Free end;
end;

function TStrings.Encoded(AEncoding: TEncoding): string;
begin
  if AEncoding = nil then AEncoding := FDefaultEncoding;
  if AEncoding = nil then
    if FWriteBOM and FHasMark then Exit(Utf8Mark + Text) else Exit(Text);
  Result := StringOf(AEncoding.GetAnsiBytes(Text));
  if FWriteBOM then Result := StringOf(AEncoding.GetPreamble) + Result;
end;

procedure SaveAll(const FileName, S: string); begin SaveContents(FileName, Pointer(S)^, Length(S)) end;

procedure TStrings.SaveToStream(Dest: TStream); begin WriteAll(Dest, Encoded(FEncoding)) end;
procedure TStrings.SaveToStream(Dest: TStream; AEncoding: TEncoding); begin WriteAll(Dest, Encoded(AEncoding)) end;
procedure TStrings.SaveToStream(Dest: TStream; IgnoreEncoding: Boolean); begin if IgnoreEncoding then WriteAll(Dest, Text) else SaveToStream(Dest) end;
procedure TStrings.SaveToFile(const FileName: string; AEncoding: TEncoding); begin SaveAll(FileName, Encoded(AEncoding)) end;
procedure TStrings.SaveToFile(const FileName: string; IgnoreEncoding: Boolean); begin if IgnoreEncoding then SaveAll(FileName, Text) else SaveToFile(FileName) end;

procedure TStrings.SaveToFile(const FileName: string);
var
  Dest: TStream;
begin
  Dest := TFileStream.Create(FileName, fmCreate);
  try SaveToStream(Dest) finally Dest.Free end;
end;

procedure TStrings.ReadData(Reader: TReader);
begin
  Reader.ReadListBegin;
  BeginUpdate;
  try
    Clear;
    while not Reader.EndOfList do Add(Reader.ReadString);
  finally
    EndUpdate;
  end;
  Reader.ReadListEnd;
end;

procedure TStrings.WriteData(Writer: TWriter);
var
  I: LongInt;
begin
  Writer.WriteListBegin;
  for I := 0 to Count - 1 do Writer.WriteString(Strings[I]);
  Writer.WriteListEnd;
end;

procedure TStrings.DefineProperties(Filer: TFiler);
var
  HasData: Boolean;
begin
  if Filer.Ancestor is TStrings then HasData := not Equals(TStrings(Filer.Ancestor)) else HasData := Count > 0;
  Filer.DefineProperty('Strings', @ReadData, @WriteData, HasData);
end;

class function TStrings.GetNextLine(const Value: string; var S: string; var P: SizeInt): Boolean;
var
  Start: SizeInt;
begin
  Result := P <= Length(Value);
  Start := P;
  while (P <= Length(Value)) and not (Value[P] in [#10, #13]) do Inc(P);
  S := Copy(Value, Start, P - Start);
  if Result then Inc(P, 1 + Ord(Copy(Value, P, 2) = #13#10));
end;
