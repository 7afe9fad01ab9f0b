constructor TStringBuilder.Create(const S: string); begin FText := S end;
constructor TStringBuilder.Create(Capacity: LongInt); begin end;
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
