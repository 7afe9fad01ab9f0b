{ What lists, queues and stacks share, and the lists. }

constructor TCustomList.TEnumerator.Create(List: TCustomList);
begin
  FList := List;
  FIndex := List.FLow - 1;
end;

function TCustomList.TEnumerator.MoveNext: Boolean;
begin
  Inc(FIndex);
  Result := FIndex < FList.FLength;
end;

function TCustomList.TEnumerator.GetCurrent: T;
begin
  CheckBelow(FIndex, FList.FLength);
  Result := FList.FItems[FIndex];
end;

function TCustomList.TEnumerator.DoGetCurrent: T; begin Result := GetCurrent end;
function TCustomList.TEnumerator.DoMoveNext: Boolean; begin Result := MoveNext end;

function TCustomList.GetEnumerator: TEnumerator; begin Result := TEnumerator.Create(Self) end;
function TCustomList.DoGetEnumerator: specialize TEnumerator<T>; begin Result := GetEnumerator end;
function TCustomList.GetCapacity: SizeInt; begin Result := Length(FItems) end;
function TCustomList.GetCount: SizeInt; begin Result := FLength - FLow end;
function TCustomList.ToArray: specialize TArray<T>; begin Result := Copy(FItems, FLow, Count) end;
procedure TCustomList.TrimExcess; begin SetCapacity(Count) end;
procedure TCustomList.Notify(constref Value: T; Action: TCollectionNotification); begin if Assigned(FOnNotify) then FOnNotify(Self, Value, Action) end;

{ Moves items onto places that hold no references, and leaves none in those that they come from. }
procedure TCustomList.Slide(From, Onto, Number: SizeInt);
var
  Freed: SizeInt;
begin
  if (Number = 0) or (From = Onto) then Exit;
  System.Move(FItems[From], FItems[Onto], Number * SizeOf(T));
  Freed := Abs(Onto - From);
  if Freed > Number then Freed := Number;
  if Onto < From then Inc(From, Number - Freed);
  FillChar(FItems[From], Freed * SizeOf(T), 0);
end;

function TCustomList.Take(Index: SizeInt): T;
begin
  Result := FItems[Index];
  if IsManagedType(T) then FItems[Index] := Default(T);
end;

procedure TCustomList.SetCapacity(Value: SizeInt);
begin
  if Value < Count then FailRange;
  Slide(FLow, 0, Count);
  Dec(FLength, FLow);
  FLow := 0;
  SetLength(FItems, Value);
end;

{ It takes a copy, as the value may be one of the items, which are about to move. }
procedure TCustomList.GrowAndAppend(Value: T);
begin
  if FLow > Count then SetCapacity(Length(FItems)) else SetCapacity(2 * Count + 4);
  FItems[FLength] := Value;
end;

procedure TCustomList.Append(constref Value: T);
begin
  if FLength = Length(FItems) then GrowAndAppend(Value) else FItems[FLength] := Value;
  Inc(FLength);
end;

constructor TList.Create; begin InitializeList end;
procedure TList.InitializeList; begin end;

constructor TList.Create(const Comparer: specialize IComparer<T>);
begin
  InitializeList;
  FComparer := Comparer;
end;

constructor TList.Create(Collection: specialize TEnumerable<T>);
begin
  InitializeList;
  AddRange(Collection);
end;

destructor TList.Destroy; begin SetCount(0) end;

procedure TList.Clear;
begin
  SetCount(0);
  SetCapacity(0);
end;

procedure TList.SetCount(Value: SizeInt);
begin
  if Value < 0 then FailRange;
  if Value > Capacity then SetCapacity(Value);
  if Value < FLength then DeleteRange(Value, FLength - Value)
  else if Value > FLength then FillChar(FItems[FLength], (Value - FLength) * SizeOf(T), 0);
  FLength := Value;
end;

function TList.GetItem(Index: SizeInt): T;
begin
  CheckBelow(Index, FLength);
  Result := FItems[Index];
end;

procedure TList.SetItem(Index: SizeInt; const Value: T);
begin
  CheckBelow(Index, FLength);
  Notify(FItems[Index], cnRemoved);
  FItems[Index] := Value;
  Notify(Value, cnAdded);
end;

function TList.First: T; begin Result := GetItem(0) end;
function TList.Last: T; begin Result := GetItem(FLength - 1) end;

function TList.Add(constref Value: T): SizeInt;
begin
  Result := FLength;
  Append(Value);
  Notify(FItems[Result], cnAdded);
