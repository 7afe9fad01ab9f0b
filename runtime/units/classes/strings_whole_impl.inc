{ The methods of TStrings that work on a whole list, or on its settings. }

const
  LineBreaks: array[TTextLineBreakStyle] of string = (#10, #13#10, #13);

procedure TStrings.Error(const Template: string; Data: LongInt); begin raise EStringListError.CreateFmt(Template, [Data]) end;
function TStrings.CompareStrings(const A, B: string): LongInt; begin Result := DoCompareText(A, B) end;
function TStrings.ExtractName(const S: string): string; begin Result := Copy(S, 1, Pos(FNameValueSeparator, S) - 1) end;
function TStrings.GetTrailingLineBreak: Boolean; begin Result := not FSkipLastLineBreak end;
procedure TStrings.SetTrailingLineBreak(Value: Boolean); begin FSkipLastLineBreak := not Value end;
procedure TStrings.SetLineBreakStyle(Value: TTextLineBreakStyle); begin FLineBreak := LineBreaks[Value] end;
function TStrings.GetText: PChar; begin Result := StrNew(PChar(Text)) end;
procedure TStrings.SetText(Characters: PChar); begin Text := Characters end;
procedure TStrings.SetStrings(Other: TStrings); begin AddStrings(Other, True) end;
procedure TStrings.SetStrings(const Others: array of string); begin AddStrings(Others, True) end;
procedure TStrings.AddDelimitedText(const S: string); begin AddDelimitedText(S, FDelimiter, FStrictDelimiter) end;

function TStrings.GetLineBreakStyle: TTextLineBreakStyle;
begin
  for Result in TTextLineBreakStyle do
    if LineBreaks[Result] = FLineBreak then Exit;
  Result := tlbsLF;
end;

function TStrings.GetOptions: TStringsOptions;
begin
  Result := [];
  if FPreservesBOM then Include(Result, soPreserveBOM);
  if FStrictDelimiter then Include(Result, soStrictDelimiter);
  if FWriteBOM then Include(Result, soWriteBOM);
  if not FSkipLastLineBreak then Include(Result, soTrailingLineBreak);
  if FUseLocale then Include(Result, soUseLocale);
end;

procedure TStrings.SetOptions(Value: TStringsOptions);
begin
  FStrictDelimiter := soStrictDelimiter in Value;
  FWriteBOM := soWriteBOM in Value;
  FSkipLastLineBreak := not (soTrailingLineBreak in Value);
  FUseLocale := soUseLocale in Value;
  FPreservesBOM := soPreserveBOM in Value;
end;

function TStrings.AddObject(const Template: string; const Args: array of const; AObject: TObject): LongInt;
begin
  Result := AddObject(Format(Template, Args), AObject);
end;

procedure TStrings.AddStrings(Other: TStrings; ClearsFirst: Boolean);
begin
  if ClearsFirst then Clear;
  AddStrings(Other);
end;

procedure TStrings.AddStrings(const Others: array of string; ClearsFirst: Boolean);
begin
  if ClearsFirst then Clear;
  AddStrings(Others);
end;

function FromEitherEnd(List: TStrings; Index: LongInt): LongInt;
begin
  if Index < 0 then Result := List.Count + Index else Result := Index;
end;

function TStrings.IndexOf(const S: string; First: LongInt): LongInt;
begin
  for Result := FromEitherEnd(Self, First) to Count - 1 do
    if (Result >= 0) and (DoCompareText(Strings[Result], S) = 0) then Exit;
  Result := -1;
end;

function TStrings.LastIndexOf(const S: string; Last: LongInt): LongInt;
begin
  if Last >= Count then Last := -1;
  for Result := FromEitherEnd(Self, Last) downto 0 do
    if DoCompareText(Strings[Result], S) = 0 then Exit;
  Result := -1;
end;

procedure TStrings.Fill(const S: string; First, Last: LongInt);
var
  I: LongInt;
begin
  if Last >= Count then Last := -1;
  for I := First to FromEitherEnd(Self, Last) do Strings[I] := S;
end;

function Taken(List: TStrings; Index: LongInt): string;
begin
  if List.Count = 0 then Exit('');
  Result := List[Index];
  List.Delete(Index);
end;

function TStrings.Pop: string; begin Result := Taken(Self, Count - 1) end;
function TStrings.Shift: string; begin Result := Taken(Self, 0) end;

procedure TStrings.ForEach(Visit: TStringsForEachMethod);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Visit(Strings[I]);
end;

procedure TStrings.ForEach(Visit: TStringsForEachMethodEx);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Visit(Strings[I], I);
end;

procedure TStrings.ForEach(Visit: TStringsForEachMethodExObj);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Visit(Strings[I], I, Objects[I]);
end;

function TStrings.Reduce(Step: TStringsReduceMethod; const Start: string): string;
var
  I: LongInt;
begin
  Result := Start;
  for I := 0 to Count - 1 do Result := Step(Result, Strings[I]);
end;

procedure TStrings.Filter(Passes: TStringsFilterMethod; Dest: TStrings);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do
    if Passes(Strings[I]) then Dest.Add(Strings[I]);
end;

procedure TStrings.Map(Change: TStringsMapMethod; Dest: TStrings);
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Dest.Add(Change(Strings[I]));
end;

procedure TStrings.Reverse(Dest: TStrings);
var
  I: LongInt;
begin
  for I := Count - 1 downto 0 do Dest.Add(Strings[I]);
end;

procedure TStrings.Slice(First: LongInt; Dest: TStrings);
var
  I: LongInt;
begin
  for I := First to Count - 1 do Dest.Add(Strings[I]);
end;

function TStrings.NewOfSameKind: TStrings; begin Result := TStringsClass(ClassType).Create end;
function TStrings.Filter(Passes: TStringsFilterMethod): TStrings; begin Result := NewOfSameKind; Filter(Passes, Result) end;
function TStrings.Map(Change: TStringsMapMethod): TStrings; begin Result := NewOfSameKind; Map(Change, Result) end;
function TStrings.Reverse: TStrings; begin Result := NewOfSameKind; Reverse(Result) end;
function TStrings.Slice(First: LongInt): TStrings; begin Result := NewOfSameKind; Slice(First, Result) end;

function TStrings.ToStringArray: TStringArray; begin Result := ToStringArray(0, Count - 1) end;
function TStrings.ToObjectArray: TObjectDynArray; begin Result := ToObjectArray(0, Count - 1) end;

function TStrings.ToStringArray(First, Last: LongInt): TStringArray;
var
  I: LongInt;
begin
  Result := nil;
  for I := First to Last do Result := Concat(Result, [Strings[I]]);
end;

function TStrings.ToObjectArray(First, Last: LongInt): TObjectDynArray;
var
  I: LongInt;
begin
  Result := nil;
  for I := First to Last do Result := Concat(Result, [Objects[I]]);
end;
