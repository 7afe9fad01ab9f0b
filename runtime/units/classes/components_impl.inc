constructor TComponentEnumerator.Create(AComponent: TComponent); begin FComponent := AComponent; FIndex := -1 end;
function TComponentEnumerator.MoveNext: Boolean; begin Inc(FIndex); Result := FIndex < FComponent.ComponentCount end;
function TComponentEnumerator.GetCurrent: TComponent; begin Result := FComponent.Components[FIndex] end;

{ From the end, since the youngest mostly goes first. }
function PlaceAmong(const List: array of TComponent; Wanted: TComponent): LongInt;
begin
  Result := High(List);
  while (Result >= 0) and (List[Result] <> Wanted) do Dec(Result);
end;

constructor TComponent.Create(AOwner: TComponent);
begin
  FComponentStyle := [csInheritable];
  if AOwner <> nil then AOwner.InsertComponent(Self);
end;

destructor TComponent.Destroy;
var
  Listener: TComponent;
begin
  Destroying;
  while FListeners <> nil do
  begin
    Listener := FListeners[High(FListeners)];
    SetLength(FListeners, High(FListeners));
    Listener.Notification(Self, opRemove);
  end;
  DestroyComponents;
  if FOwner <> nil then FOwner.RemoveComponent(Self);
  RemoveFixups(Self);
  inherited;
end;

{ Sets the owner's published field that has this component's name. }
procedure TComponent.SetReference(Value: TComponent);
begin
  if (FOwner <> nil) and (FName <> '') and (FOwner.FieldAddress(FName) <> nil) then TComponent(FOwner.FieldAddress(FName)^) := Value;
end;

procedure TComponent.BeforeDestruction; begin Destroying end;
function TComponent.GetOwner: TPersistent; begin Result := FOwner end;
function TComponent.GetNamePath: string; begin Result := FName end;
function TComponent.GetComponentCount: LongInt; begin Result := Length(FComponents) end;
function TComponent.GetEnumerator: TComponentEnumerator; begin Result := TComponentEnumerator.Create(Self) end;
function TComponent.GetParentComponent: TComponent; begin Result := nil end;
function TComponent.HasParent: Boolean; begin Result := False end;
procedure TComponent.SetParentComponent(Value: TComponent); begin end;
procedure TComponent.GetChildren(Visit: TGetChildProc; Root: TComponent); begin end;
procedure TComponent.ChangeName(const NewName: TComponentName); begin FName := NewName end;
procedure TComponent.Loaded; begin Exclude(FState, csLoading) end;
procedure TComponent.Updating; begin Include(FState, csUpdating) end;
procedure TComponent.Updated; begin Exclude(FState, csUpdating) end;
procedure TComponent.ValidateContainer(AComponent: TComponent); begin AComponent.ValidateInsert(Self) end;
procedure TComponent.ValidateInsert(AComponent: TComponent); begin end;

procedure TComponent.SetSubComponent(Value: Boolean);
begin
  if Value then Include(FComponentStyle, csSubComponent) else Exclude(FComponentStyle, csSubComponent);
end;

function TComponent.GetComponent(Index: LongInt): TComponent;
begin
  if FComponents = nil then Exit(nil);
  if (Index < 0) or (Index > High(FComponents)) then FailIndex(EListError, Index);
  Result := FComponents[Index];
end;

function TComponent.GetComponentIndex: LongInt;
begin
  if FOwner = nil then Result := -1 else Result := PlaceAmong(FOwner.FComponents, Self);
end;

procedure TComponent.SetComponentIndex(Value: LongInt);
begin
  if FOwner = nil then Exit;
  Delete(FOwner.FComponents, ComponentIndex, 1);
  Insert(Self, FOwner.FComponents, Value);
end;

procedure TComponent.Destroying;
var
  Owned: TComponent;
begin
  if csDestroying in FState then Exit;
  Include(FState, csDestroying);
  for Owned in FComponents do Owned.Destroying;
end;

procedure TComponent.DestroyComponents;
var
  Owned: TComponent;
begin
  while FComponents <> nil do
  begin
    Owned := FComponents[High(FComponents)];
    SetLength(FComponents, High(FComponents));
    Owned.FOwner := nil;
    Owned.Destroy;
  end;
end;

procedure TComponent.ValidateRename(AComponent: TComponent; const OldName, NewName: string);
begin
  if (AComponent <> nil) and (AComponent.Owner = Self) and not SameText(OldName, NewName) and (FindComponent(NewName) <> nil)
    then raise EComponentError.Create('Duplicate name: A component named "' + NewName + '" already exists');
