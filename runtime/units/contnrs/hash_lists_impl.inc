function HashOfName(const Name: ShortString): LongWord;
var
  C: Char;
begin
  Result := 0;
  for C in Name do Result := LongWord(QWord(Result) * 31) xor Ord(C);
end;

procedure TFPHashList.Check(Index: LongInt);
begin
  if (Index < 0) or (Index >= FCount) then raise EListError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

function TFPHashList.GetList: PHashItemList; begin Result := Pointer(FItems) end;
function TFPHashList.GetCapacity: LongInt; begin Result := Length(FItems) end;
function TFPHashList.Get(Index: LongInt): Pointer; begin Check(Index); Result := FItems[Index].Data end;
procedure TFPHashList.Put(Index: LongInt; Item: Pointer); begin Check(Index); FItems[Index].Data := Item end;
function TFPHashList.NameOfIndex(Index: LongInt): ShortString; begin Check(Index); Result := FItems[Index].Name end;
function TFPHashList.HashOfIndex(Index: LongInt): LongWord; begin Check(Index); Result := FItems[Index].HashValue end;
procedure TFPHashList.Clear; begin FCount := 0; FItems := nil; FChains := nil end;
function TFPHashList.FindIndexOf(const Name: ShortString): LongInt; begin Result := Search(Name, HashOfName(Name)) end;
function TFPHashList.Find(const Name: ShortString): Pointer; begin Result := FindWithHash(Name, HashOfName(Name)) end;

function TFPHashList.GetNextCollision(Index: LongInt): LongInt;
begin
  if (Index >= 0) and (Index < FCount) then Result := FItems[Index].NextIndex else Result := -1;
end;

procedure TFPHashList.Link(Index: LongInt);
var
  Chain: SizeInt;
begin
  Chain := FItems[Index].HashValue and High(FChains);
  FItems[Index].NextIndex := FChains[Chain];
  FChains[Chain] := Index;
end;

procedure TFPHashList.ReHash;
var
  I: LongInt;
begin
  for I := 0 to High(FChains) do FChains[I] := -1;
  for I := 0 to FCount - 1 do Link(I);
end;

procedure TFPHashList.SetCapacity(Value: LongInt);
var
  Room: SizeInt = 8;
begin
  if Value < FCount then raise EListError.CreateFmt('The maximum list capacity is reached (%d)', [Value]);
  while Room < Value do Room := 2 * Room;
  SetLength(FItems, Room);
  SetLength(FChains, Room);
  ReHash;
end;

procedure TFPHashList.SetCount(Value: LongInt);
begin
  if Value < 0 then raise EListError.CreateFmt('List count too large (%d)', [Value]);
  while FCount < Value do Add('', nil);
  FCount := Value;
  ReHash;
end;

function TFPHashList.Expand: TFPHashList;
begin
  if FCount = Length(FItems) then SetCapacity(FCount + 1);
  Result := Self;
end;

function TFPHashList.Add(const Name: ShortString; Item: Pointer): LongInt;
begin
  Expand;
  Result := FCount;
  Inc(FCount);
  FItems[Result].HashValue := HashOfName(Name);
  FItems[Result].Name := Name;
  FItems[Result].Data := Item;
  Link(Result);
end;

procedure TFPHashList.Delete(Index: LongInt);
begin
  Check(Index);
  Dec(FCount);
  System.Delete(FItems, Index, 1);
  SetLength(FItems, Length(FChains));
  ReHash;
end;

function TFPHashList.IndexOf(Item: Pointer): LongInt;
begin
  for Result := 0 to FCount - 1 do
    if FItems[Result].Data = Item then Exit;
  Result := -1;
end;

function TFPHashList.Remove(Item: Pointer): LongInt;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

function TFPHashList.Extract(Item: Pointer): Pointer;
begin
  if Remove(Item) >= 0 then Result := Item else Result := nil;
end;

procedure TFPHashList.Pack;
var
  I: LongInt;
  Kept: LongInt = 0;
begin
  for I := 0 to FCount - 1 do
    if FItems[I].Data <> nil then
    begin
      FItems[Kept] := FItems[I];
      Inc(Kept);
    end;
  SetCount(Kept);
end;

function TFPHashList.Search(const Name: ShortString; Hash: LongWord): LongInt;
begin
  if FCount = 0 then Exit(-1);
  Result := FChains[Hash and High(FChains)];
  while (Result >= 0)
    and not ((FItems[Result].HashValue = Hash) and (FItems[Result].Data <> nil) and (FItems[Result].Name = Name)) do
    Result := FItems[Result].NextIndex;
end;

function TFPHashList.FindWithHash(const Name: ShortString; Hash: LongWord): Pointer;
var
  Index: LongInt;
begin
  Index := Search(Name, Hash);
  if Index < 0 then Result := nil else Result := FItems[Index].Data;
end;

function TFPHashList.Rename(const OldName, NewName: ShortString): LongInt;
var
  Before: PLongInt;
