function TAVLTreeMap.TPairEnumerator.DoGetCurrent: TTreePair; begin Result := FNode^.Data end;
function TAVLTreeMap.TPairEnumerator.DoMoveNext: Boolean; begin FNode := FNext; Result := FNode <> nil; if Result then FNext := FNode^.Successor end;
function TAVLTreeMap.DoGetEnumerator: specialize TEnumerator<TTreePair>; begin Result := TPairEnumerator.Create; TPairEnumerator(Result).FNext := FindLowest end;

function TAVLTreeMap.TKeyEnumerator.DoGetCurrent: TKey; begin Result := FNode^.Key end;
function TAVLTreeMap.TKeyEnumerator.DoMoveNext: Boolean; begin FNode := FNext; Result := FNode <> nil; if Result then FNext := FNode^.Successor end;
function TAVLTreeMap.TKeyCollection.GetCount: SizeInt; begin Result := FOwner.Count end;
function TAVLTreeMap.TKeyCollection.DoGetEnumerator: specialize TEnumerator<TKey>; begin Result := TKeyEnumerator.Create; TKeyEnumerator(Result).FNext := FOwner.FindLowest end;
function TAVLTreeMap.GetKeys: TKeyCollection; begin if FKeys = nil then FKeys := TKeyCollection.Create; Result := FKeys; Result.FOwner := Self end;

function TAVLTreeMap.TValueEnumerator.DoGetCurrent: TValue; begin Result := FNode^.Value end;
function TAVLTreeMap.TValueEnumerator.DoMoveNext: Boolean; begin FNode := FNext; Result := FNode <> nil; if Result then FNext := FNode^.Successor end;
function TAVLTreeMap.TValueCollection.GetCount: SizeInt; begin Result := FOwner.Count end;
function TAVLTreeMap.TValueCollection.DoGetEnumerator: specialize TEnumerator<TValue>; begin Result := TValueEnumerator.Create; TValueEnumerator(Result).FNext := FOwner.FindLowest end;
function TAVLTreeMap.GetValues: TValueCollection; begin if FValues = nil then FValues := TValueCollection.Create; Result := FValues; Result.FOwner := Self end;

function TAVLTreeMap.TNodeEnumerator.DoGetCurrent: PNode; begin Result := FNode end;
function TAVLTreeMap.TNodeEnumerator.DoMoveNext: Boolean; begin FNode := FNext; Result := FNode <> nil; if Result then FNext := FNode^.Successor end;
function TAVLTreeMap.TNodeCollection.GetCount: SizeInt; begin Result := FOwner.Count end;
function TAVLTreeMap.TNodeCollection.DoGetEnumerator: specialize TEnumerator<PNode>; begin Result := TNodeEnumerator.Create; TNodeEnumerator(Result).FNext := FOwner.FindLowest end;
function TAVLTreeMap.GetNodes: TNodeCollection; begin if FNodes = nil then FNodes := TNodeCollection.Create; Result := FNodes; Result.FOwner := Self end;

function TAVLTreeMap.TNode.Successor: PNode;
begin
  Result := Right;
  if Result <> nil then
  begin
    while Result^.Left <> nil do Result := Result^.Left;
    Exit;
  end;
  Result := @Self;
  while (Result^.Parent <> nil) and (Result^.Parent^.Right = Result) do Result := Result^.Parent;
  Result := Result^.Parent;
end;

function TAVLTreeMap.TNode.Precessor: PNode;
begin
  Result := Left;
  if Result <> nil then
  begin
    while Result^.Right <> nil do Result := Result^.Right;
    Exit;
  end;
  Result := @Self;
  while (Result^.Parent <> nil) and (Result^.Parent^.Left = Result) do Result := Result^.Parent;
  Result := Result^.Parent;
end;

function TAVLTreeMap.TNode.TreeDepth: LongInt; begin if Parent = nil then Result := 0 else Result := Parent^.TreeDepth + 1 end;
function TAVLTreeMap.TNode.GetCount: SizeInt; begin Result := FCount end;
function TAVLTreeMap.TNode.Balance: LongInt; begin Result := HeightOf(Right) - HeightOf(Left) end;

