constructor TListEnumerator.Create(List: TList);
begin
  FList := List;
  FIndex := -1;
end;

function TListEnumerator.MoveNext: Boolean;
begin
  Inc(FIndex);
  Result := FIndex < FList.Count;
end;

function TListEnumerator.GetCurrent: Pointer; begin Result := FList[FIndex] end;

destructor TList.Destroy; begin Clear; if FObservers <> nil then Tell(FObservers, Self, ooFree, nil) end;
procedure TList.Notify(Item: Pointer; Action: TListNotification); inline;
begin
  if FObservers = nil then Exit;
  if Action = lnAdded then Tell(FObservers, Self, ooAddItem, Item) else Tell(FObservers, Self, ooDeleteItem, Item);
end;

function TList.GetEnumerator: TListEnumerator; begin Result := TListEnumerator.Create(Self) end;
function TList.GetCapacity: LongInt; begin Result := Length(FItems) end;

procedure TList.Check(Index, Limit: LongInt);
begin
  if (Index < 0) or (Index >= Limit) then FailIndex(EListError, Index);
end;

procedure TList.SetCapacity(Value: LongInt);
begin
  if Value < FCount then raise EListError.Create('List capacity (' + IntToStr(Value) + ') exceeded.');
  SetLength(FItems, Value);
end;

procedure TList.SetCount(Value: LongInt);
begin
  while FCount > Value do Delete(FCount - 1);
  while FCount < Value do Add(nil);
end;

function TList.Get(Index: LongInt): Pointer;
begin
  Check(Index, FCount);
  Result := FItems[Index];
end;

procedure TList.Put(Index: LongInt; Item: Pointer);
var
  Old: Pointer;
begin
  Old := Get(Index);
  FItems[Index] := Item;
  if (Old <> nil) and (Old <> Item) then Notify(Old, lnDeleted);
  if (Item <> nil) and (Old <> Item) then Notify(Item, lnAdded);
end;

procedure TList.PutIn(Index: LongInt; Item: Pointer);
begin
  Check(Index, FCount + 1);
  if FCount = Length(FItems) then SetLength(FItems, 2 * FCount + 4);
  if Index < FCount then System.Move(FItems[Index], FItems[Index + 1], (FCount - Index) * SizeOf(Pointer));
  FItems[Index] := Item;
  Inc(FCount);
end;

function TList.TakeOut(Index: LongInt): Pointer;
begin
  Result := Get(Index);
  Dec(FCount);
  if Index < FCount then System.Move(FItems[Index + 1], FItems[Index], (FCount - Index) * SizeOf(Pointer));
end;

procedure TList.Insert(Index: LongInt; Item: Pointer);
begin
  PutIn(Index, Item);
  if Item <> nil then Notify(Item, lnAdded);
end;

function TList.Add(Item: Pointer): LongInt;
begin
  Result := FCount;
  Insert(Result, Item);
end;

procedure TList.AddList(Other: TList);
var
  I: LongInt;
begin
  for I := 0 to Other.Count - 1 do Add(Other[I]);
end;

procedure TList.Assign(A: TList; Operation: TListAssignOp; B: TList);
var
  Own: array of Pointer;
  I: LongInt;
begin
  if (B <> nil) and (Operation <> laCopy) then Assign(A);
  if B <> nil then A := B;
  Own := Copy(FItems, 0, FCount);
  if Operation in [laCopy, laDestUnique] then Clear;
  if Operation in [laAnd, laXor, laSrcUnique] then
    for I := FCount - 1 downto 0 do
      if (A.IndexOf(FItems[I]) < 0) = (Operation = laAnd) then Delete(I);
  if Operation in [laAnd, laSrcUnique] then Exit;
  for I := 0 to A.Count - 1 do
    if (Operation = laCopy) or (IndexQWord(Pointer(Own)^, Length(Own), QWord(A[I])) < 0) then Add(A[I]);
end;

class procedure TList.Error(const Template: string; Data: PtrInt); begin raise EListError.CreateFmt(Template, [Data]) end;
function TList.GetList: PPointerList; begin Result := Pointer(FItems) end;
procedure TList.Grow; begin SetLength(FItems, 2 * Length(FItems) + 4) end;

function TList.Expand: TList;
begin
  if FCount = Length(FItems) then Grow;
  Result := Self;
