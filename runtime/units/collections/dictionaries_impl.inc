{ Dictionaries and sets. }

const
  Occupied = UInt32($80000000);

procedure FailList(const Cause: string); noreturn; begin raise EListError.Create(Cause) end;

class function TPair.Create(AKey: TKey; AValue: TValue): TPair;
begin
  Result.Key := AKey;
  Result.Value := AValue;
end;

constructor TDictionary.TPairEnumerator.Create(Owner: TDictionary); begin FOwner := Owner; FIndex := -1 end;
function TDictionary.TPairEnumerator.DoMoveNext: Boolean; begin Result := FOwner.Advance(FIndex) end;
function TDictionary.TPairEnumerator.DoGetCurrent: TDictionaryPair; begin Result := FOwner.SlotAt(FIndex)^.Pair end;

constructor TDictionary.TKeyEnumerator.Create(Owner: TDictionary); begin FOwner := Owner; FIndex := -1 end;
function TDictionary.TKeyEnumerator.DoMoveNext: Boolean; begin Result := FOwner.Advance(FIndex) end;
function TDictionary.TKeyEnumerator.DoGetCurrent: TKey; begin Result := FOwner.SlotAt(FIndex)^.Pair.Key end;
function TDictionary.TKeyCollection.GetCount: SizeInt; begin Result := FOwner.Count end;
function TDictionary.TKeyCollection.DoGetEnumerator: specialize TEnumerator<TKey>; begin Result := TKeyEnumerator.Create(FOwner) end;

constructor TDictionary.TValueEnumerator.Create(Owner: TDictionary); begin FOwner := Owner; FIndex := -1 end;
function TDictionary.TValueEnumerator.DoMoveNext: Boolean; begin Result := FOwner.Advance(FIndex) end;
function TDictionary.TValueEnumerator.DoGetCurrent: TValue; begin Result := FOwner.SlotAt(FIndex)^.Pair.Value end;
function TDictionary.TValueCollection.GetCount: SizeInt; begin Result := FOwner.Count end;
function TDictionary.TValueCollection.DoGetEnumerator: specialize TEnumerator<TValue>; begin Result := TValueEnumerator.Create(FOwner) end;

constructor TDictionary.Create; begin Create(0, nil) end;
constructor TDictionary.Create(ACapacity: SizeInt); begin Create(ACapacity, nil) end;
constructor TDictionary.Create(const Comparer: specialize IEqualityComparer<TKey>); begin Create(0, Comparer) end;
constructor TDictionary.Create(Collection: specialize TEnumerable<TDictionaryPair>); begin Create(Collection, nil) end;

constructor TDictionary.Create(ACapacity: SizeInt; const Comparer: specialize IEqualityComparer<TKey>);
begin
  FComparer := Comparer;
  SetCapacity(ACapacity);
end;

constructor TDictionary.Create(Collection: specialize TEnumerable<TDictionaryPair>; const Comparer: specialize IEqualityComparer<TKey>);
var
  Pair: TDictionaryPair;
begin
  Create(0, Comparer);
  for Pair in Collection do Add(Pair);
end;

destructor TDictionary.Destroy;
begin
  Clear;
  FKeys.Free;
  FValues.Free;
end;

procedure TDictionary.KeyNotify(constref Key: TKey; Action: TCollectionNotification); begin if Assigned(FOnKeyNotify) then FOnKeyNotify(Self, Key, Action) end;
procedure TDictionary.ValueNotify(constref Value: TValue; Action: TCollectionNotification); begin if Assigned(FOnValueNotify) then FOnValueNotify(Self, Value, Action) end;
function TDictionary.GetEnumerator: TPairEnumerator; begin Result := TPairEnumerator.Create(Self) end;
function TDictionary.DoGetEnumerator: specialize TEnumerator<TDictionaryPair>; begin Result := GetEnumerator end;
function TDictionary.GetCapacity: SizeInt; begin Result := Length(FSlots) end;
procedure TDictionary.TrimExcess; begin SetCapacity(FCount) end;

function TDictionary.GetKeys: TKeyCollection;
begin
  if FKeys = nil then FKeys := TKeyCollection.Create;
  FKeys.FOwner := Self;
  Result := FKeys;
