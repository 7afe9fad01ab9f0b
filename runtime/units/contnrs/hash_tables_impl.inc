function RSHash(const S: string; const TableSize: LongWord): LongWord;
var
  Factor: LongWord = 63689;
  C: Char;
begin
  Result := 0;
  for C in S do
  begin
    Result := LongWord(QWord(Result) * Factor + Ord(C));
    Factor := LongWord(QWord(Factor) * 378551);
  end;
  Result := (Result and MaxLongInt) mod TableSize;
end;

constructor THTCustomNode.CreateWith(const AKey: string); begin FKey := AKey end;
function THTCustomNode.HasKey(const AKey: string): Boolean; begin Result := FKey = AKey end;
destructor THTOwnedObjectNode.Destroy; begin Data.Free end;

constructor TFPCustomHashTable.Create; begin CreateWith(196613, @RSHash) end;
destructor TFPCustomHashTable.Destroy; begin FChains.Free end;
function TFPCustomHashTable.IsEmpty: Boolean; begin Result := FCount = 0 end;
function TFPCustomHashTable.Chain(const Index: LongWord): TFPObjectList; begin Result := TFPObjectList(FChains[Index]) end;
function TFPCustomHashTable.GetDensity: LongWord; begin Result := FHashTableSize - VoidSlots end;
function TFPCustomHashTable.GetCollisions: LongWord; begin Result := FCount - Density end;
function TFPCustomHashTable.GetLoadFactor: Double; begin Result := FCount / FHashTableSize end;
function TFPCustomHashTable.GetMeanLength: Double; begin Result := FCount / Density end;

procedure TFPCustomHashTable.AddNode(Node: THTCustomNode); begin FindChainForAdd(Node.Key).Add(Node) end;

constructor TFPCustomHashTable.CreateWith(Size: LongWord; AHashFunction: THashFunction);
begin
  FHashFunction := AHashFunction;
    HashTableSize := Size;
end;

procedure TFPCustomHashTable.SetHashFunction(Value: THashFunction);
begin
  if not IsEmpty then raise Exception.Create('Hash table not empty.');
  FHashFunction := Value;
end;

function TFPCustomHashTable.ChainLength(const Index: LongWord): LongWord;
begin
  if Chain(Index) = nil then Result := 0 else Result := Chain(Index).Count;
end;

function TFPCustomHashTable.GetVoidSlots: LongWord;
var
  I: LongWord;
begin
  Result := 0;
  for I := 0 to FHashTableSize - 1 do Inc(Result, Ord(Chain(I) = nil));
end;

function TFPCustomHashTable.GetLongest: LongWord;
var
  I: LongWord;
begin
  Result := 0;
  for I := 0 to FHashTableSize - 1 do
    if ChainLength(I) > Result then Result := ChainLength(I);
end;

{ The first prime that is large enough, of a row in which each is about twice the one before. }
function TableSizeFor(Wanted: LongWord): LongWord;
const
  Primes: array[0..24] of LongWord = (53, 97, 193, 389, 769, 1543, 3079, 6151, 12289, 24593, 49157, 98317, 196613,
    393241, 786433, 1572869, 3145739, 6291469, 12582917, 25165843, 50331653, 100663319, 201326611, 402653189,
    805306457);
begin
  for Result in Primes do
    if Result >= Wanted then Exit;
  Result := Primes[High(Primes)];
end;

procedure TFPCustomHashTable.SetSize(const Value: LongWord); begin ChangeTableSize(TableSizeFor(Value)) end;

procedure TFPCustomHashTable.ChangeTableSize(const Size: LongWord);
var
  Old: TFPObjectList;
  Nodes, Node: Pointer;
begin
  Old := FChains;
  FHashTableSize := Size;
  FChains := TFPObjectList.Create;
  FChains.Count := FHashTableSize;
  FCount := 0;
  if Old = nil then Exit;
  for Nodes in Old do
    if Nodes <> nil then
    begin
      TFPObjectList(Nodes).OwnsObjects := False;
      for Node in TFPObjectList(Nodes) do AddNode(THTCustomNode(Node));
    end;
  Old.Free;
end;

procedure TFPCustomHashTable.Clear;
begin
  FChains.Clear;
  FChains.Count := FHashTableSize;
  FCount := 0;
end;

function TFPCustomHashTable.PlaceIn(Nodes: TFPObjectList; const Key: string): LongInt;
begin
  if Nodes <> nil then
    for Result := 0 to Nodes.Count - 1 do
      if THTCustomNode(Nodes[Result]).HasKey(Key) then Exit;
  Result := -1;
