constructor TObjectList.Create(FreesObjects: Boolean); begin FOwnsObjects := FreesObjects end;
function TObjectList.GetItem(Index: LongInt): TObject; begin Result := TObject(Get(Index)) end;
procedure TObjectList.SetItem(Index: LongInt; Item: TObject); begin Put(Index, Pointer(Item)) end;
function TObjectList.Add(Item: TObject): LongInt; begin Result := inherited Add(Pointer(Item)) end;
procedure TObjectList.Insert(Index: LongInt; Item: TObject); begin inherited Insert(Index, Pointer(Item)) end;
function TObjectList.Remove(Item: TObject): LongInt; begin Result := inherited Remove(Pointer(Item)) end;
function TObjectList.Extract(Item: TObject): TObject; begin Result := TObject(inherited Extract(Pointer(Item))) end;
function TObjectList.IndexOf(Item: TObject): LongInt; begin Result := inherited IndexOf(Pointer(Item)) end;
function TObjectList.First: TObject; begin Result := TObject(inherited First) end;
function TObjectList.Last: TObject; begin Result := TObject(inherited Last) end;

procedure TObjectList.Notify(Item: Pointer; Action: TListNotification);
begin
  if FOwnsObjects and (Action = lnDeleted) then TObject(Item).Free;
end;

procedure TFPObjectList.Clear;
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Items[I] := nil;
  inherited Clear;
end;

function TFPObjectList.GetList: TList; begin Result := Self end;

procedure TFPObjectList.ForEachCall(Visit: TObjectListCallback; Argument: Pointer);
begin
  inherited ForEachCall(TListCallback(Visit), Argument);
end;

procedure TFPObjectList.ForEachCall(Visit: TObjectListStaticCallback; Argument: Pointer);
begin
  inherited ForEachCall(TListStaticCallback(Visit), Argument);
end;

function IsInstance(Item: TObject; Wanted: TClass; Exactly: Boolean): Boolean;
begin
  Result := (Item <> nil) and ((Item.ClassType = Wanted) or not Exactly and Item.InheritsFrom(Wanted));
end;

function TObjectList.FindInstanceOf(Wanted: TClass; Exactly: Boolean; From: LongInt): LongInt;
begin
  for Result := From to Count - 1 do
    if IsInstance(Items[Result], Wanted, Exactly) then Exit;
  Result := -1;
end;

type
  TWatcher = class(TComponent)
  public
    List: TComponentList;
    procedure Notification(Other: TComponent; Operation: TOperation); override;
  end;

procedure TWatcher.Notification(Other: TComponent; Operation: TOperation);
begin
  if Operation = opRemove then List.Extract(Other);
  inherited;
end;

procedure TComponentList.Notify(Item: Pointer; Action: TListNotification);
begin
  if FWatcher = nil then
  begin
    FWatcher := TWatcher.Create(nil);
    TWatcher(FWatcher).List := Self;
  end;
  if Item <> nil then
    if Action = lnAdded then TComponent(Item).FreeNotification(FWatcher)
    else TComponent(Item).RemoveFreeNotification(FWatcher);
  inherited;
end;

destructor TComponentList.Destroy; begin inherited; FWatcher.Free end;
function TComponentList.GetItems(Index: LongInt): TComponent; begin Result := TComponent(Get(Index)) end;
procedure TComponentList.SetItems(Index: LongInt; Item: TComponent); begin SetItem(Index, Item) end;
function TComponentList.Extract(Item: TComponent): TComponent; begin Result := TComponent(inherited Extract(Item)) end;
function TComponentList.First: TComponent; begin Result := TComponent(inherited First) end;
function TComponentList.Last: TComponent; begin Result := TComponent(inherited Last) end;

function TClassList.GetItems(Index: LongInt): TClass; begin Result := TClass(Get(Index)) end;
procedure TClassList.SetItems(Index: LongInt; Item: TClass); begin Put(Index, Pointer(Item)) end;
function TClassList.Add(Item: TClass): LongInt; begin Result := inherited Add(Pointer(Item)) end;
procedure TClassList.Insert(Index: LongInt; Item: TClass); begin inherited Insert(Index, Pointer(Item)) end;
function TClassList.Remove(Item: TClass): LongInt; begin Result := inherited Remove(Pointer(Item)) end;
function TClassList.Extract(Item: TClass): TClass; begin Result := TClass(inherited Extract(Pointer(Item))) end;
function TClassList.IndexOf(Item: TClass): LongInt; begin Result := inherited IndexOf(Pointer(Item)) end;
function TClassList.First: TClass; begin Result := TClass(inherited First) end;
function TClassList.Last: TClass; begin Result := TClass(inherited Last) end;