end;

procedure TList.AddRange(constref Values: array of T);
var
  I: SizeInt;
begin
  for I := 0 to High(Values) do Add(Values[I]);
end;

procedure TList.AddRange(const Values: specialize IEnumerable<T>); var Item: T; begin for Item in Values do Add(Item) end;
procedure TList.AddRange(Values: specialize TEnumerable<T>); begin AddRange(Values.ToArray) end;

procedure TList.InternalInsert(Index: SizeInt; constref Value: T);
var
  Item: T;
begin
  Append(Value);
  Item := Take(FLength - 1);
  Slide(Index, Index + 1, FLength - 1 - Index);
  FItems[Index] := Item;
  Notify(Item, cnAdded);
end;

procedure TList.Insert(Index: SizeInt; constref Value: T);
begin
  CheckBelow(Index, FLength + 1);
  InternalInsert(Index, Value);
end;

procedure TList.InsertRange(Index: SizeInt; constref Values: array of T);
var
  I: SizeInt;
begin
  CheckBelow(Index, FLength + 1);
  if FLength + Length(Values) > Capacity then SetCapacity(2 * FLength + Length(Values));
  Slide(Index, Index + Length(Values), FLength - Index);
  Inc(FLength, Length(Values));
  for I := 0 to High(Values) do FItems[Index + I] := Values[I];
  for I := 0 to High(Values) do Notify(Values[I], cnAdded);
end;

procedure TList.InsertRange(Index: SizeInt; const Values: specialize IEnumerable<T>);
var
  Item: T;
begin
  for Item in Values do
  begin
    Insert(Index, Item);
    Inc(Index);
  end;
end;

procedure TList.InsertRange(Index: SizeInt; const Values: specialize TEnumerable<T>); begin InsertRange(Index, Values.ToArray) end;

function TList.DoRemove(Index: SizeInt; Action: TCollectionNotification): T;
begin
  CheckBelow(Index, FLength);
  Result := Take(Index);
  Dec(FLength);
  Slide(Index + 1, Index, FLength - Index);
  Notify(Result, Action);
end;

procedure TList.Delete(Index: SizeInt); begin DoRemove(Index, cnRemoved) end;
function TList.ExtractIndex(const Index: SizeInt): T; begin Result := DoRemove(Index, cnExtracted) end;

procedure TList.DeleteRange(Index, ACount: SizeInt);
var
  Removed: array of T;
  I: SizeInt;
begin
  if ACount = 0 then Exit;
  CheckBelow(Index, FLength);
  CheckBelow(ACount - 1, FLength - Index);
  if ACount = FLength then
  begin
    Removed := FItems;
    FItems := nil;
    SetLength(FItems, Length(Removed));
  end
  else
  begin
    SetLength(Removed, ACount);
    for I := 0 to ACount - 1 do Removed[I] := Take(Index + I);
    Slide(Index + ACount, Index, FLength - Index - ACount);
  end;
  Dec(FLength, ACount);
  for I := 0 to ACount - 1 do Notify(Removed[I], cnRemoved);
end;

function TList.Remove(constref Value: T): SizeInt;
begin
  Result := IndexOf(Value);
  if Result >= 0 then Delete(Result);
end;

function TList.Extract(constref Value: T): T;
var
  Index: SizeInt;
begin
  Index := IndexOf(Value);
  if Index < 0 then Result := Default(T) else Result := ExtractIndex(Index);
end;

procedure TList.Exchange(Index1, Index2: SizeInt);
var
  Spare: T;
begin
  Spare := GetItem(Index1);
  FItems[Index1] := GetItem(Index2);
  FItems[Index2] := Spare;
end;

procedure TList.Move(Index, NewIndex: SizeInt);
var
  Item: T;
begin
  if Index = NewIndex then Exit;
  CheckBelow(Index, FLength);
  CheckBelow(NewIndex, FLength);
  Item := Take(Index);
  if Index < NewIndex then Slide(Index + 1, Index, NewIndex - Index) else Slide(NewIndex, NewIndex + 1, Index - NewIndex);
  FItems[NewIndex] := Item;
end;

procedure TList.Reverse;
var
  I: SizeInt;
begin
  for I := 0 to FLength div 2 - 1 do specialize TArrayHelper<T>.Swap(@FItems[I], @FItems[FLength - 1 - I]);
end;