end;

procedure TComponent.SetName(const NewName: TComponentName);
begin
  if NewName = FName then Exit;
  if (NewName <> '') and not IsValidIdent(NewName)
    then raise EComponentError.Create('"' + NewName + '" is not a valid component name');
  if FOwner <> nil then FOwner.ValidateRename(Self, FName, NewName) else ValidateRename(nil, FName, NewName);
  SetReference(nil);
  ChangeName(NewName);
  SetReference(Self);
end;

procedure TComponent.InsertComponent(AComponent: TComponent);
begin
  AComponent.ValidateContainer(Self);
  ValidateRename(AComponent, '', AComponent.FName);
  if AComponent.FOwner <> nil then AComponent.FOwner.RemoveComponent(AComponent);
  Insert(AComponent, FComponents, Length(FComponents));
  AComponent.FOwner := Self;
  AComponent.SetReference(AComponent);
  if csDesigning in FState then AComponent.SetDesigning(True);
  Notification(AComponent, opInsert);
end;

procedure TComponent.RemoveComponent(AComponent: TComponent);
begin
  Notification(AComponent, opRemove);
  AComponent.SetReference(nil);
  Delete(FComponents, PlaceAmong(FComponents, AComponent), 1);
  AComponent.FOwner := nil;
end;

{ Those that hear may remove components meanwhile. }
procedure TComponent.Notification(AComponent: TComponent; Operation: TOperation);
var
  I: LongInt;
begin
  if Operation = opRemove then RemoveFreeNotification(AComponent);
  for I := High(FComponents) downto 0 do
    if I <= High(FComponents) then FComponents[I].Notification(AComponent, Operation);
end;

function TComponent.FindComponent(const AName: string): TComponent;
begin
  for Result in FComponents do
    if (AName <> '') and SameText(Result.FName, AName) then Exit;
  Result := nil;
end;

procedure TComponent.FreeNotification(AComponent: TComponent);
begin
  if (AComponent = FOwner) or (PlaceAmong(FListeners, AComponent) >= 0) then Exit;
  Insert(AComponent, FListeners, Length(FListeners));
  AComponent.FreeNotification(Self);
end;

procedure TComponent.RemoveFreeNotification(AComponent: TComponent);
begin
  Delete(FListeners, PlaceAmong(FListeners, AComponent), 1);
  Delete(AComponent.FListeners, PlaceAmong(AComponent.FListeners, Self), 1);
end;

function FindNestedComponent(Root: TComponent; const Path: string; CStyle: Boolean): TComponent;
var
  Name: string;
begin
  Result := Root;
  for Name in Path.Split(['.']) do
    if Result = nil then Exit
    else if (Result.FindComponent(Name) <> nil) or not SameText(Name, 'Owner') then Result := Result.FindComponent(Name);
end;

type
  TRegistration = record
    Name: string;
    Kind: TPersistentClass;
  end;

var
  Registrations: array of TRegistration;

procedure RegisterClassAlias(AClass: TPersistentClass; const Name: string);
begin
  if GetClass(Name) = AClass then Exit;
  SetLength(Registrations, Length(Registrations) + 1);
  Registrations[High(Registrations)].Name := Name;
  Registrations[High(Registrations)].Kind := AClass;
end;

{ With its ancestors. }
procedure RegisterClass(AClass: TPersistentClass);
begin
  RegisterClassAlias(AClass, AClass.ClassName);
  if AClass <> TPersistent then RegisterClass(TPersistentClass(AClass.ClassParent));
end;

procedure UnRegisterClass(AClass: TPersistentClass);
var
  I: LongInt;
begin
  for I := High(Registrations) downto 0 do
    if Registrations[I].Kind = AClass then Delete(Registrations, I, 1);
end;

procedure RegisterClasses(const List: array of TPersistentClass);
var
  Each: TPersistentClass;
begin
  for Each in List do RegisterClass(Each);
end;

procedure UnRegisterClasses(const List: array of TPersistentClass);
var
  Each: TPersistentClass;
begin
  for Each in List do UnRegisterClass(Each);
end;

function GetClass(const Name: string): TPersistentClass;
var
  I: LongInt;
begin
  for I := High(Registrations) downto 0 do
    if SameText(Registrations[I].Name, Name) then Exit(Registrations[I].Kind);
  Result := nil;
end;

function FindClass(const Name: string): TPersistentClass;
begin
  Result := GetClass(Name);
  if Result = nil then raise EClassNotFound.Create('Class "' + Name + '" not found');
end;
