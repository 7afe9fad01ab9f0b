{ What a component does for readers, writers, designers and interfaces. }

type
  { Reads and writes a variable for DefineProperty. }
  TIntegerField = object
    Value: PLongInt;
    procedure Read(Reader: TReader);
    procedure Write(Writer: TWriter);
  end;

procedure TIntegerField.Read(Reader: TReader); begin Value^ := Reader.ReadInteger end;
procedure TIntegerField.Write(Writer: TWriter); begin Writer.WriteInteger(Value^) end;

procedure DefineInteger(Filer: TFiler; const Name: string; var Value: LongInt; HasData: Boolean);
var
  Field: TIntegerField;
begin
  Field.Value := @Value;
  Filer.DefineProperty(Name, @Field.Read, @Field.Write, HasData);
end;

{ A designer keeps a component's place in the two halves of DesignInfo. }
procedure TComponent.DefineProperties(Filer: TFiler);
var
  Left, Top, Before: LongInt;
begin
  Before := 0;
  if Filer.Ancestor is TComponent then Before := TComponent(Filer.Ancestor).FDesignInfo;
  Left := Word(FDesignInfo);
  Top := Word(FDesignInfo shr 16);
  DefineInteger(Filer, 'Left', Left, Left <> Word(Before));
  DefineInteger(Filer, 'Top', Top, Top <> Word(Before shr 16));
  FDesignInfo := Word(Left) or Top shl 16;
end;

procedure TComponent.ReadState(Reader: TReader); begin Reader.ReadData(Self) end;

procedure TComponent.WriteState(Writer: TWriter);
begin
  Writer.WriteProperties(Self);
  Writer.WriteListEnd;
  if not Writer.IgnoreChildren then Writer.WriteChildren(Self);
  Writer.WriteListEnd;
end;

procedure Mark(Component: TComponent; State: TComponentState; Value, WithOwned: Boolean);
var
  Owned: TComponent;
begin
  if Value then Component.FState := Component.FState + State else Component.FState := Component.FState - State;
  if WithOwned then
    for Owned in Component.FComponents do Mark(Owned, State, Value, True);
end;

procedure TComponent.SetAncestor(Value: Boolean); begin Mark(Self, [csAncestor], Value, True) end;
procedure TComponent.SetDesigning(Value: Boolean; SetChildren: Boolean); begin Mark(Self, [csDesigning], Value, SetChildren) end;
procedure TComponent.SetDesignInstance(Value: Boolean); begin Mark(Self, [csDesignInstance], Value, False) end;
procedure TComponent.SetInline(Value: Boolean); begin Mark(Self, [csInline], Value, False) end;
procedure TComponent.Loading; begin Include(FState, csLoading) end;
function TComponent.GetChildOwner: TComponent; begin Result := nil end;
function TComponent.GetChildParent: TComponent; begin Result := Self end;
procedure TComponent.SetChildOrder(Child: TComponent; Order: LongInt); begin end;
procedure TComponent.PaletteCreated; begin end;
procedure TComponent.FreeOnRelease; begin end;

function TComponent.QueryInterface(constref IID: TGuid; out Obj): HResult; begin Result := Answer(GetInterface(IID, Obj)) end;
function TComponent._AddRef: LongInt; begin Result := -1 end;
function TComponent._Release: LongInt; begin Result := -1 end;
function TComponent.iicrGetComponent: TComponent; begin Result := Self end;

function TComponent.IsImplementorOf(const Intf: IInterface): Boolean;
var
  Reference: IInterfaceComponentReference;
begin
  Result := Supports(Intf, IInterfaceComponentReference, Reference) and (Reference.GetComponent = Self);
end;

procedure TComponent.ReferenceInterface(const Intf: IInterface; Operation: TOperation);
var
  Reference: IInterfaceComponentReference;
begin
  if not Supports(Intf, IInterfaceComponentReference, Reference) then Exit;
  if Operation = opInsert then Reference.GetComponent.FreeNotification(Self) else Reference.GetComponent.RemoveFreeNotification(Self);
end;

function TComponent.ExecuteAction(Action: TBasicAction): Boolean;
begin
  Result := Action.HandlesTarget(Self);
  if Result then Action.ExecuteTarget(Self);
end;

function TComponent.UpdateAction(Action: TBasicAction): Boolean;
begin
  Result := Action.HandlesTarget(Self);
  if Result then Action.UpdateTarget(Self);
end;
