constructor TStringBuilder.Create(const S: string); begin FText := S end;
constructor TStringBuilder.Create(ACapacity: LongInt); begin FCapacity := ACapacity end;
function TStringBuilder.GetCapacity: LongInt; begin if FCapacity = 0 then Result := Greater(Length, 64) else Result := Greater(Length, FCapacity) end;
function TStringBuilder.GetMaxCapacity: LongInt; begin if FLimit = 0 then Result := MaxLongInt else Result := FLimit end;
procedure TStringBuilder.SetCapacity(Value: LongInt); begin CheckPart(Length, Value - Length, MaxCapacity); FCapacity := Value end;

procedure TStringBuilder.CheckPart(Start, Count, Size: LongInt);
begin
  if (Start < 0) or (Count < 0) or (Int64(Start) + Count > Size) then raise ERangeError.Create('List index (' + IntToStr(Start) + ') out of bounds');
end;

function TStringBuilder.GetLength: LongInt; begin Result := System.Length(FText) end;
procedure TStringBuilder.SetCount(Value: LongInt); begin SetLength(FText, Value) end;
procedure TStringBuilder.Clear; begin FText := '' end;
function TStringBuilder.ToString: string; begin Result := FText end;

procedure TStringBuilder.Check(Index, Limit: LongInt);
begin
  if (Index < 0) or (Index >= Limit)
    then raise ERangeError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

function TStringBuilder.GetChar(Index: LongInt): Char;
begin
  Check(Index, Length);
  Result := FText[Index + 1];
end;

procedure TStringBuilder.SetChar(Index: LongInt; Value: Char);
begin
  Check(Index, Length);
  FText[Index + 1] := Value;
end;

function TStringBuilder.Append(const S: string): TStringBuilder;
begin
  FText := FText + S;
  Result := Self;
end;

function TStringBuilder.Append(C: Char; Count: LongInt): TStringBuilder;
var
  I: LongInt;
begin
  for I := 1 to Count do FText := FText + C;
  Result := Self;
end;

function TStringBuilder.Append(Value: Int64): TStringBuilder; begin Result := Append(IntToStr(Value)) end;
function TStringBuilder.Append(Value: Double): TStringBuilder; begin Result := Append(FloatToStr(Value)) end;
function TStringBuilder.Append(Value: Boolean): TStringBuilder; begin Result := Append(BoolToStr(Value, True)) end;
function TStringBuilder.AppendLine(const S: string): TStringBuilder; begin Result := Append(S).Append(LineEnding) end;

function TStringBuilder.AppendFormat(const Template: string; const Args: array of const): TStringBuilder;
begin
  Result := Append(Format(Template, Args));
end;

function TStringBuilder.Insert(Index: LongInt; const S: string): TStringBuilder;
begin
  Check(Index, Length + 1);
  System.Insert(S, FText, Index + 1);
  Result := Self;
end;

function TStringBuilder.Remove(Index, Count: LongInt): TStringBuilder;
begin
  Check(Index, Length - Count + 1);
  Delete(FText, Index + 1, Count);
  Result := Self;
end;

function TStringBuilder.Replace(const Old, New: string): TStringBuilder;
begin
  FText := StringReplace(FText, Old, New, [rfReplaceAll]);
  Result := Self;
end;

constructor TStringBuilder.Create(const S: string; ACapacity: LongInt); begin FText := S; EnsureCapacity(ACapacity) end;
constructor TStringBuilder.Create(ACapacity, AMaxCapacity: LongInt); begin FLimit := AMaxCapacity; EnsureCapacity(ACapacity) end;
constructor TStringBuilder.Create(const S: string; Start, Count, ACapacity: LongInt); begin Create(Copy(S, Start + 1, Count), ACapacity) end;
function TStringBuilder.Append(Value: QWord): TStringBuilder; begin Result := Append(IntToStr(Value)) end;
function TStringBuilder.Append(Value: Single): TStringBuilder; begin Result := Append(FloatToStr(Value)) end;
function TStringBuilder.Append(Value: Currency): TStringBuilder; begin Result := Append(CurrToStr(Value)) end;
function TStringBuilder.Append(Value: TObject): TStringBuilder; begin Result := Append(Value.ToString) end;
function TStringBuilder.Append(const Characters: TCharArray): TStringBuilder; begin Result := Append(string.Create(Characters)) end;
function TStringBuilder.Append(const Characters: TCharArray; Start, Count: LongInt): TStringBuilder; begin Result := Append(string.Create(Characters), Start, Count) end;
function TStringBuilder.Append(const S: string; Start, Count: LongInt): TStringBuilder; begin CheckPart(Start, Count, S.Length); Result := Append(S.Substring(Start, Count)) end;
function TStringBuilder.Append(const Template: string; const Args: array of const): TStringBuilder; begin Result := AppendFormat(Template, Args) end;
function TStringBuilder.Insert(Index: LongInt; Value: Int64): TStringBuilder; begin Result := Insert(Index, IntToStr(Value)) end;
function TStringBuilder.Insert(Index: LongInt; Value: QWord): TStringBuilder; begin Result := Insert(Index, IntToStr(Value)) end;
function TStringBuilder.Insert(Index: LongInt; Value: Double): TStringBuilder; begin Result := Insert(Index, FloatToStr(Value)) end;
function TStringBuilder.Insert(Index: LongInt; Value: Single): TStringBuilder; begin Result := Insert(Index, FloatToStr(Value)) end;
function TStringBuilder.Insert(Index: LongInt; Value: Currency): TStringBuilder; begin Result := Insert(Index, CurrToStr(Value)) end;
function TStringBuilder.Insert(Index: LongInt; Value: Boolean): TStringBuilder; begin Result := Insert(Index, BoolToStr(Value, True)) end;
function TStringBuilder.Insert(Index: LongInt; Value: TObject): TStringBuilder; begin Result := Insert(Index, Value.ToString) end;
function TStringBuilder.Insert(Index: LongInt; Value: TCharArray): TStringBuilder; begin Result := Insert(Index, string.Create(Value)) end;
function TStringBuilder.Insert(Index: LongInt; const Characters: TCharArray; Start, Count: LongInt): TStringBuilder; begin Result := Insert(Index, string.Create(Characters, Start, Count)) end;
function TStringBuilder.Insert(Index: LongInt; const S: string; Count: LongInt): TStringBuilder; begin Result := Insert(Index, StringOfChar(' ', Count).Replace(' ', S)) end;

function TStringBuilder.Replace(const Old, New: string; Start, Count: LongInt): TStringBuilder;
var
  Part: string;
begin
  Part := ToString(Start, Count).Replace(Old, New);
  Result := Remove(Start, Count).Insert(Start, Part);
end;

function TStringBuilder.ToString(Start, Count: LongInt): string; begin CheckPart(Start, Count, Length); Result := FText.Substring(Start, Count) end;
procedure TStringBuilder.CopyTo(Start: LongInt; var Dest: array of Char; At, Count: LongInt); begin CheckPart(At, Count, System.Length(Dest)); ToString(Start, Count).CopyTo(0, Dest, At, Count) end;
function TStringBuilder.Equals(Other: TStringBuilder): Boolean; begin Result := (Other <> nil) and (FText = Other.FText) end;
function TStringBuilder.EnsureCapacity(Value: LongInt): LongInt; begin if Value > Capacity then Capacity := Value; Result := Capacity end;
