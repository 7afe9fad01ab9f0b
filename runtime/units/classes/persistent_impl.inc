type
  TObservers = array of IFPObserver;

function ObserverOf(AObserver: TObject): IFPObserver;
begin
  if not AObserver.GetInterface(SGUIDObserver, Result) then raise EObserver.Create('Instance of class ' + AObserver.ClassName + ' is not an observer.');
end;

procedure Detach(var Observers: TObservers; AObserver: TObject);
var
  I: LongInt;
begin
  for I := High(Observers) downto 0 do
    if Observers[I] = ObserverOf(AObserver) then Delete(Observers, I, 1);
end;

{ One that is told may detach itself. }
procedure Tell(Observers: TObservers; Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
var
  I: LongInt;
begin
  for I := High(Observers) downto 0 do Observers[I].FPOObservedChanged(Sender, Operation, Data);
end;

procedure TPersistent.FPOAttachObserver(AObserver: TObject); begin FObservers := Concat(FObservers, [ObserverOf(AObserver)]) end;
procedure TPersistent.FPODetachObserver(AObserver: TObject); begin Detach(FObservers, AObserver) end;

procedure TPersistent.FPONotifyObservers(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer); inline;
begin
  if FObservers <> nil then Tell(FObservers, Sender, Operation, Data);
end;

destructor TPersistent.Destroy; begin FPONotifyObservers(Self, ooFree, nil) end;
procedure TPersistent.DefineProperties(Filer: TFiler); begin end;
function TPersistent.GetOwner: TPersistent; begin Result := nil end;

function TPersistent.GetNamePath: string;
begin
  Result := ClassName;
  if (GetOwner <> nil) and (GetOwner.GetNamePath <> '') then Result := GetOwner.GetNamePath + '.' + Result;
end;

procedure TPersistent.AssignTo(Dest: TPersistent);
begin
  raise EConvertError.Create('Cannot assign a ' + ClassName + ' to a ' + Dest.ClassName + '.');
end;

procedure TPersistent.Assign(Source: TPersistent);
begin
  if Source = nil then raise EConvertError.Create('Cannot assign a Nil to a ' + ClassName + '.');
  Source.AssignTo(Self);
end;

function Answer(IsFound: Boolean): HResult; begin if IsFound then Result := S_OK else Result := E_NOINTERFACE end;

function TInterfacedPersistent._AddRef: LongInt; begin if FOwnerInterface = nil then Result := -1 else Result := FOwnerInterface._AddRef end;
function TInterfacedPersistent._Release: LongInt; begin if FOwnerInterface = nil then Result := -1 else Result := FOwnerInterface._Release end;
function TInterfacedPersistent.QueryInterface(constref IID: TGuid; out Obj): HResult; begin Result := Answer(GetInterface(IID, Obj)) end;
procedure TInterfacedPersistent.AfterConstruction; begin if GetOwner <> nil then GetOwner.GetInterface(IInterface, FOwnerInterface) end;

constructor TRecall.Create(AStorage, AReference: TPersistent); begin FStorage := AStorage; FReference := AReference; Store end;
procedure TRecall.Store; begin if FStorage <> nil then FStorage.Assign(FReference) end;
procedure TRecall.Forget; begin FReference := nil end;

destructor TRecall.Destroy;
begin
  if FReference <> nil then FReference.Assign(FStorage);
  FStorage.Free;
end;
