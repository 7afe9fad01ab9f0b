destructor TOrderedList.Destroy; begin FList.Free end;
function TOrderedList.Count: LongInt; begin if FList = nil then Result := FCount else Result := FList.Count end;
function TOrderedList.AtLeast(Wanted: LongInt): Boolean; begin Result := Count >= Wanted end;
function TOrderedList.Push(Item: Pointer): Pointer; begin PushItem(Item); Result := Item end;
function TOrderedList.Pop: Pointer; begin if Count = 0 then Result := nil else Result := PopItem end;
function TOrderedList.Peek: Pointer; begin if Count = 0 then Result := nil else Result := PeekItem end;
function TOrderedList.PeekItem: Pointer; begin if FList = nil then Result := FRing[FFront] else Result := FList.Last end;

function TOrderedList.GetList: TList;
var
  I: SizeInt;
begin
  if FList = nil then
  begin
    FList := TList.Create;
    for I := FCount - 1 downto 0 do FList.Add(FRing[(FFront + I) mod Length(FRing)]);
    FRing := nil;
  end;
  Result := FList;
end;

procedure TOrderedList.PushItem(Item: Pointer);
begin
  if FList <> nil then
  begin
    FList.Insert(Ord(PushesAtFront) * FList.Count, Item);
    Exit;
  end;
  if FCount = Length(FRing) then
  begin
    { The items that had wrapped round move to just behind the others. }
    SetLength(FRing, 2 * FCount + 4);
    Move(FRing[0], FRing[FCount], FFront * SizeOf(Pointer));
  end;
  if PushesAtFront then
  begin
    FFront := (FFront + High(FRing)) mod Length(FRing);
    FRing[FFront] := Item;
  end
  else
    FRing[(FFront + FCount) mod Length(FRing)] := Item;
  Inc(FCount);
end;

function TOrderedList.PopItem: Pointer;
begin
  Result := PeekItem;
  if FList <> nil then
    FList.Delete(FList.Count - 1)
  else
  begin
    FFront := (FFront + 1) mod Length(FRing);
    Dec(FCount);
  end;
end;

function TStack.PushesAtFront: Boolean; begin Result := True end;
function TOrderedList.PushesAtFront: Boolean; begin Result := False end;

function TObjectStack.Push(Item: TObject): TObject; begin Result := TObject(inherited Push(Pointer(Item))) end;
function TObjectStack.Pop: TObject; begin Result := TObject(inherited Pop) end;
function TObjectStack.Peek: TObject; begin Result := TObject(inherited Peek) end;
function TObjectQueue.Push(Item: TObject): TObject; begin Result := TObject(inherited Push(Pointer(Item))) end;
function TObjectQueue.Pop: TObject; begin Result := TObject(inherited Pop) end;
function TObjectQueue.Peek: TObject; begin Result := TObject(inherited Peek) end;
