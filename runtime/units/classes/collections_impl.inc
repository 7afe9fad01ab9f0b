constructor TCollectionItem.Create(ACollection: TCollection); begin SetCollection(ACollection) end;
destructor TCollectionItem.Destroy; begin SetCollection(nil); inherited end;
function TCollectionItem.GetOwner: TPersistent; begin Result := FCollection end;
function TCollectionItem.GetDisplayName: string; begin Result := ClassName end;
procedure TCollectionItem.SetDisplayName(const Value: string); begin Changed(False) end;

function TCollectionItem.GetIndex: LongInt;
begin
  if FCollection = nil then Result := -1 else Result := FCollection.FItems.IndexOf(Self);
end;

procedure TCollectionItem.SetIndex(Value: LongInt);
begin
  if (Index < 0) or (Index = Value) then Exit;
  FCollection.FItems.Move(Index, Value);
  Changed(True);
end;

procedure TCollectionItem.Changed(AllItems: Boolean);
begin
  if (FCollection = nil) or (FCollection.FUpdateCount > 0) then Exit;
  if AllItems then FCollection.Update(nil) else FCollection.Update(Self);
end;

procedure TCollectionItem.SetCollection(Value: TCollection);
var
  Old: TCollection;
begin
  Old := FCollection;
  if Value = Old then Exit;
  if Old <> nil then
  begin
    Old.Notify(Self, cnExtracting);
    Old.FItems.Delete(Old.FItems.IndexOfItem(Self, FromEnd));
    FCollection := nil;
    Old.Changed;
  end;
  if (Value = nil) or not InheritsFrom(Value.FItemClass) then Exit;
  Value.FItems.Add(Self);
  FCollection := Value;
  FID := Value.FNextID;
  Inc(Value.FNextID);
  Value.SetItemName(Self);
  Value.Notify(Self, cnAdded);
  Value.Changed;
end;

function TCollectionItem.GetNamePath: string;
begin
  if FCollection = nil then Result := ClassName else Result := FCollection.GetNamePath + '[' + IntToStr(Index) + ']';
end;

constructor TCollectionEnumerator.Create(ACollection: TCollection); begin FCollection := ACollection; FIndex := -1 end;
function TCollectionEnumerator.MoveNext: Boolean; begin Inc(FIndex); Result := FIndex < FCollection.Count end;
function TCollectionEnumerator.GetCurrent: TCollectionItem; begin Result := FCollection.Items[FIndex] end;

constructor TCollection.Create(AItemClass: TCollectionItemClass);
begin
  FItemClass := AItemClass;
  FItems := TList.Create;
end;

destructor TCollection.Destroy;
begin
  FUpdateCount := 1;
  if FItems <> nil then Clear;
  FItems.Free;
  inherited;
end;

function TCollection.GetCount: LongInt; begin Result := FItems.Count end;
function TCollection.GetItem(Index: LongInt): TCollectionItem; begin Result := TCollectionItem(FItems[Index]) end;
procedure TCollection.SetItem(Index: LongInt; Value: TCollectionItem); begin Items[Index].Assign(Value) end;
function TCollection.GetEnumerator: TCollectionEnumerator; begin Result := TCollectionEnumerator.Create(Self) end;
procedure TCollection.SetItemName(Item: TCollectionItem); begin end;
procedure TCollection.Update(Item: TCollectionItem); begin FPONotifyObservers(Self, ooChange, Item) end;
function TCollection.GetAttrCount: LongInt; begin Result := 0 end;
function TCollection.GetAttr(Index: LongInt): string; begin Result := '' end;
function TCollection.GetItemAttr(Index, ItemIndex: LongInt): string; begin Result := Items[ItemIndex].DisplayName end;
function TCollection.GetPropName: string; begin if FPropName = '' then SetPropName; Result := FPropName end;
procedure TCollection.Changed; begin if FUpdateCount = 0 then Update(nil) end;
procedure TCollection.BeginUpdate; begin Inc(FUpdateCount) end;
procedure TCollection.EndUpdate; begin if FUpdateCount > 0 then Dec(FUpdateCount); Changed end;
function TCollection.Owner: TPersistent; begin Result := GetOwner end;
function TCollection.Add: TCollectionItem; begin Result := FItemClass.Create(Self) end;
function TCollection.Insert(Index: LongInt): TCollectionItem; begin Result := Add; Result.Index := Index end;
procedure TCollection.Exchange(const A, B: LongInt); begin FItems.Exchange(A, B) end;
procedure TCollection.Move(const From, Dest: LongInt); begin Items[From].Index := Dest end;
procedure TCollection.Sort(const Compare: TCollectionSortCompare); begin BeginUpdate; FItems.Sort(TListSortCompare(Compare)); EndUpdate end;

procedure TCollection.Delete(Index: LongInt);
var
  Item: TCollectionItem;
begin
  Item := Items[Index];
  Notify(Item, cnDeleting);
  Item.Free;
end;

procedure TCollection.Clear;
begin
  if Count = 0 then Exit;
  BeginUpdate;
  while Count > 0 do Items[Count - 1].Free;
  EndUpdate;
end;

procedure TCollection.Assign(Source: TPersistent);
var
  Item: TCollectionItem;
begin
  if not (Source is TCollection) then
  begin
    inherited Assign(Source);
    Exit;
  end;
  BeginUpdate;
  Clear;
  for Item in TCollection(Source) do Add.Assign(Item);
  EndUpdate;
end;

function TCollection.FindItemID(ID: LongInt): TCollectionItem;
begin
  for Result in Self do
    if Result.ID = ID then Exit;
  Result := nil;
end;

constructor TOwnedCollection.Create(AOwner: TPersistent; AItemClass: TCollectionItemClass);
begin
  FOwner := AOwner;
  inherited Create(AItemClass);
end;

function TOwnedCollection.GetOwner: TPersistent; begin Result := FOwner end;

procedure TCollection.Notify(Item: TCollectionItem; Action: TCollectionNotification);
begin
  if Action = cnAdded then FPONotifyObservers(Self, ooAddItem, Item) else FPONotifyObservers(Self, ooDeleteItem, Item);
end;

procedure TCollection.SetPropName;
var
  I: LongInt;
begin
  if Owner <> nil then
    with GetTypeData(Owner.ClassInfo)^ do
      for I := PropCount - 1 downto 0 do
        if (Properties[I].PropType^.Kind = tkClass) and IsReadableProp(@Properties[I]) and (GetObjectProp(Owner, @Properties[I]) = Self)
          then FPropName := Properties[I].Name;
end;

function TCollection.GetNamePath: string;
begin
  if PropName = '' then Result := ClassName else Result := Owner.GetNamePath + '.' + PropName;
end;
