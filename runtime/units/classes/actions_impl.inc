function Fire(Event: TNotifyEvent; Sender: TObject): Boolean;
begin
  Result := Assigned(Event);
  if Result then Event(Sender);
end;

constructor TBasicActionLink.Create(AClient: TObject); begin AssignClient(AClient) end;
destructor TBasicActionLink.Destroy; begin if FAction <> nil then FAction.UnRegisterChanges(Self) end;
procedure TBasicActionLink.AssignClient(AClient: TObject); begin end;
procedure TBasicActionLink.Change; begin Fire(FOnChange, FAction) end;
function TBasicActionLink.IsOnExecuteLinked: Boolean; begin Result := True end;
procedure TBasicActionLink.SetOnExecute(Value: TNotifyEvent); begin end;
function TBasicActionLink.Update: Boolean; begin Result := FAction.Update end;

procedure TBasicActionLink.SetAction(Value: TBasicAction);
begin
  if FAction <> nil then FAction.UnRegisterChanges(Self);
  if Value <> nil then Value.RegisterChanges(Self);
end;

function TBasicActionLink.Execute(AComponent: TComponent): Boolean;
begin
  FAction.ActionComponent := AComponent;
  try Result := FAction.Execute finally if FAction <> nil then FAction.ActionComponent := nil end;
end;

constructor TBasicAction.Create(AOwner: TComponent); begin inherited; FClients := TFPList.Create end;
function TBasicAction.HandlesTarget(Target: TObject): Boolean; begin Result := False end;
procedure TBasicAction.UpdateTarget(Target: TObject); begin end;
procedure TBasicAction.ExecuteTarget(Target: TObject); begin end;
function TBasicAction.Execute: Boolean; begin Result := Fire(FOnExecute, Self) end;
function TBasicAction.Update: Boolean; begin Result := Fire(FOnUpdate, Self) end;
procedure TBasicAction.Change; begin Fire(FOnChange, Self) end;
procedure TBasicAction.RegisterChanges(Value: TBasicActionLink); begin Value.FAction := Self; FClients.Add(Value) end;
procedure TBasicAction.UnRegisterChanges(Value: TBasicActionLink); begin if FClients.Remove(Value) >= 0 then Value.FAction := nil end;

destructor TBasicAction.Destroy;
begin
  inherited;
  while (FClients <> nil) and (FClients.Count > 0) do UnRegisterChanges(TBasicActionLink(FClients.Last));
  FClients.Free;
end;

procedure TBasicAction.SetOnExecute(Value: TNotifyEvent);
var
  Link: Pointer;
begin
  for Link in FClients do TBasicActionLink(Link).SetOnExecute(Value);
  FOnExecute := Value;
  Change;
end;

const
  UsualPPI = 96;

constructor TDataModule.Create(AOwner: TComponent);
begin
  CreateNew(AOwner);
  if (ClassType = TDataModule) or (csDesigning in ComponentState) then Exit;
  if not InitInheritedComponent(Self, TDataModule) then raise EStreamError.Create('No streaming method available for ' + ClassName);
  if FOldCreateOrder then DoCreate;
end;

constructor TDataModule.CreateNew(AOwner: TComponent); begin CreateNew(AOwner, 0) end;

constructor TDataModule.CreateNew(AOwner: TComponent; Mode: LongInt);
begin
  inherited Create(AOwner);
  FPPI := UsualPPI;
  if Assigned(AddDataModule) and (Mode >= 0) then AddDataModule(Self);
end;

destructor TDataModule.Destroy;
begin
  if FOldCreateOrder then DoDestroy;
  if Assigned(RemoveDataModule) then RemoveDataModule(Self);
  inherited;
end;

procedure TDataModule.AfterConstruction; begin if not FOldCreateOrder then DoCreate end;
procedure TDataModule.BeforeDestruction; begin inherited; if not FOldCreateOrder then DoDestroy end;
function TDataModule.HandleCreateException: Boolean; begin Result := Fire(ApplicationHandleException, Self) end;
procedure TDataModule.DoCreate; begin try Fire(FOnCreate, Self) except if not HandleCreateException then raise end end;
procedure TDataModule.DoDestroy; begin try Fire(FOnDestroy, Self) except if not Fire(ApplicationHandleException, Self) then raise end end;

procedure TDataModule.GetChildren(Visit: TGetChildProc; Root: TComponent);
var
  Child: TComponent;
begin
  if Root = Self then
    for Child in FComponents do
      if not Child.HasParent then Visit(Child);
end;

procedure TDataModule.DefineProperties(Filer: TFiler);
var
  Model: TDataModule;
  HasMoved: Boolean;
begin
  inherited;
  Model := TDataModule(Filer.Ancestor);
  HasMoved := (Model = nil) or (Model.FSize <> FSize) or (Model.FOffset <> FOffset);
  DefineInteger(Filer, 'Height', FSize.Y, HasMoved);
  DefineInteger(Filer, 'HorizontalOffset', FOffset.X, HasMoved);
  DefineInteger(Filer, 'VerticalOffset', FOffset.Y, HasMoved);
  DefineInteger(Filer, 'Width', FSize.X, HasMoved);
  DefineInteger(Filer, 'PPI', FPPI, (Model = nil) and (FPPI <> UsualPPI) or (Model <> nil) and (FPPI <> Model.FPPI));
end;

procedure RegisterComponents(const Page: string; List: array of TComponentClass); begin if Assigned(RegisterComponentsProc) then RegisterComponentsProc(Page, List) end;
procedure RegisterNoIcon(List: array of TComponentClass); begin if Assigned(RegisterNoIconProc) then RegisterNoIconProc(List) end;