constructor TAVLTreeMap.Create; begin Create(specialize IComparer<TKey>(nil)) end;
constructor TAVLTreeMap.Create(const Comparer: specialize IComparer<TKey>); begin FComparer := Comparer; FDuplicates := dupAccept end;
destructor TAVLTreeMap.Destroy; begin Clear; FKeys.Free; FValues.Free; FNodes.Free end;
class function TAVLTreeMap.HeightOf(Node: PNode): SizeInt; begin if Node = nil then Result := 0 else Result := Node^.FHeight end;
class function TAVLTreeMap.CountOf(Node: PNode): SizeInt; begin if Node = nil then Result := 0 else Result := Node^.FCount end;
function TAVLTreeMap.GetCount: SizeInt; begin Result := CountOf(FRoot) end;
function TAVLTreeMap.FindLowest: PNode; begin if FRoot = nil then Result := nil else Result := GetNodeAtIndex(0) end;
function TAVLTreeMap.FindHighest: PNode; begin if FRoot = nil then Result := nil else Result := GetNodeAtIndex(Count - 1) end;
function TAVLTreeMap.ContainsKey(constref Key: TKey): Boolean; begin Result := Find(Key) <> nil end;
function TAVLTreeMap.ContainsKey(constref Key: TKey; out Node: PNode): Boolean; begin Node := Find(Key); Result := Node <> nil end;
function TAVLTreeMap.Existing(constref Key: TKey): PNode; begin if not ContainsKey(Key, Result) then raise EAVLTree.Create('Item not found') end;
function TAVLTreeMap.GetItem(const Key: TKey): TValue; begin Result := Existing(Key)^.Value end;
function TAVLTreeMap.Add(constref Pair: TTreePair): PNode; begin Result := Add(Pair.Key, Pair.Value) end;
procedure TAVLTreeMap.Delete(Node: PNode); begin Unlink(Node, cnRemoved) end;
procedure TAVLTreeMap.Clear; begin while FRoot <> nil do Delete(FindLowest) end;
function TAVLTree.Add(constref Value: T): PNode; begin Result := Add(Value, Default(TEmptyRecord)) end;

function TAVLTreeMap.Compare(constref A, B: TKey): LongInt;
begin
  if FComparer = nil then Result := specialize TNatural<TKey>.Compare(A, B) else Result := FComparer.Compare(A, B);
end;

procedure TAVLTreeMap.Notify(constref Pair: TTreePair; Action: TCollectionNotification);
begin
  if Assigned(FOnKeyNotify) then FOnKeyNotify(Self, Pair.Key, Action);
  if Assigned(FOnValueNotify) then FOnValueNotify(Self, Pair.Value, Action);
end;

procedure TAVLTreeMap.SetItem(const Key: TKey; const Value: TValue);
var
  Node: PNode;
  Old: TValue;
begin
  Node := Existing(Key);
  Old := Node^.Value;
  Node^.Value := Value;
  if not Assigned(FOnValueNotify) then Exit;
  FOnValueNotify(Self, Old, cnRemoved);
  FOnValueNotify(Self, Value, cnAdded);
end;

class procedure TAVLTreeMap.Measure(Node: PNode);
begin
  with Node^ do
  begin
    if Balance > 0 then FHeight := HeightOf(Right) + 1 else FHeight := HeightOf(Left) + 1;
    FCount := CountOf(Left) + 1 + CountOf(Right);
  end;
end;

procedure TAVLTreeMap.Replace(Old, New: PNode);
begin
  if Old^.Parent = nil then FRoot := New else if Old^.Parent^.Left = Old then Old^.Parent^.Left := New else Old^.Parent^.Right := New;
  if New <> nil then New^.Parent := Old^.Parent;
end;

