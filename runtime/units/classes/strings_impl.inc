constructor TStringsEnumerator.Create(List: TStrings);
begin
  FList := List;
  FIndex := -1;
end;

function TStringsEnumerator.MoveNext: Boolean;
begin
  Inc(FIndex);
  Result := FIndex < FList.Count;
end;

function TStringsEnumerator.GetCurrent: string; begin Result := FList[FIndex] end;

constructor TStrings.Create;
begin
  FDelimiter := ',';
  FQuoteChar := '"';
  FNameValueSeparator := '=';
  FLineBreak := LineEnding;
  FUseLocale := True;
  FPreservesBOM := True;
end;

function TStrings.GetEnumerator: TStringsEnumerator; begin Result := TStringsEnumerator.Create(Self) end;
function TStrings.GetObject(Index: LongInt): TObject; begin Result := nil end;
procedure TStrings.PutObject(Index: LongInt; AObject: TObject); begin end;
function TStrings.GetCapacity: LongInt; begin Result := Count end;
procedure TStrings.SetCapacity(Value: LongInt); begin end;
procedure TStrings.SetUpdateState(IsUpdating: Boolean); begin end;
function TStrings.DoCompareText(const A, B: string): PtrInt; begin Result := CompareText(A, B) end;

procedure TStrings.BeginUpdate;
begin
  if FUpdateCount = 0 then SetUpdateState(True);
  Inc(FUpdateCount);
end;

procedure TStrings.EndUpdate;
begin
  if FUpdateCount > 0 then Dec(FUpdateCount);
  if FUpdateCount = 0 then SetUpdateState(False);
end;

procedure TStrings.Put(Index: LongInt; const S: string);
var
  Kept: TObject;
begin
  Kept := Objects[Index];
  Delete(Index);
  InsertObject(Index, S, Kept);
end;

procedure TStrings.InsertObject(Index: LongInt; const S: string; AObject: TObject);
begin
  Insert(Index, S);
  Objects[Index] := AObject;
end;

function TStrings.Add(const S: string): LongInt;
begin
  Result := Count;
  Insert(Result, S);
end;

function TStrings.Add(const Template: string; const Args: array of const): LongInt;
begin
  Result := Add(Format(Template, Args));
end;

function TStrings.AddObject(const S: string; AObject: TObject): LongInt;
begin
  Result := Add(S);
  Objects[Result] := AObject;
end;

function TStrings.AddPair(const Name, Value: string; AObject: TObject): TStrings;
begin
  AddObject(Name + FNameValueSeparator + Value, AObject);
  Result := Self;
end;

procedure TStrings.Append(const S: string); begin Add(S) end;

procedure TStrings.AddStrings(Other: TStrings);
var
  I: LongInt;
begin
  for I := 0 to Other.Count - 1 do AddObject(Other[I], Other.Objects[I]);
end;

procedure TStrings.AddStrings(const Others: array of string);
var
  S: string;
begin
  for S in Others do Add(S);
end;

procedure TStrings.Assign(Source: TPersistent);
var
  Other: TStrings;
begin
  if not (Source is TStrings) then
  begin
    inherited Assign(Source);
    Exit;
  end;
  Other := TStrings(Source);
  Clear;
  FDelimiter := Other.FDelimiter;
  FQuoteChar := Other.FQuoteChar;
  FNameValueSeparator := Other.FNameValueSeparator;
  FLineBreak := Other.FLineBreak;
  AddStrings(Other);
end;

function TStrings.Equals(Other: TStrings): Boolean;
var
  I: LongInt;
begin
  Result := Count = Other.Count;
  for I := 0 to Count - 1 do Result := Result and (Strings[I] = Other[I]);
end;

procedure TStrings.Exchange(A, B: LongInt);
var
  Item: TStringItem;
begin
  Item.FString := Strings[A];
  Item.FObject := Objects[A];
  Strings[A] := Strings[B];
  Objects[A] := Objects[B];
  Strings[B] := Item.FString;
  Objects[B] := Item.FObject;
end;

procedure TStrings.Move(From, Dest: LongInt);
var
  Item: TStringItem;
begin
  if (Dest < 0) or (Dest >= Count) then FailIndex(EStringListError, Dest);
  Item.FString := Strings[From];
  Item.FObject := Objects[From];
  { A list that owns the object would free it. }
  Objects[From] := nil;
  Delete(From);
  InsertObject(Dest, Item.FString, Item.FObject);
end;