end;

function TDictionary.GetValues: TValueCollection;
begin
  if FValues = nil then FValues := TValueCollection.Create;
  FValues.FOwner := Self;
  Result := FValues;
end;

function TDictionary.Advance(var Index: SizeInt): Boolean;
begin
  repeat
    Inc(Index);
    Result := Index < Length(FSlots);
  until not Result or (FSlots[Index].Hash <> 0);
end;

function TDictionary.SlotAt(Index: SizeInt): PSlot;
begin
  CheckBelow(Index, Length(FSlots));
  Result := @FSlots[Index];
end;

{ The slots move as bytes, and the old ones are wiped, so no reference is counted. }
procedure TDictionary.SetCapacity(Wanted: SizeInt);
var
  Old: array of TSlot;
  Size, I, Place: SizeInt;
begin
  if Wanted < FCount then FailRange;
  Size := 4;
  while Size - Size div 4 < Wanted do Size := 2 * Size;
  Old := FSlots;
  FSlots := nil;
  SetLength(FSlots, Size);
  FMask := Size - 1;
  for I := 0 to High(Old) do
    if Old[I].Hash <> 0 then
    begin
      Place := Old[I].Hash and FMask;
      while FSlots[Place].Hash <> 0 do Place := (Place + 1) and FMask;
      Move(Old[I], FSlots[Place], SizeOf(TSlot));
    end;
  if IsManagedType(TSlot) then FillChar(Pointer(Old)^, Length(Old) * SizeOf(TSlot), 0);
end;

procedure TDictionary.Clear;
var
  Old: array of TSlot;
  I: SizeInt;
begin
  Old := FSlots;
  FSlots := nil;
  FCount := 0;
  SetCapacity(0);
  for I := 0 to High(Old) do
    if Old[I].Hash <> 0 then
    begin
      KeyNotify(Old[I].Pair.Key, cnRemoved);
      ValueNotify(Old[I].Pair.Value, cnRemoved);
    end;
end;

function TDictionary.Find(constref Key: TKey; out Hash: UInt32): PSlot;
var
  Place: SizeInt;
begin
  if FComparer <> nil then Exit(FindByComparer(Key, Hash));
  Hash := specialize TNatural<TKey>.Hash(Key) or Occupied;
  Place := Hash;
  repeat
    Place := Place and FMask;
    Result := @FSlots[Place];
    Inc(Place);
  until (Result^.Hash = Hash) and specialize TNatural<TKey>.Equal(Result^.Pair.Key, Key) or (Result^.Hash = 0);
end;