end;

function TFPCustomHashTable.Find(const Key: string): THTCustomNode;
var
  Nodes: TFPObjectList;
  Place: LongInt;
begin
  Nodes := Chain(FHashFunction(Key, FHashTableSize));
  Place := PlaceIn(Nodes, Key);
  if Place < 0 then Result := nil else Result := THTCustomNode(Nodes[Place]);
end;

procedure TFPCustomHashTable.Delete(const Key: string);
var
  Nodes: TFPObjectList;
  Place: LongInt;
begin
  Nodes := Chain(FHashFunction(Key, FHashTableSize));
  Place := PlaceIn(Nodes, Key);
  if Place < 0 then Exit;
  Nodes.Delete(Place);
  Dec(FCount);
end;

function TFPCustomHashTable.FindChainForAdd(const Key: string): TFPObjectList;
var
  Index: LongWord;
begin
  Index := FHashFunction(Key, FHashTableSize);
  if Chain(Index) = nil then FChains[Index] := TFPObjectList.Create;
  Result := Chain(Index);
  if PlaceIn(Result, Key) >= 0 then raise EDuplicate.CreateFmt('An item with key %s already exists', [Key]);
  Inc(FCount);
end;

function TFPCustomHashTable.NewNode(const Key: string): THTCustomNode;
var
  Nodes: TFPObjectList;
begin
  Nodes := FindChainForAdd(Key);
  Result := CreateNewNode(Key);
  Nodes.Add(Result);
end;

function TFPCustomHashTable.FindOrCreateNew(const Key: string): THTCustomNode;
begin
  Result := Find(Key);
  if Result = nil then Result := NewNode(Key);
end;

function TFPCustomHashTable.NextNode(var ChainIndex: LongWord; var Place: LongInt; out Node: THTCustomNode): Boolean;
begin
  while (ChainIndex < FHashTableSize) and (Place >= ChainLength(ChainIndex)) do
  begin
    Inc(ChainIndex);
    Place := 0;
  end;
  Result := ChainIndex < FHashTableSize;
  if Result then Node := THTCustomNode(Chain(ChainIndex)[Place]) else Node := nil;
  Inc(Place);
end;

function THashTableOf.CreateNewNode(const Key: string): THTCustomNode; begin Result := TNode.CreateWith(Key) end;
procedure THashTableOf.SetData(const Key: string; const Item: T); begin TNode(FindOrCreateNew(Key)).Data := Item end;
procedure THashTableOf.Add(const Key: string; const Item: T); begin TNode(NewNode(Key)).Data := Item end;

function THashTableOf.GetData(const Key: string): T;
var
  Node: TNode;
begin
  Node := TNode(Find(Key));
  if Node = nil then Result := Default(T) else Result := Node.Data;
end;

function THashTableOf.ForEachCall(Visit: TMethod): TNode;
var
  ChainIndex: LongWord = 0;
  Place: LongInt = 0;
  GoOn: Boolean = True;
  Node: THTCustomNode;
begin
  while GoOn and NextNode(ChainIndex, Place, Node) do Visit(TNode(Node).Data, Node.Key, GoOn);
  Result := TNode(Node);
end;

function THashTableOf.Iterate(Visit: TMethod): T;
var
  Node: TNode;
begin
  Node := ForEachCall(Visit);
  if Node = nil then Result := Default(T) else Result := Node.Data;
end;

function THashTableOf.Iterate(Visit: TCallback): T;
var
  ChainIndex: LongWord = 0;
  Place: LongInt = 0;
  GoOn: Boolean = True;
  Node: THTCustomNode;
begin
  while GoOn and NextNode(ChainIndex, Place, Node) do Visit(TNode(Node).Data, Node.Key, GoOn);
  if Node = nil then Result := Default(T) else Result := TNode(Node).Data;
end;

constructor TFPObjectHashTable.Create(FreesObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := FreesObjects;
end;

constructor TFPObjectHashTable.CreateWith(Size: LongWord; AHashFunction: THashFunction; FreesObjects: Boolean);
begin
  inherited CreateWith(Size, AHashFunction);
  FOwnsObjects := FreesObjects;
end;

function TFPObjectHashTable.CreateNewNode(const Key: string): THTCustomNode;
begin
  if FOwnsObjects then Result := THTOwnedObjectNode.CreateWith(Key) else Result := inherited;
end;