end;

function TList.IndexOfItem(Item: Pointer; Direction: TDirection): LongInt;
begin
  if Direction = FromBeginning then Exit(IndexOf(Item));
  Result := FCount - 1;
  while (Result >= 0) and (FItems[Result] <> Item) do Dec(Result);
end;

procedure TList.ForEachCall(Visit: TListCallback; Argument: Pointer);
var
  I: LongInt;
begin
  for I := 0 to FCount - 1 do
    if FItems[I] <> nil then Visit(FItems[I], Argument);
end;

procedure TList.ForEachCall(Visit: TListStaticCallback; Argument: Pointer);
var
  I: LongInt;
begin
  for I := 0 to FCount - 1 do
    if FItems[I] <> nil then Visit(FItems[I], Argument);
end;

procedure TList.Delete(Index: LongInt);
var
  Item: Pointer;
begin
  Item := TakeOut(Index);
  if Item <> nil then Notify(Item, lnDeleted);
end;

procedure TList.Clear;
begin
  SetCount(0);
  FItems := nil;
end;

function TList.Remove(Item: Pointer): LongInt;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

function TList.Extract(Item: Pointer): Pointer;
begin
  if IndexOf(Item) < 0 then Exit(nil);
  Result := TakeOut(IndexOf(Item));
  Notify(Result, lnExtracted);
end;

procedure TList.Pack;
var
  I, Kept: LongInt;
begin
  Kept := 0;
  for I := 0 to FCount - 1 do
  begin
    FItems[Kept] := FItems[I];
    Inc(Kept, Ord(FItems[I] <> nil));
  end;
  FCount := Kept;
end;

procedure TList.Exchange(A, B: LongInt);
var
  Item: Pointer;
begin
  Item := Get(A);
  FItems[A] := Get(B);
  FItems[B] := Item;
end;

procedure TList.Move(From, Dest: LongInt);
begin
  Check(Dest, FCount);
  PutIn(Dest, TakeOut(From));
end;

function ComparePointers(List: TObject; A, B: LongInt): LongInt;
begin
  with TList(List) do Result := FOrder(FItems[A], FItems[B]);
end;

procedure ExchangePointers(List: TObject; A, B: LongInt); begin TList(List).Exchange(A, B) end;

procedure TList.Sort(Compare: TListSortCompare);
begin
  FOrder := Compare;
  SortIndices(Self, 0, FCount - 1, @ComparePointers, @ExchangePointers);
end;

function TList.IndexOf(Item: Pointer): LongInt;
var
  I: LongInt;
begin
  for I := 0 to FCount - 1 do
    if FItems[I] = Item then Exit(I);
  Result := -1;
end;

function TList.First: Pointer; begin if FCount = 0 then Result := nil else Result := FItems[0] end;
function TList.Last: Pointer; begin if FCount = 0 then Result := nil else Result := FItems[FCount - 1] end;

procedure TList.FPOAttachObserver(AObserver: TObject); begin FObservers := Concat(FObservers, [ObserverOf(AObserver)]) end;
procedure TList.FPODetachObserver(AObserver: TObject); begin Detach(FObservers, AObserver) end;
procedure TList.FPONotifyObservers(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer); begin Tell(FObservers, Sender, Operation, Data) end;
procedure TFPList.RaiseIndexError(Index: LongInt); begin FailIndex(EListError, Index) end;

constructor TThreadList.Create; begin FList := TList.Create end;
destructor TThreadList.Destroy; begin FList.Free end;
procedure TThreadList.UnlockList; begin LeaveCriticalSection(FLock) end;

function TThreadList.LockList: TList;
begin
  EnterCriticalSection(FLock);
  Result := FList;
end;

procedure TThreadList.Add(Item: Pointer);
begin
  LockList;
  try
    if (FDuplicates = dupAccept) or (FList.IndexOf(Item) < 0) then FList.Add(Item)
    else if FDuplicates = dupError then raise EListError.CreateFmt('Duplicates not allowed in this list ($0%x)', [PtrUInt(Item)]);
  finally
    UnlockList;
  end;
end;

procedure TThreadList.Remove(Item: Pointer);
begin
  LockList.Remove(Item);
  UnlockList;
end;

procedure TThreadList.Clear;
begin
  LockList.Clear;
  UnlockList;
end;
