{ Queues and stacks. A queue moves its items back to the start when it reaches the end of its room. }

constructor TQueue.Create(Collection: specialize TEnumerable<T>); var Item: T; begin for Item in Collection do Enqueue(Item) end;
destructor TQueue.Destroy; begin Clear end;
procedure TQueue.Clear; begin while Count > 0 do Dequeue end;
function TQueue.Dequeue: T; begin Result := TakeFirst(cnRemoved) end;
function TQueue.Extract: T; begin Result := TakeFirst(cnExtracted) end;

procedure TQueue.Enqueue(constref Value: T);
begin
  Append(Value);
  Notify(FItems[FLength - 1], cnAdded);
end;

function TQueue.Peek: T;
begin
  if FLength = FLow then FailRange;
  Result := FItems[FLow];
end;

function TQueue.TakeFirst(Action: TCollectionNotification): T;
begin
  if FLength = FLow then FailRange;
  Result := Take(FLow);
  Inc(FLow);
  Notify(Result, Action);
end;

constructor TStack.Create(Collection: specialize TEnumerable<T>); var Item: T; begin for Item in Collection do Push(Item) end;
destructor TStack.Destroy; begin Clear end;
procedure TStack.Clear; begin while Count > 0 do Pop end;
function TStack.Pop: T; begin Result := TakeLast(cnRemoved) end;
function TStack.Extract: T; begin Result := TakeLast(cnExtracted) end;

procedure TStack.Push(constref Value: T);
begin
  Append(Value);
  Notify(FItems[FLength - 1], cnAdded);
end;

function TStack.Peek: T;
begin
  if FLength = FLow then FailRange;
  Result := FItems[FLength - 1];
end;

function TStack.TakeLast(Action: TCollectionNotification): T;
begin
  if FLength = FLow then FailRange;
  Result := Take(FLength - 1);
  Dec(FLength);
  Notify(Result, Action);
end;

constructor TObjectQueue.Create(AOwnsObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectQueue.Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectQueue.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited;
  if FOwnsObjects and (Action = cnRemoved) then TObject(Value).Free;
end;

constructor TObjectStack.Create(AOwnsObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectStack.Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectStack.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited;
  if FOwnsObjects and (Action = cnRemoved) then TObject(Value).Free;
end;