function TList.Matches(Index: SizeInt; constref Value: T): Boolean;
begin
  if (FComparer = nil) and (GetTypeKind(T) <> tkClass) then Result := specialize TNatural<T>.Equal(FItems[Index], Value)
  else Result := specialize TArrayHelper<T>.Order(FItems[Index], Value, FComparer) = 0;
end;

function TList.IndexOf(constref Value: T): SizeInt;
begin
  for Result := 0 to FLength - 1 do
    if Matches(Result, Value) then Exit;
  Result := -1;
end;

function TList.LastIndexOf(constref Value: T): SizeInt;
begin
  Result := FLength - 1;
  while (Result >= 0) and not Matches(Result, Value) do Dec(Result);
end;

function TList.Contains(constref Value: T): Boolean; begin Result := IndexOf(Value) >= 0 end;
procedure TList.Sort; begin Sort(FComparer) end;
procedure TList.Sort(const Comparer: specialize IComparer<T>); begin specialize TArrayHelper<T>.Sort(FItems, Comparer, 0, FLength) end;
function TList.BinarySearch(constref Item: T; out Index: SizeInt): Boolean; begin Result := BinarySearch(Item, Index, FComparer) end;

function TList.BinarySearch(constref Item: T; out Index: SizeInt; const Comparer: specialize IComparer<T>): Boolean;
begin
  Result := specialize TArrayHelper<T>.BinarySearch(FItems, Item, Index, Comparer, 0, FLength);
end;

procedure TSortedList.InitializeList; begin FSortStyle := cssAuto end;
function TSortedList.GetSorted: Boolean; begin Result := FSortStyle <> cssNone end;
procedure TSortedList.SetSorted(Value: Boolean); begin if Value then SortStyle := cssAuto else SortStyle := cssNone end;
procedure TSortedList.RequireFreeOrder; begin if FSortStyle = cssAuto then raise EListError.Create('Operation not allowed on sorted list') end;
procedure TSortedList.Insert(Index: SizeInt; constref Value: T); begin RequireFreeOrder; inherited end;
procedure TSortedList.Exchange(Index1, Index2: SizeInt); begin RequireFreeOrder; inherited end;
procedure TSortedList.Move(Index, NewIndex: SizeInt); begin RequireFreeOrder; inherited end;

procedure TSortedList.InsertRange(Index: SizeInt; constref Values: array of T); begin RequireFreeOrder; inherited end;

procedure TSortedList.SetSortStyle(Value: TCollectionSortStyle);
begin
  if (Value = cssAuto) and (FSortStyle <> cssAuto) then Sort;
  FSortStyle := Value;
end;

function TSortedList.Add(constref Value: T): SizeInt;
var
  Found: TBinarySearchResult;
begin
  if (FSortStyle <> cssAuto) or (FLength = 0) then Exit(inherited Add(Value));
  if specialize TArrayHelper<T>.BinarySearch(FItems, Value, Found, FComparer, 0, FLength) then
    case FDuplicates of
      dupIgnore: Exit(Found.FoundIndex);
      dupError: raise EListError.Create('Duplicates not allowed in the collection');
    end;
  Result := Found.CandidateIndex + Ord(Found.CompareResult < 0);
  InternalInsert(Result, Value);
end;

constructor TObjectList.Create(AOwnsObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectList.Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectList.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited;
  if FOwnsObjects and (Action = cnRemoved) then TObject(Value).Free;
end;

constructor TObjectList.Create(const Comparer: specialize IComparer<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Comparer);
  FOwnsObjects := AOwnsObjects;
end;

destructor TThreadList.Destroy; begin FList.Free; DoneCriticalSection(FLock) end;
constructor TThreadList.Create; begin InitCriticalSection(FLock); FList := specialize TList<T>.Create end;

procedure TThreadList.Add(constref Value: T);
begin
  LockList;
  try
    if (FDuplicates = dupAccept) or not FList.Contains(Value) then FList.Add(Value)
    else if FDuplicates = dupError then raise EArgumentException.Create('Duplicates not allowed in the collection');
  finally
    UnlockList;
  end;
end;

procedure TThreadList.Remove(constref Value: T); begin try LockList.Remove(Value) finally UnlockList end end;
procedure TThreadList.Clear; begin try LockList.Clear finally UnlockList end end;
function TThreadList.LockList: specialize TList<T>; begin EnterCriticalSection(FLock); Result := FList end;
procedure TThreadList.UnlockList; begin LeaveCriticalSection(FLock) end;