{ The program's own hash may be poor in its low bits, so it is stirred. }
function TDictionary.FindByComparer(constref Key: TKey; out Hash: UInt32): PSlot;
var
  Place: SizeInt;
begin
  Hash := specialize TNatural<UInt32>.Hash(FComparer.GetHashCode(Key)) or Occupied;
  Place := Hash;
  repeat
    Place := Place and FMask;
    Result := @FSlots[Place];
    Inc(Place);
  until (Result^.Hash = Hash) and FComparer.Equals(Result^.Pair.Key, Key) or (Result^.Hash = 0);
end;

function TDictionary.Existing(constref Key: TKey): PSlot;
var
  Hash: UInt32;
begin
  Result := Find(Key, Hash);
  if Result^.Hash = 0 then FailList('Dictionary key does not exist');
end;

procedure TDictionary.Fill(Slot: PSlot; Hash: UInt32; constref Key: TKey; constref Value: TValue);
begin
  Slot^.Hash := Hash;
  Slot^.Pair.Key := Key;
  Slot^.Pair.Value := Value;
  Inc(FCount);
  if 4 * FCount > 3 * (FMask + 1) then SetCapacity(FCount);
  KeyNotify(Key, cnAdded);
  ValueNotify(Value, cnAdded);
end;

procedure TDictionary.Replace(Slot: PSlot; constref Value: TValue);
var
  Old: TValue;
begin
  Old := Slot^.Pair.Value;
  Slot^.Pair.Value := Value;
  ValueNotify(Old, cnRemoved);
  ValueNotify(Value, cnAdded);
end;

{ Each later slot of the run moves into the gap, unless that lies before its home. }
function TDictionary.Vacate(Slot: PSlot; Action: TCollectionNotification): TDictionaryPair;
var
  Gap, Next: SizeInt;
begin
  Result := Slot^.Pair;
  Finalize(Slot^);
  Gap := Slot - PSlot(FSlots);
  Next := (Gap + 1) and FMask;
  while FSlots[Next].Hash <> 0 do
  begin
    if (Next - FSlots[Next].Hash) and FMask >= (Next - Gap) and FMask then
    begin
      Move(FSlots[Next], FSlots[Gap], SizeOf(TSlot));
      Gap := Next;
    end;
    Next := (Next + 1) and FMask;
  end;
  FillChar(FSlots[Gap], SizeOf(TSlot), 0);
  Dec(FCount);
  KeyNotify(Result.Key, Action);
  ValueNotify(Result.Value, Action);
end;

function TDictionary.GetItem(const Key: TKey): TValue; begin Result := Existing(Key)^.Pair.Value end;
procedure TDictionary.Add(constref Pair: TDictionaryPair); begin Add(Pair.Key, Pair.Value) end;
procedure TDictionary.Add(constref Key: TKey; constref Value: TValue); begin if not TryAdd(Key, Value) then FailList('Duplicates not allowed in dictionary') end;
function TDictionary.ContainsKey(constref Key: TKey): Boolean; var Hash: UInt32; begin Result := Find(Key, Hash)^.Hash <> 0 end;

procedure TDictionary.SetItem(const Key: TKey; const Value: TValue);
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  if Slot^.Hash = 0 then FailList('Item not found');
  Replace(Slot, Value);
end;

function TDictionary.TryAdd(constref Key: TKey; constref Value: TValue): Boolean;
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  Result := Slot^.Hash = 0;
  if Result then Fill(Slot, Hash, Key, Value);
end;

procedure TDictionary.AddOrSetValue(constref Key: TKey; constref Value: TValue);
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  if Slot^.Hash = 0 then Fill(Slot, Hash, Key, Value) else Replace(Slot, Value);
end;

{ A free slot holds the default value. }
function TDictionary.TryGetValue(constref Key: TKey; out Value: TValue): Boolean;
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  Value := Slot^.Pair.Value;
  Result := Slot^.Hash <> 0;
end;

function TDictionary.ContainsValue(constref Value: TValue; const Comparer: specialize IEqualityComparer<TValue>): Boolean;
var
  Index: SizeInt;
begin
  Index := -1;
  Result := False;
  while not Result and Advance(Index) do
    if Comparer = nil then Result := specialize TNatural<TValue>.Equal(FSlots[Index].Pair.Value, Value)
    else Result := Comparer.Equals(FSlots[Index].Pair.Value, Value);
end;

procedure TDictionary.Remove(constref Key: TKey);
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  if Slot^.Hash <> 0 then Vacate(Slot, cnRemoved);
end;

function TDictionary.ExtractPair(constref Key: TKey): TDictionaryPair;
var
  Slot: PSlot;
  Hash: UInt32;
begin
  Slot := Find(Key, Hash);
  if Slot^.Hash = 0 then Result := Default(TDictionaryPair) else Result := Vacate(Slot, cnExtracted);
end;

constructor TObjectDictionary.Create(Ownerships: TDictionaryOwnerships; const Comparer: specialize IEqualityComparer<TKey>); begin Create(Ownerships, 0, Comparer) end;

constructor TObjectDictionary.Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt; const Comparer: specialize IEqualityComparer<TKey>);
begin
  inherited Create(ACapacity, Comparer);
  FOwnerships := Ownerships;
end;

procedure TObjectDictionary.KeyNotify(constref Key: TKey; Action: TCollectionNotification);
begin
  inherited;
  if (GetTypeKind(TKey) = tkClass) and (doOwnsKeys in FOwnerships) and (Action = cnRemoved) then TObject(PPointer(@Key)^).Free;
end;

procedure TObjectDictionary.ValueNotify(constref Value: TValue; Action: TCollectionNotification);
begin
  inherited;
  if (GetTypeKind(TValue) = tkClass) and (doOwnsValues in FOwnerships) and (Action = cnRemoved) then TObject(PPointer(@Value)^).Free;
end;
