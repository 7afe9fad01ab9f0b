function TCustomBucketList.GetBucketCount: LongInt; begin Result := Length(FBuckets) end;
procedure TCustomBucketList.SetBucketCount(Value: LongInt); begin SetLength(FBuckets, Value) end;

function TCustomBucketList.FindItem(Item: Pointer; out Bucket, Index: LongInt): Boolean;
begin
  Bucket := BucketFor(Item);
  Index := FBuckets[Bucket].Count - 1;
  while (Index >= 0) and (FBuckets[Bucket].Items[Index].Item <> Item) do Dec(Index);
  Result := Index >= 0;
end;

procedure TCustomBucketList.GetBucketItem(Item: Pointer; out Bucket, Index: LongInt);
begin
  if not FindItem(Item, Bucket, Index) then raise EListError.CreateFmt('No item in list for %p', [Item]);
end;

function TCustomBucketList.GetData(Item: Pointer): Pointer;
var
  Bucket, Index: LongInt;
begin
  GetBucketItem(Item, Bucket, Index);
  Result := FBuckets[Bucket].Items[Index].Data;
end;

procedure TCustomBucketList.SetData(Item, Value: Pointer);
var
  Bucket, Index: LongInt;
begin
  GetBucketItem(Item, Bucket, Index);
  FBuckets[Bucket].Items[Index].Data := Value;
end;

function TCustomBucketList.AddItem(Bucket: LongInt; Item, Value: Pointer): Pointer;
begin
  with FBuckets[Bucket] do
  begin
    if Count = Length(Items) then SetLength(Items, 2 * Count + 4);
    Items[Count].Item := Item;
    Items[Count].Data := Value;
    Inc(Count);
  end;
  Result := Value;
end;

function TCustomBucketList.DeleteItem(Bucket, Index: LongInt): Pointer;
begin
  Result := FBuckets[Bucket].Items[Index].Data;
  Delete(FBuckets[Bucket].Items, Index, 1);
  Dec(FBuckets[Bucket].Count);
end;

procedure TCustomBucketList.Clear;
var
  Bucket, Index: LongInt;
begin
  for Bucket := 0 to High(FBuckets) do
    for Index := FBuckets[Bucket].Count - 1 downto 0 do DeleteItem(Bucket, Index);
end;

procedure AddTo(List, Item, Value: Pointer; out GoOn: Boolean);
begin
  TCustomBucketList(List).Add(Item, Value);
  GoOn := True;
end;

procedure CallMethod(Visit, Item, Value: Pointer; out GoOn: Boolean); begin TBucketProcObject(Visit^)(Item, Value, GoOn) end;
procedure TCustomBucketList.Assign(Other: TCustomBucketList); begin Clear; Other.ForEach(@AddTo, Self) end;
function TCustomBucketList.ForEach(Visit: TBucketProcObject): Boolean; begin Result := ForEach(@CallMethod, @Visit) end;

function TCustomBucketList.ForEach(Visit: TBucketProc; Info: Pointer): Boolean;
var
  Bucket: TBucket;
  Index: LongInt;
begin
  Result := True;
  for Bucket in FBuckets do
    for Index := 0 to Bucket.Count - 1 do
      if Result then Visit(Info, Bucket.Items[Index].Item, Bucket.Items[Index].Data, Result);
end;

function TCustomBucketList.Add(Item, Value: Pointer): Pointer;
var
  Bucket, Index: LongInt;
begin
  if FindItem(Item, Bucket, Index) then raise EListError.CreateFmt('Item already exists in list: %p', [Item]);
  Result := AddItem(Bucket, Item, Value);
end;

function TCustomBucketList.Remove(Item: Pointer): Pointer;
var
  Bucket, Index: LongInt;
begin
  if FindItem(Item, Bucket, Index) then Result := DeleteItem(Bucket, Index) else Result := nil;
end;

function TCustomBucketList.Exists(Item: Pointer): Boolean;
var
  Bucket, Index: LongInt;
begin
  Result := FindItem(Item, Bucket, Index);
end;

function TCustomBucketList.Find(Item: Pointer; out Value: Pointer): Boolean;
begin
  Result := Exists(Item);
  if Result then Value := GetData(Item);
end;

constructor TBucketList.Create(Size: TBucketListSizes); begin BucketCount := 2 shl Ord(Size) end;
function TBucketList.BucketFor(Item: Pointer): LongInt; begin Result := (PtrUInt(Item) shr 4) and (BucketCount - 1) end;

function TObjectBucketList.GetData(Item: TObject): TObject; begin Result := TObject(inherited GetData(Item)) end;
procedure TObjectBucketList.SetData(Item, Value: TObject); begin inherited SetData(Item, Value) end;
function TObjectBucketList.Add(Item, Value: TObject): TObject; begin Result := TObject(inherited Add(Item, Value)) end;
function TObjectBucketList.Remove(Item: TObject): TObject; begin Result := TObject(inherited Remove(Item)) end;