begin
  Result := FindIndexOf(OldName);
  if Result < 0 then Exit;
  Before := @FChains[FItems[Result].HashValue and High(FChains)];
  while Before^ <> Result do Before := @FItems[Before^].NextIndex;
  Before^ := FItems[Result].NextIndex;
  FItems[Result].HashValue := HashOfName(NewName);
  FItems[Result].Name := NewName;
  Link(Result);
end;

procedure TFPHashList.ForEachCall(Visit: TListCallback; Argument: Pointer);
var
  I: LongInt;
begin
  for I := 0 to FCount - 1 do
    if Get(I) <> nil then Visit(Get(I), Argument);
end;

procedure TFPHashList.ForEachCall(Visit: TListStaticCallback; Argument: Pointer);
var
  I: LongInt;
begin
  for I := 0 to FCount - 1 do
    if Get(I) <> nil then Visit(Get(I), Argument);
end;

constructor TFPHashObjectList.Create(FreesObjects: Boolean);
begin
  FList := TFPHashList.Create;
  FOwnsObjects := FreesObjects;
end;

destructor TFPHashObjectList.Destroy; begin if FList <> nil then Clear; FList.Free end;
function TFPHashObjectList.GetCount: LongInt; begin Result := FList.Count end;
procedure TFPHashObjectList.SetCount(Value: LongInt); begin FList.Count := Value end;
function TFPHashObjectList.GetCapacity: LongInt; begin Result := FList.Capacity end;
procedure TFPHashObjectList.SetCapacity(Value: LongInt); begin FList.Capacity := Value end;
function TFPHashObjectList.GetItem(Index: LongInt): TObject; begin Result := TObject(FList[Index]) end;
function TFPHashObjectList.Add(const Name: ShortString; Item: TObject): LongInt; begin Result := FList.Add(Name, Item) end;
procedure TFPHashObjectList.Delete(Index: LongInt); begin SetItem(Index, nil); FList.Delete(Index) end;
function TFPHashObjectList.Expand: TFPHashObjectList; begin FList.Expand; Result := Self end;
function TFPHashObjectList.Extract(Item: TObject): TObject; begin Result := TObject(FList.Extract(Item)) end;
procedure TFPHashObjectList.Pack; begin FList.Pack end;
function TFPHashObjectList.IndexOf(Item: TObject): LongInt; begin Result := FList.IndexOf(Item) end;
function TFPHashObjectList.NameOfIndex(Index: LongInt): ShortString; begin Result := FList.NameOfIndex(Index) end;
function TFPHashObjectList.HashOfIndex(Index: LongInt): LongWord; begin Result := FList.HashOfIndex(Index) end;
function TFPHashObjectList.GetNextCollision(Index: LongInt): LongInt; begin Result := FList.GetNextCollision(Index) end;
function TFPHashObjectList.Find(const Name: ShortString): TObject; begin Result := TObject(FList.Find(Name)) end;
function TFPHashObjectList.FindIndexOf(const Name: ShortString): LongInt; begin Result := FList.FindIndexOf(Name) end;

function TFPHashObjectList.FindWithHash(const Name: ShortString; Hash: LongWord): Pointer;
begin
  Result := FList.FindWithHash(Name, Hash);
end;

function TFPHashObjectList.Rename(const OldName, NewName: ShortString): LongInt;
begin
  Result := FList.Rename(OldName, NewName);
end;

procedure TFPHashObjectList.SetItem(Index: LongInt; Item: TObject);
begin
  if FOwnsObjects then GetItem(Index).Free;
  FList[Index] := Item;
end;

procedure TFPHashObjectList.Clear;
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do SetItem(I, nil);
  FList.Clear;
end;

function TFPHashObjectList.Remove(Item: TObject): LongInt;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

function TFPHashObjectList.FindInstanceOf(Wanted: TClass; Exactly: Boolean; From: LongInt): LongInt;
begin
  for Result := From to Count - 1 do
    if IsInstance(Items[Result], Wanted, Exactly) then Exit;
  Result := -1;
end;

procedure TFPHashObjectList.ForEachCall(Visit: TObjectListCallback; Argument: Pointer);
begin
  FList.ForEachCall(TListCallback(Visit), Argument);
end;

procedure TFPHashObjectList.ForEachCall(Visit: TObjectListStaticCallback; Argument: Pointer);
begin
  FList.ForEachCall(TListStaticCallback(Visit), Argument);
end;

constructor TFPHashObject.CreateNotOwned; begin end;
constructor TFPHashObject.Create(Owner: TFPHashObjectList; const AName: ShortString); begin ChangeOwnerAndName(Owner, AName) end;
function TFPHashObject.GetName: ShortString; begin Result := FName end;
function TFPHashObject.GetHash: LongWord; begin if FOwner = nil then Result := High(LongWord) else Result := HashOfName(FName) end;
procedure TFPHashObject.ChangeOwner(Owner: TFPHashObjectList); begin ChangeOwnerAndName(Owner, FName) end;
procedure TFPHashObject.Rename(const NewName: ShortString); begin if FOwner.Rename(FName, NewName) >= 0 then FName := NewName end;

procedure TFPHashObject.ChangeOwnerAndName(Owner: TFPHashObjectList; const AName: ShortString);
begin
  FOwner := Owner;
  FName := AName;
  Owner.Add(AName, Self);
end;
