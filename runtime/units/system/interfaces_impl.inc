{ Asking for interfaces, and counting references. The compiler calls the routines that are not methods. }

type
  { Has an IID or a name. }
  PQuery = ^TQuery;
  TQuery = record
    IID: PGuid;
    Name: PShortString;
    Found: PPointer;
    IsWeak: Boolean;
  end;

function QueryAsksFor(Query: PQuery; IID: PGuid; const Name: StringView): Boolean;
begin
  if Query^.IID = nil then
    Result := Query^.Name^ = Name
  else
    Result := (IID <> nil) and (PQWord(IID)[0] = PQWord(Query^.IID)[0]) and (PQWord(IID)[1] = PQWord(Query^.IID)[1]);
end;

procedure AnswerQuery(Query: PQuery; Reference: Pointer; IsCounted: Boolean);
begin
  Query^.Found^ := Reference;
  if IsCounted and not Query^.IsWeak and (Reference <> nil) then IUnknown(Reference)._AddRef;
end;

class function TObject.LookUpInterface(Instance: TObject; Query: Pointer): Boolean;
begin
  Result := QueryAsksFor(Query, @IObjectInstance, '{D91C9AF4-3C93-420F-A303-BF5BA82BFD23}');
  if Result then AnswerQuery(Query, Instance, False);
end;

class function TObject.AskForInterface(Instance: TObject; IID: PGuid; Name, Found: Pointer; IsWeak: Boolean): Boolean;
var
  Query: TQuery;
begin
  Query.IID := IID;
  Query.Name := Name;
  Query.Found := Found;
  Query.IsWeak := IsWeak;
  Query.Found^ := nil;
  Result := LookUpInterface(Instance, @Query) and ((Instance = nil) or (Query.Found^ <> nil));
end;

function TObject.GetInterface(const IID: TGuid; out Obj): Boolean; begin Result := AskForInterface(Self, @IID, nil, @Obj, False) end;
function TObject.GetInterface(const IIDStr: ShortString; out Obj): Boolean; begin Result := GetInterfaceByStr(IIDStr, Obj) end;
function TObject.GetInterfaceByStr(const IIDStr: ShortString; out Obj): Boolean; begin Result := AskForInterface(Self, nil, @IIDStr, @Obj, False) end;
function TObject.GetInterfaceWeak(const IID: TGuid; out Obj): Boolean; begin Result := AskForInterface(Self, @IID, nil, @Obj, True) end;
class function TObject.GetInterfaceEntry(const IID: TGuid): Pointer; begin if AskForInterface(nil, @IID, nil, @Result, True) then Result := Self end;
class function TObject.GetInterfaceEntryByStr(const IIDStr: ShortString): Pointer; begin if AskForInterface(nil, nil, @IIDStr, @Result, True) then Result := Self end;

{ The caller takes over the reference. An instance's own QueryInterface is asked first. }
function InterfaceOf(Instance: TObject; constref IID: TGuid): Pointer;
var
  Unknown: Pointer;
begin
  if Instance.GetInterfaceWeak(IUnknown, Unknown) and (IUnknown(Unknown).QueryInterface(IID, Result) = S_OK) then Exit;
  Instance.GetInterface(IID, Result);
end;

function ObjectIs(Instance: TObject; constref IID: TGuid): Boolean;
var
  Found: IUnknown;
begin
  if Instance <> nil then Pointer(Found) := InterfaceOf(Instance, IID);
  Result := Found <> nil;
end;

function ObjectAs(Instance: TObject; constref IID: TGuid): IUnknown;
begin
  if Instance = nil then Exit;
  Pointer(Result) := InterfaceOf(Instance, IID);
  if Result = nil then Fault(219, 'the instance lacks this interface');
end;

function InterfaceIs(Reference: Pointer; constref IID: TGuid): Boolean;
var
  Found: IUnknown;
begin
  Result := (Reference <> nil) and (IUnknown(Reference).QueryInterface(IID, Found) = S_OK);
end;

function InterfaceAs(Reference: Pointer; constref IID: TGuid): IUnknown;
begin
  if (Reference <> nil) and (IUnknown(Reference).QueryInterface(IID, Result) <> S_OK) then
    Fault(219, 'the instance lacks this interface');
end;

function CorbaInterface(Instance: TObject; const Name: ShortString; MustSucceed: Boolean): Pointer;
begin
  if (Instance <> nil) and not Instance.GetInterfaceByStr(Name, Result) and MustSucceed then
    Fault(219, 'the instance lacks this interface');
end;

function InstanceBehind(Reference: Pointer; Kind: TClass; MustSucceed: Boolean): TObject;
begin
  if Reference = nil then Exit;
  if (IUnknown(Reference).QueryInterface(IObjectInstance, Result) = S_OK) and InstanceIs(Result, Kind) then Exit;
  if MustSucceed then Fault(219, 'the instance behind this interface has another class');
  Result := nil;
end;

{ While its constructor runs it has one reference more, so that the constructor can hand it around. }
class function TInterfacedObject.NewInstance: TObject;
begin
  Result := inherited NewInstance;
  TInterfacedObject(Result).FRefCount := 1;
end;

procedure TInterfacedObject.AfterConstruction; 
begin
  if HasThreads then InterlockedDecrement(FRefCount) else Dec(FRefCount);
end;

procedure TInterfacedObject.BeforeDestruction;
begin
  if FRefCount <> 0 then Fault(204, 'an instance is destroyed while interfaces refer to it');
end;

function TInterfacedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE;
end;

function TInterfacedObject._AddRef: LongInt;
begin
  if HasThreads then Exit(InterlockedIncrement(FRefCount));
  Inc(FRefCount);
  Result := FRefCount;
end;

function TInterfacedObject._Release: LongInt;
begin
  if HasThreads then
    Result := InterlockedDecrement(FRefCount)
  else
  begin
    Dec(FRefCount);
    Result := FRefCount;
  end;
  { The destructor may hand the instance around too. }
  if (Result = 0) and (FDestroyCount = 0) then
  begin
    FDestroyCount := 1;
    Self.Destroy;
  end;
end;

constructor TAggregatedObject.Create(const AController: IUnknown); begin FController := Pointer(AController) end;
function TAggregatedObject.GetController: IUnknown; begin Result := IUnknown(FController) end;
function TAggregatedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt; begin Result := IUnknown(FController).QueryInterface(IID, Obj) end;
function TAggregatedObject._AddRef: LongInt; begin Result := IUnknown(FController)._AddRef end;
function TAggregatedObject._Release: LongInt; begin Result := IUnknown(FController)._Release end;

function TContainedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE;
end;
