constructor THashSet.Create; begin Create(specialize IEqualityComparer<T>(nil)) end;
constructor THashSet.Create(const Comparer: specialize IEqualityComparer<T>); begin FTable := specialize TDictionary<T, TEmptyRecord>.Create(Comparer) end;
constructor TCustomSet.Create(Collection: specialize TEnumerable<T>); begin Create; AddRange(Collection) end;
destructor THashSet.Destroy; begin FTable.Free end;
function THashSet.DoGetEnumerator: specialize TEnumerator<T>; begin Result := FTable.Keys.GetEnumerator end;
function THashSet.GetCount: SizeInt; begin Result := FTable.Count end;
function THashSet.GetCapacity: SizeInt; begin Result := FTable.Capacity end;
procedure THashSet.SetCapacity(Value: SizeInt); begin FTable.Capacity := Value end;
procedure TCustomSet.PassOn(Sender: TObject; constref Item: T; Action: TCollectionNotification); begin if Assigned(FOnNotify) then FOnNotify(Self, Item, Action) end;
procedure THashSet.SetOnNotify(Value: specialize TCollectionNotifyEvent<T>); begin FOnNotify := Value; FTable.OnKeyNotify := @PassOn end;
function TCustomSet.AddRange(const Values: specialize IEnumerable<T>): Boolean; var Item: T; begin Result := True; for Item in Values do Result := Add(Item) and Result end;
function THashSet.Add(constref Value: T): Boolean; begin Result := FTable.TryAdd(Value, Default(TEmptyRecord)) end;
function TCustomSet.AddRange(Values: specialize TEnumerable<T>): Boolean; begin Result := AddRange(Values.ToArray) end;
function THashSet.Extract(constref Value: T): T; begin Result := FTable.ExtractPair(Value).Key end;
function THashSet.Contains(constref Value: T): Boolean; begin Result := FTable.ContainsKey(Value) end;
procedure THashSet.Clear; begin FTable.Clear end;
procedure THashSet.TrimExcess; begin FTable.TrimExcess end;
procedure TCustomSet.UnionWith(Other: TCustomSet); begin AddRange(Other) end;
procedure TCustomSet.IntersectWith(Other: TCustomSet); var Item: T; begin for Item in ToArray do if not Other.Contains(Item) then Remove(Item) end;
procedure TCustomSet.ExceptWith(Other: TCustomSet); var Item: T; begin for Item in Other.ToArray do Remove(Item) end;
procedure TCustomSet.SymmetricExceptWith(Other: TCustomSet); var Item: T; begin for Item in Other.ToArray do if not Add(Item) then Remove(Item) end;

function TCustomSet.AddRange(constref Values: array of T): Boolean;
var
  I: SizeInt;
begin
  Result := True;
  for I := 0 to High(Values) do Result := Add(Values[I]) and Result;
end;

function THashSet.Remove(constref Value: T): Boolean;
var
  Before: SizeInt;
begin
  Before := Count;
  FTable.Remove(Value);
  Result := Count < Before;
end;

constructor TSortedSet.Create; begin Create(specialize IComparer<T>(nil)) end;
constructor TSortedSet.Create(const Comparer: specialize IComparer<T>); begin FTable := specialize TAVLTreeMap<T, TEmptyRecord>.Create(Comparer); FTable.Duplicates := dupIgnore end;
destructor TSortedSet.Destroy; begin FTable.Free end;
function TSortedSet.DoGetEnumerator: specialize TEnumerator<T>; begin Result := FTable.Keys.GetEnumerator end;
function TSortedSet.GetCount: SizeInt; begin Result := FTable.Count end;
function TSortedSet.GetCapacity: SizeInt; begin Result := FTable.Count end;
procedure TSortedSet.SetOnNotify(Value: specialize TCollectionNotifyEvent<T>); begin FOnNotify := Value; FTable.OnKeyNotify := @PassOn end;
function TSortedSet.Add(constref Value: T): Boolean; begin Result := FTable.Add(Value, Default(TEmptyRecord)) <> nil end;
function TSortedSet.Remove(constref Value: T): Boolean; begin Result := FTable.Remove(Value) end;
function TSortedSet.Extract(constref Value: T): T; begin Result := FTable.ExtractPair(Value).Key end;
function TSortedSet.Contains(constref Value: T): Boolean; begin Result := FTable.ContainsKey(Value) end;
procedure TSortedSet.Clear; begin FTable.Clear end;

{ A tree has no spare room. }
procedure TSortedSet.SetCapacity(Value: SizeInt); begin end;
procedure TSortedSet.TrimExcess; begin end;

constructor TSortedHashSet.Create(const Comparer: specialize IComparer<T>; const Equality: specialize IEqualityComparer<T>); begin Create(Comparer) end;