{ A rotation: the node takes its parent's place, and hands over its inner child. }
procedure TAVLTreeMap.Lift(Node: PNode);
var
  Above, Inner: PNode;
begin
  Above := Node^.Parent;
  Replace(Above, Node);
  if Above^.Left = Node then begin Inner := Node^.Right; Above^.Left := Inner; Node^.Right := Above end
  else begin Inner := Node^.Left; Above^.Right := Inner; Node^.Left := Above end;
  if Inner <> nil then Inner^.Parent := Above;
  Above^.Parent := Node;
  Measure(Above);
  Measure(Node);
end;

{ From the node up to the root. }
procedure TAVLTreeMap.Rebalance(Node: PNode);
var
  Child: PNode;
begin
  while Node <> nil do
  begin
    Measure(Node);
    if Abs(Node^.Balance) > 1 then
    begin
      if Node^.Balance > 0 then Child := Node^.Right else Child := Node^.Left;
      if Child^.Balance * Node^.Balance < 0 then
      begin
        if Child^.Balance > 0 then Child := Child^.Right else Child := Child^.Left;
        Lift(Child);
      end;
      Lift(Child);
      Node := Child;
    end;
    Node := Node^.Parent;
  end;
end;

function TAVLTreeMap.Find(constref Key: TKey): PNode;
var
  Order: LongInt;
begin
  Result := FRoot;
  while Result <> nil do
  begin
    Order := Compare(Key, Result^.Data.Key);
    if Order = 0 then Exit;
    if Order < 0 then Result := Result^.Left else Result := Result^.Right;
  end;
end;

function TAVLTreeMap.Add(constref Key: TKey; constref Value: TValue): PNode;
var
  Above: PNode;
  Place: ^PNode;
  Order: LongInt;
begin
  Above := nil;
  Place := @FRoot;
  while Place^ <> nil do
  begin
    Above := Place^;
    Order := Compare(Key, Above^.Data.Key);
    if (Order = 0) and (FDuplicates = dupIgnore) then Exit(nil);
    if (Order = 0) and (FDuplicates = dupError) then raise EAVLTree.Create('Duplicates not allowed in the collection');
    if Order < 0 then Place := @Above^.Left else Place := @Above^.Right;
  end;
  New(Result);
  Result^.Parent := Above;
  Result^.Left := nil;
  Result^.Right := nil;
  Result^.Data.Key := Key;
  Result^.Data.Value := Value;
  Place^ := Result;
  Rebalance(Result);
  Notify(Result^.Data, cnAdded);
end;

{ A node with two children is replaced by its successor, so that pointers to other nodes stay right. }
function TAVLTreeMap.Unlink(Node: PNode; Action: TCollectionNotification): TTreePair;
var
  Next, Lowest: PNode;
begin
  Lowest := Node^.Parent;
  if Node^.Left = nil then Replace(Node, Node^.Right)
  else if Node^.Right = nil then Replace(Node, Node^.Left)
  else
  begin
    Next := Node^.Successor;
    if Next^.Parent = Node then Lowest := Next else Lowest := Next^.Parent;
    Replace(Next, Next^.Right);
    Next^.Left := Node^.Left;
    Next^.Right := Node^.Right;
    Next^.Left^.Parent := Next;
    if Next^.Right <> nil then Next^.Right^.Parent := Next;
    Replace(Node, Next);
  end;
  Rebalance(Lowest);
  Result := Node^.Data;
  Dispose(Node);
  Notify(Result, Action);
end;

function TAVLTreeMap.Remove(constref Key: TKey): Boolean;
var
  Node: PNode;
begin
  Result := ContainsKey(Key, Node);
  if Result then Delete(Node);
end;

function TAVLTreeMap.ExtractPair(constref Key: TKey): TTreePair;
var
  Node: PNode;
begin
  if ContainsKey(Key, Node) then Result := Unlink(Node, cnExtracted) else Result := Default(TTreePair);
end;

function TAVLTreeMap.GetNodeAtIndex(Index: SizeInt): PNode;
begin
  if (Index < 0) or (Index >= Count) then raise EIndexedAVLTree.CreateFmt('Index %d is out of bounds', [Index]);
  Result := FRoot;
  while Index <> CountOf(Result^.Left) do
    if Index < CountOf(Result^.Left) then Result := Result^.Left
    else begin Dec(Index, CountOf(Result^.Left) + 1); Result := Result^.Right end;
end;

function TAVLTreeMap.NodeToIndex(Node: PNode): SizeInt;
begin
  if Node = nil then Exit(-1);
  Result := CountOf(Node^.Left);
  while Node^.Parent <> nil do
  begin
    if Node^.Parent^.Right = Node then Inc(Result, CountOf(Node^.Parent^.Left) + 1);
    Node := Node^.Parent;
  end;
end;

procedure TAVLTreeMap.ConsistencyCheck;
var
  Node: PNode;
begin
  for Node in Nodes do
    with Node^ do
      if (Abs(Balance) > 1) or (FCount <> CountOf(Left) + 1 + CountOf(Right)) or (FHeight <= HeightOf(Left)) or (FHeight <= HeightOf(Right))
        or (Left <> nil) and (Left^.Parent <> Node) or (Right <> nil) and (Right^.Parent <> Node)
        or (Successor <> nil) and (Compare(Data.Key, Successor^.Data.Key) > 0) then raise EAVLTree.Create('The tree is damaged');
end;