function TStrings.IndexOf(const S: string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do
    if DoCompareText(Strings[I], S) = 0 then Exit(I);
  Result := -1;
end;

function TStrings.IndexOfName(const Name: string): LongInt;
var
  I: LongInt;
  Line: string;
begin
  for I := 0 to Count - 1 do
  begin
    Line := Strings[I];
    if (Length(Line) > Length(Name)) and (Line[Length(Name) + 1] = FNameValueSeparator)
      and (DoCompareText(Copy(Line, 1, Length(Name)), Name) = 0) and (Pos(FNameValueSeparator, Name) = 0) then Exit(I);
  end;
  Result := -1;
end;

function TStrings.IndexOfObject(AObject: TObject): LongInt;
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do
    if Objects[I] = AObject then Exit(I);
  Result := -1;
end;

{ Names and values }

procedure TStrings.GetNameValue(Index: LongInt; out Name, Value: string);
var
  Line: string;
  Mark: SizeInt;
begin
  Line := Strings[Index];
  Mark := Pos(FNameValueSeparator, Line);
  if Mark = 0 then
    case FWithoutSeparator of
      mnvaName: Mark := Length(Line) + 1;
      mnvaEmpty: Line := '';
      mnvaError: Error('No name=value pair at position %d.', Index);
    end;
  Name := Copy(Line, 1, Mark - 1);
  Value := Copy(Line, Mark + 1, Length(Line));
end;

function TStrings.GetName(Index: LongInt): string;
var
  Value: string;
begin
  GetNameValue(Index, Result, Value);
end;

function TStrings.GetValueFromIndex(Index: LongInt): string;
var
  Name: string;
begin
  GetNameValue(Index, Name, Result);
end;

procedure TStrings.SetValueFromIndex(Index: LongInt; const Value: string);
begin
  if Value = '' then Delete(Index) else Strings[Index] := Names[Index] + FNameValueSeparator + Value;
end;

function TStrings.GetValue(const Name: string): string;
var
  Index: LongInt;
begin
  Index := IndexOfName(Name);
  if Index < 0 then Result := '' else Result := ValueFromIndex[Index];
end;

procedure TStrings.SetValue(const Name, Value: string);
var
  Index: LongInt;
begin
  Index := IndexOfName(Name);
  if Index < 0 then AddPair(Name, Value) else Strings[Index] := Name + FNameValueSeparator + Value;
end;

{ The whole list as lines }

function TStrings.GetTextStr: string;
var
  I: LongInt;
begin
  Result := '';
  for I := 0 to Count - 1 do
  begin
    Result := Result + Strings[I];
    if (I < Count - 1) or not FSkipLastLineBreak then Result := Result + FLineBreak;
  end;
end;

{ Unless the program has chosen a line break, any of LF, CR LF and CR is one. }
procedure TStrings.AddText(const S: string);
var
  Start, Stop: SizeInt;
begin
  Start := 1;
  while Start <= Length(S) do
  begin
    if FLineBreak = LineEnding then
    begin
      Stop := Start;
      while (Stop <= Length(S)) and not (S[Stop] in [#10, #13]) do Inc(Stop);
    end
    else
      Stop := Pos(FLineBreak, S, Start);
    if Stop = 0 then Stop := Length(S) + 1;
    Add(Copy(S, Start, Stop - Start));
    Start := Stop + Length(FLineBreak);
    if (FLineBreak = LineEnding) and (Stop < Length(S)) and (S[Stop] = #13) and (S[Start] = #10) then Inc(Start);
  end;
end;

procedure TStrings.SetTextStr(const S: string);
begin
  Clear;
  AddText(S);
end;

const
  Utf8Mark = #$EF#$BB#$BF;

function WithoutMark(const Contents: string): string;
begin
  if Copy(Contents, 1, 3) = Utf8Mark then Result := Copy(Contents, 4, Length(Contents)) else Result := Contents;
end;

{ The whole list as fields of one line }

function TStrings.Joined(Separator, Quote: Char): string;
var
  I: LongInt;
  Field: string;
  NeedsQuotes: Boolean;
  C: Char;
begin
  Result := '';
  for I := 0 to Count - 1 do
  begin
    Field := Strings[I];
    NeedsQuotes := FAlwaysQuote or (Field = '') and (Count = 1);
    for C in Field do
      if (C = Separator) or (C = Quote) or ((C <= ' ') and not FStrictDelimiter) then NeedsQuotes := True;
    if NeedsQuotes and (Quote <> #0) then Field := AnsiQuotedStr(Field, Quote);
    if I > 0 then Result := Result + Separator;
    Result := Result + Field;
  end;
end;

procedure TStrings.AddFields(const S: string; Separator, Quote: Char; IsStrict: Boolean);
var
  Next: SizeInt;

  function IsAtBlank: Boolean;
  begin
    Result := not IsStrict and (Next <= Length(S)) and (S[Next] <= ' ');
  end;

  function Accept(C: Char): Boolean;
  begin
    Result := (Next <= Length(S)) and (S[Next] = C);
    if Result then Inc(Next);
  end;

  function Field: string;
  var
    IsQuoted: Boolean;
  begin
    Result := '';
    IsQuoted := Accept(Quote);
    while Next <= Length(S) do
    begin
      if not IsQuoted and (IsAtBlank or (S[Next] = Separator)) then Exit;
      if IsQuoted and Accept(Quote) and ((Next > Length(S)) or (S[Next] <> Quote)) then Exit;
      Result := Result + S[Next];
      Inc(Next);
    end;
  end;

var
  IsFieldDue: Boolean;
begin
  Next := 1;
  IsFieldDue := False;
  repeat
    while IsAtBlank do Inc(Next);
    if (Next > Length(S)) and not IsFieldDue then Exit;
    Add(Field);
    while IsAtBlank do Inc(Next);
    IsFieldDue := Accept(Separator);
  until False;
end;

function TStrings.GetCommaText: string; begin Result := Joined(',', '"') end;
function TStrings.GetDelimitedText: string; begin Result := Joined(FDelimiter, FQuoteChar) end;
procedure TStrings.AddCommaText(const S: string); begin AddFields(S, ',', '"', FStrictDelimiter) end;

procedure TStrings.AddDelimitedText(const S: string; Separator: Char; IsStrict: Boolean);
begin
  AddFields(S, Separator, FQuoteChar, IsStrict);
end;

procedure TStrings.SetCommaText(const S: string);
begin
  Clear;
  AddCommaText(S);
end;

procedure TStrings.SetDelimitedText(const S: string);
begin
  Clear;
  AddDelimitedText(S, FDelimiter, FStrictDelimiter);
end;
