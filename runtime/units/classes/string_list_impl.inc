destructor TStringList.Destroy;
begin
  FOnChange := nil;
  FOnChanging := nil;
  Clear;
  inherited;
end;

procedure TStringList.Changing; begin if (FUpdateCount = 0) and Assigned(FOnChanging) then FOnChanging(Self) end;

procedure TStringList.Changed;
begin
  if FUpdateCount > 0 then Exit;
  if Assigned(FOnChange) then FOnChange(Self);
  FPONotifyObservers(Self, ooChange, nil);
end;

procedure TStringList.SetUpdateState(IsUpdating: Boolean); begin if IsUpdating then Changing else Changed end;
function TStringList.GetSorted: Boolean; begin Result := FSortStyle <> sslNone end;
procedure TStringList.CheckIndex(Index: LongInt); begin Check(Index, FCount) end;
procedure TStringList.ExchangeItems(A, B: LongInt); begin SwapItems(A, B) end;
function TStringList.GetCount: LongInt; begin Result := FCount end;
function TStringList.GetCapacity: LongInt; begin Result := Length(FItems) end;
procedure TStringList.SetCapacity(Value: LongInt); begin if Value >= FCount then SetLength(FItems, Value) end;

procedure TStringList.Check(Index, Limit: LongInt);
begin
  if (Index < 0) or (Index >= Limit) then FailIndex(EStringListError, Index);
end;

procedure TStringList.RequireUnsorted;
begin
  if FSortStyle = sslAuto then raise EStringListError.Create('Operation not allowed on sorted list');
end;

function TStringList.Get(Index: LongInt): string;
begin
  Check(Index, FCount);
  Result := FItems[Index].FString;
end;

procedure TStringList.Put(Index: LongInt; const S: string);
begin
  RequireUnsorted;
  Check(Index, FCount);
  Changing;
  FItems[Index].FString := S;
  Changed;
end;

function TStringList.GetObject(Index: LongInt): TObject;
begin
  Check(Index, FCount);
  Result := FItems[Index].FObject;
end;

procedure TStringList.PutObject(Index: LongInt; AObject: TObject);
begin
  Check(Index, FCount);
  Changing;
  FItems[Index].FObject := AObject;
  Changed;
end;

{ Items are shifted as plain bytes, so the place that they leave is cleared without releasing its string. }
procedure TStringList.InsertItem(Index: LongInt; const S: string);
begin
  Changing;
  if FCount = Length(FItems) then SetLength(FItems, 2 * FCount + 4);
  if Index < FCount then System.Move(FItems[Index], FItems[Index + 1], (FCount - Index) * SizeOf(TStringItem));
  FillChar(FItems[Index], SizeOf(TStringItem), 0);
  FItems[Index].FString := S;
  Inc(FCount);
  Changed;
end;

procedure TStringList.Delete(Index: LongInt);
begin
  Check(Index, FCount);
  Changing;
  if FOwnsObjects then FItems[Index].FObject.Free;
  FItems[Index].FString := '';
  Dec(FCount);
  System.Move(FItems[Index + 1], FItems[Index], (FCount - Index) * SizeOf(TStringItem));
  FillChar(FItems[FCount], SizeOf(TStringItem), 0);
  Changed;
end;

procedure TStringList.Insert(Index: LongInt; const S: string);
begin
  RequireUnsorted;
  Check(Index, FCount + 1);
  InsertItem(Index, S);
end;

function TStringList.Add(const S: string): LongInt;
begin
  Result := FCount;
  if (FSortStyle = sslAuto) and Find(S, Result) then
    case FDuplicates of
      dupIgnore: Exit;
      dupError: raise EStringListError.Create('String list does not allow duplicates');
    end;
  InsertItem(Result, S);
end;

procedure TStringList.Clear;
var
  I: LongInt;
begin
  if FCount = 0 then Exit;
  Changing;
  if FOwnsObjects then
    for I := 0 to FCount - 1 do FItems[I].FObject.Free;
  FItems := nil;
  FCount := 0;
  Changed;
end;

procedure TStringList.SwapItems(A, B: LongInt);
var
  Spare: array[1..SizeOf(TStringItem)] of Byte;
begin
  System.Move(FItems[A], Spare, SizeOf(Spare));
  System.Move(FItems[B], FItems[A], SizeOf(Spare));
  System.Move(Spare, FItems[B], SizeOf(Spare));
end;

procedure TStringList.Exchange(A, B: LongInt);
begin
  Check(A, FCount);
  Check(B, FCount);
  Changing;
  ExchangeItems(A, B);
  Changed;
end;

function TStringList.DoCompareText(const A, B: string): PtrInt;
begin
  if FCaseSensitive then Result := CompareStr(A, B) else Result := CompareText(A, B);
end;

function TStringList.Find(const S: string; out Index: LongInt): Boolean;
var
  Limit, Middle: LongInt;
begin
  if not Sorted then raise EListError.Create('Cannot use find on unsorted list');
  Index := 0;
  Limit := FCount;
  while Index < Limit do
  begin
    Middle := (Index + Limit) div 2;
    if DoCompareText(FItems[Middle].FString, S) < 0 then Index := Middle + 1 else Limit := Middle;
  end;
  Result := (Index < FCount) and (DoCompareText(FItems[Index].FString, S) = 0);
end;

function TStringList.IndexOf(const S: string): LongInt;
begin
  if not Sorted then Result := inherited IndexOf(S) else if not Find(S, Result) then Result := -1;
end;

function CompareItems(List: TObject; A, B: LongInt): LongInt;
begin
  with TStringList(List) do
    if Assigned(FOrder) then Result := FOrder(TStringList(List), A, B)
    else Result := DoCompareText(FItems[A].FString, FItems[B].FString);
end;

procedure ExchangeStrings(List: TObject; A, B: LongInt); begin TStringList(List).ExchangeItems(A, B) end;

procedure TStringList.CustomSort(Compare: TStringListSortCompare);
begin
  if (FSortStyle = sslAuto) or (FCount < 2) then Exit;
  Changing;
  FOrder := Compare;
  SortIndices(Self, 0, FCount - 1, @CompareItems, @ExchangeStrings);
  Changed;
end;

procedure TStringList.Sort; begin CustomSort(nil) end;

procedure TStringList.SetSorted(Value: Boolean);
begin
  if Value then SortStyle := sslAuto else SortStyle := sslNone;
end;

procedure TStringList.SetSortStyle(Value: TStringsSortStyle);
begin
  if Value = sslAuto then Sort;
  FSortStyle := Value;
end;

procedure TStringList.SetCaseSensitive(Value: Boolean);
begin
  if FCaseSensitive = Value then Exit;
  FCaseSensitive := Value;
  if FSortStyle <> sslAuto then Exit;
  Sorted := False;
  Sorted := True;
end;

procedure TStringList.InsertItem(Index: LongInt; const S: string; AObject: TObject); begin InsertItem(Index, S); FItems[Index].FObject := AObject end;
