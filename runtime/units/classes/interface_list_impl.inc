constructor TInterfaceListEnumerator.Create(AList: TInterfaceList); begin FList := AList; FIndex := -1 end;
function TInterfaceListEnumerator.GetCurrent: IUnknown; begin Result := FList[FIndex] end;
function TInterfaceListEnumerator.MoveNext: Boolean; begin Inc(FIndex); Result := FIndex < FList.Count end;

constructor TInterfaceList.Create; begin FList := TThreadList.Create end;
destructor TInterfaceList.Destroy; begin if FList <> nil then Clear; FList.Free end;
procedure TInterfaceList.Lock; begin FList.LockList end;
procedure TInterfaceList.Unlock; begin FList.UnlockList end;
procedure TInterfaceList.Clear; begin SetCount(0) end;
function TInterfaceList.First: IUnknown; begin Result := Get(0) end;
function TInterfaceList.GetEnumerator: TInterfaceListEnumerator; begin Result := TInterfaceListEnumerator.Create(Self) end;
function TInterfaceList.GetCount: LongInt; begin Result := FList.LockList.Count; Unlock end;
function TInterfaceList.GetCapacity: LongInt; begin Result := FList.LockList.Capacity; Unlock end;
function TInterfaceList.IndexOf(const Item: IUnknown): LongInt; begin Result := FList.LockList.IndexOf(Pointer(Item)); Unlock end;
function TInterfaceList.Expand: TInterfaceList; begin FList.LockList.Expand; Unlock; Result := Self end;
function TInterfaceList.Get(Index: LongInt): IUnknown; begin try Result := IUnknown(FList.LockList[Index]) finally Unlock end end;
function TInterfaceList.Last: IUnknown; begin try Result := Get(FList.LockList.Count - 1) finally Unlock end end;
procedure TInterfaceList.SetCapacity(Value: LongInt); begin try FList.LockList.Capacity := Value finally Unlock end end;
procedure TInterfaceList.Exchange(A, B: LongInt); begin try FList.LockList.Exchange(A, B) finally Unlock end end;
function TInterfaceList.Add(Item: IUnknown): LongInt; begin try Result := FList.LockList.Add(nil); Put(Result, Item) finally Unlock end end;
procedure TInterfaceList.Insert(Index: LongInt; Item: IUnknown); begin try FList.LockList.Insert(Index, nil); Put(Index, Item) finally Unlock end end;

procedure TInterfaceList.Put(Index: LongInt; Item: IUnknown);
begin
  with FList.LockList do
    try
      Check(Index, Count);
      IUnknown(FItems[Index]) := Item;
    finally
      Unlock;
    end;
end;

{ An item's destructor may look at the list, so the item is taken out first. }
procedure TInterfaceList.Delete(Index: LongInt);
var
  Old: IUnknown;
begin
  try
    Pointer(Old) := FList.LockList.TakeOut(Index);
  finally
    Unlock;
  end;
end;

procedure TInterfaceList.SetCount(Value: LongInt);
var
  List: TList;
  I: LongInt;
begin
  List := FList.LockList;
  try
    for I := Value to Count - 1 do Put(I, nil);
    List.Count := Value;
  finally
    Unlock;
  end;
end;

function TInterfaceList.Remove(Item: IUnknown): LongInt;
begin
  Lock;
  try
    Result := IndexOf(Item);
    if Result >= 0 then Delete(Result);
  finally
    Unlock;
  end;
end;
