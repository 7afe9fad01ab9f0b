constructor TWriter.Create(ADriver: TAbstractObjectWriter); begin FDriver := ADriver end;
constructor TWriter.Create(Stream: TStream; BufferSize: LongInt); begin FDriver := CreateDriver(Stream, BufferSize); FOwnsDriver := True end;
function TWriter.CreateDriver(Stream: TStream; BufferSize: LongInt): TAbstractObjectWriter; begin Result := TBinaryObjectWriter.Create(Stream, BufferSize) end;
destructor TWriter.Destroy; begin if FOwnsDriver then FDriver.Free end;
procedure TWriter.FlushBuffer; begin FDriver.FlushBuffer end;
procedure TWriter.SetRoot(ARoot: TComponent); begin FRoot := ARoot; FLookupRoot := ARoot end;

procedure TWriter.Write(const Buffer; Count: LongInt); begin FDriver.Write(Buffer, Count) end;
procedure TWriter.WriteBoolean(Value: Boolean); begin FDriver.WriteBoolean(Value) end;
procedure TWriter.WriteChar(Value: Char); begin WriteString(Value) end;
procedure TWriter.WriteWideChar(Value: WideChar); begin WriteWideString(Value) end;
procedure TWriter.WriteFloat(const Value: Extended); begin FDriver.WriteFloat(Value) end;
procedure TWriter.WriteSingle(const Value: Single); begin FDriver.WriteSingle(Value) end;
procedure TWriter.WriteDate(const Value: TDateTime); begin FDriver.WriteDate(Value) end;
procedure TWriter.WriteCurrency(const Value: Currency); begin FDriver.WriteCurrency(Value) end;
procedure TWriter.WriteIdent(const Ident: string); begin FDriver.WriteIdent(Ident) end;
procedure TWriter.WriteInteger(Value: Int64); begin FDriver.WriteInteger(Value) end;
procedure TWriter.WriteSet(Value: LongInt; SetType: Pointer); begin FDriver.WriteSet(Value, SetType) end;
procedure TWriter.WriteString(const Value: string); begin FDriver.WriteString(Value) end;
procedure TWriter.WriteWideString(const Value: WideString); begin FDriver.WriteWideString(Value) end;
procedure TWriter.WriteUnicodeString(const Value: UnicodeString); begin FDriver.WriteUnicodeString(Value) end;
procedure TWriter.WriteVariant(const Value: Variant); begin FDriver.WriteVariant(Value) end;
procedure TWriter.WriteListBegin; begin FDriver.BeginList end;
procedure TWriter.WriteListEnd; begin FDriver.EndList end;
procedure TWriter.WriteSignature; begin FDriver.WriteSignature end;

procedure TWriter.WriteBinary(AWriteData: TStreamProc);
var
  Bytes: TMemoryStream;
begin
  Bytes := TMemoryStream.Create;
  try AWriteData(Bytes); FDriver.WriteBinary(Bytes.Memory^, Bytes.Size) finally Bytes.Free end;
end;

procedure TWriter.DefineProperty(const Name: string; ReadData: TReaderProc; AWriteData: TWriterProc; HasData: Boolean);
begin
  if not HasData or not Assigned(AWriteData) then Exit;
  FDriver.BeginProperty(FPropPath + Name);
  AWriteData(Self);
  FDriver.EndProperty;
end;

procedure TWriter.DefineBinaryProperty(const Name: string; ReadData, AWriteData: TStreamProc; HasData: Boolean);
begin
  if not HasData or not Assigned(AWriteData) then Exit;
  FDriver.BeginProperty(FPropPath + Name);
  WriteBinary(AWriteData);
  FDriver.EndProperty;
end;

{ The properties of an object within another, whose names all start with Path. }
procedure WriteInner(Writer: TWriter; Instance, Ancestor: TPersistent; const Path: string);
var
  OuterPath: string;
  OuterAncestor: TPersistent;
begin
  OuterPath := Writer.FPropPath;
  OuterAncestor := Writer.FAncestor;
  Writer.FPropPath := Path;
  Writer.FAncestor := Ancestor;
  try
    Writer.WriteProperties(Instance);
  finally
    Writer.FPropPath := OuterPath;
    Writer.FAncestor := OuterAncestor;
  end;
end;

procedure TWriter.WriteCollection(Value: TCollection);
var
  Item: TCollectionItem;
begin
  FDriver.BeginCollection;
  if Value <> nil then
    for Item in Value do
    begin
      WriteListBegin;
      WriteInner(Self, Item, nil, '');
      WriteListEnd;
    end;
  WriteListEnd;
end;

{ How a component is named from Root. }
function PathFrom(Root: TComponent; Target: TObject): string;
var
  Component: TComponent absolute Target;
begin
  if not (Target is TComponent) then Exit('nil');
  if Component = Root then Exit('Owner');
  Result := Component.Name;
  if Result = '' then Exit;
  if Component.Owner = nil then Exit(Result + '.Owner');
  while (Component.Owner <> nil) and (Component.Owner <> Root) do
  begin
    Component := Component.Owner;
    Result := Component.Name + '.' + Result;
  end;
end;

function ReferredObject(Instance: TPersistent; PropInfo: PPropInfo): TObject;
var
  Reference: IInterfaceComponentReference;
begin
  if Instance = nil then Result := nil
  else if PropInfo^.PropType^.Kind = tkClass then Result := GetObjectProp(Instance, PropInfo)
  else if Supports(GetInterfaceProp(Instance, PropInfo), IInterfaceComponentReference, Reference) then Result := Reference.GetComponent
  else Result := nil;
end;

procedure WriteReference(Writer: TWriter; Instance, Model: TPersistent; PropInfo: PPropInfo);
var
  Value, Before: TObject;
  Path: string;
begin
  Value := ReferredObject(Instance, PropInfo);
  Before := ReferredObject(Model, PropInfo);
  with Writer do
    if (Value is TPersistent) and not (Value is TComponent)
      or (Value is TComponent) and (csSubComponent in TComponent(Value).ComponentStyle) and (TComponent(Value).Owner = Instance) then
    begin
      WriteInner(Writer, TPersistent(Value), TPersistent(Before), FPropPath + PropInfo^.Name + '.');
      if not (Value is TCollection) or (Before <> nil) and CollectionsEqual(TCollection(Value), TCollection(Before), Root, RootAncestor) then Exit;
      FDriver.BeginProperty(FPropPath + PropInfo^.Name);
      WriteCollection(TCollection(Value));
      FDriver.EndProperty;
    end
    else
    begin
      Path := PathFrom(LookupRoot, Value);
      if not IsWriteableProp(PropInfo) or (Path = '') or SameText(Path, PathFrom(RootAncestor, Before)) then Exit;
      if (Value is TComponent) and (csTransient in TComponent(Value).ComponentStyle) then Exit;
      FDriver.BeginProperty(FPropPath + PropInfo^.Name);
      WriteIdent(Path);
      FDriver.EndProperty;
    end;
end;

procedure WriteMethod(Writer: TWriter; Instance, Model: TPersistent; PropInfo: PPropInfo);
var
  Value, Before: TMethod;
  IsHandled: Boolean;
begin
  Value := GetMethodProp(Instance, PropInfo);
  if Model = nil then Before := Default(TMethod) else Before := GetMethodProp(Model, PropInfo);
  IsHandled := False;
  with Writer do
  begin
    if Assigned(FOnWriteMethodProperty) then FOnWriteMethodProperty(Writer, Instance, PropInfo, Value, Before, IsHandled);
    if IsHandled or (Value.Code = Before.Code) or (Value.Code <> nil) and ((LookupRoot = nil) or (LookupRoot.MethodName(Value.Code) = '')) then Exit;
    FDriver.BeginProperty(FPropPath + PropInfo^.Name);
    if Value.Code = nil then FDriver.WriteMethodName('') else FDriver.WriteMethodName(LookupRoot.MethodName(Value.Code));
    FDriver.EndProperty;
  end;
end;

{ It has the value that a reader would leave it with: that in the Model, or else its default. }
function IsUnchanged(Instance, Model: TPersistent; PropInfo: PPropInfo): Boolean;
begin
  if Model <> nil then Exit(VarSameValue(GetPropValue(Instance, PropInfo, False), GetPropValue(Model, PropInfo, False)));
  case PropInfo^.PropType^.Kind of
    tkVariant: Exit(VarIsEmpty(GetVariantProp(Instance, PropInfo)));
    tkInt64, tkQWord: Result := GetOrdProp(Instance, PropInfo) = PropInfo^.Default;
    tkWString, tkUString: Exit(GetUnicodeStrProp(Instance, PropInfo) = '');
    tkSString, tkAString: Result := GetStrProp(Instance, PropInfo) = '';
    tkFloat: Result := GetFloatProp(Instance, PropInfo) = 0;
    tkBool: Result := (GetOrdProp(Instance, PropInfo) <> 0) = (PropInfo^.Default <> 0);
  else
    Result := LongInt(GetOrdProp(Instance, PropInfo)) = PropInfo^.Default;
  end;
  Result := Result and (PropInfo^.Default <> Low(LongInt));
end;

procedure WritePlainValue(Writer: TWriter; Instance: TPersistent; PropInfo: PPropInfo);
var
  ToIdent: TIntToIdent;
  Content: string;
begin
  with Writer do
    case PropInfo^.PropType^.Kind of
      tkInteger:
        begin
          ToIdent := FindIntToIdent(PropInfo^.PropType);
          if Assigned(ToIdent) and ToIdent(GetOrdProp(Instance, PropInfo), Content) then WriteIdent(Content)
          else WriteInteger(LongInt(GetOrdProp(Instance, PropInfo)));
        end;
      tkInt64, tkQWord: WriteInteger(GetOrdProp(Instance, PropInfo));
      tkBool: WriteBoolean(GetOrdProp(Instance, PropInfo) <> 0);
      tkChar: WriteChar(Chr(GetOrdProp(Instance, PropInfo)));
      tkWChar: WriteWideChar(WideChar(GetOrdProp(Instance, PropInfo)));
      tkEnumeration: WriteIdent(GetEnumProp(Instance, PropInfo));
      tkSet: WriteSet(GetOrdProp(Instance, PropInfo), GetTypeData(PropInfo^.PropType)^.CompType);
      tkFloat: WriteFloat(GetFloatProp(Instance, PropInfo));
      tkWString: WriteWideString(GetWideStrProp(Instance, PropInfo));
      tkUString: WriteUnicodeString(GetUnicodeStrProp(Instance, PropInfo));
      tkVariant: WriteVariant(GetVariantProp(Instance, PropInfo));
    else
      Content := GetStrProp(Instance, PropInfo);
      if Assigned(FOnWriteStringProperty) then FOnWriteStringProperty(Writer, Instance, PropInfo, Content);
      WriteString(Content);
    end;
end;

procedure TWriter.WriteProperty(Instance: TPersistent; PropInfo: Pointer);
var
  Info: PPropInfo absolute PropInfo;
  Model: TPersistent;
begin
  if not IsReadableProp(Info) or not IsWriteableProp(Info) and (Info^.PropType^.Kind <> tkClass) then Exit;
  Model := Ancestor;
  if (Model <> nil) and (GetPropInfo(Model, Info^.Name) = nil) or (Model <> nil) and not Instance.InheritsFrom(Model.ClassType) then Model := nil;
  case Info^.PropType^.Kind of
    tkClass, tkInterface: WriteReference(Self, Instance, Model, Info);
    tkMethod: WriteMethod(Self, Instance, Model, Info);
    tkInteger..tkSet, tkSString..tkVariant, tkWChar..tkQWord, tkUString:
      if not IsUnchanged(Instance, Model, Info) then
      begin
        FDriver.BeginProperty(FPropPath + Info^.Name);
        WritePlainValue(Self, Instance, Info);
        FDriver.EndProperty;
      end;
  end;
end;

procedure TWriter.WriteProperties(Instance: TPersistent);
var
  I: LongInt;
begin
  with GetTypeData(Instance.ClassInfo)^ do
    for I := 0 to PropCount - 1 do
      if IsStoredProp(Instance, @Properties[I]) then WriteProperty(Instance, @Properties[I]);
  Instance.DefineProperties(Self);
end;

procedure TWriter.NoteAncestor(Component: TComponent); begin Insert(Component, FAncestors, Length(FAncestors)) end;

procedure TWriter.WriteChildren(Component: TComponent);
var
  OuterAncestors: array of TComponent;
  OuterCount: LongInt;
  OuterRoot, OuterRootAncestor: TComponent;
begin
  OuterAncestors := FAncestors;
  OuterCount := FChildCount;
  OuterRoot := FRoot;
  OuterRootAncestor := FRootAncestor;
  FAncestors := nil;
  FChildCount := 0;
  try
    if csInline in Component.FState then FRoot := Component;
    if FAncestor is TComponent then
    begin
      if csInline in TComponent(FAncestor).FState then FRootAncestor := TComponent(FAncestor);
      TComponent(FAncestor).GetChildren(@NoteAncestor, FRootAncestor);
    end;
    Component.GetChildren(@WriteComponent, FRoot);
  finally
    FAncestors := OuterAncestors;
    FChildCount := OuterCount;
    FRoot := OuterRoot;
    FRootAncestor := OuterRootAncestor;
  end;
end;

procedure TWriter.WriteComponent(Component: TComponent);
var
  OuterAncestor: TPersistent;
  OuterRootAncestor, Model: TComponent;
  Flags: TFilerFlags;
  I: LongInt;
begin
  OuterAncestor := FAncestor;
  OuterRootAncestor := FRootAncestor;
  Include(Component.FState, csWriting);
  try
    Flags := [];
    Model := nil;
    if (Component = FLookupRoot) and (FAncestor is TComponent) then Model := TComponent(FAncestor);
    for I := 0 to High(FAncestors) do
      if SameText(FAncestors[I].Name, Component.Name) then Model := FAncestors[I];
    if (FAncestors <> nil) and (PlaceAmong(FAncestors, Model) <> FChildCount) then Include(Flags, ffChildPos);
    if Assigned(FOnFindAncestor) then FOnFindAncestor(Self, Component, Component.Name, Model, FRootAncestor);
    FAncestor := Model;
    if (csInline in Component.FState) and ((Model = nil) or not (csAncestor in Component.FState)) then Include(Flags, ffInline)
    else if Model <> nil then Include(Flags, ffInherited);
    FDriver.BeginComponent(Component, Flags, FChildCount);
    Inc(FChildCount);
    Component.WriteState(Self);
  finally
    Exclude(Component.FState, csWriting);
    FAncestor := OuterAncestor;
    FRootAncestor := OuterRootAncestor;
  end;
end;

procedure TWriter.WriteDescendent(ARoot, AAncestor: TComponent);
begin
  Root := ARoot;
  FAncestor := AAncestor;
  FRootAncestor := AAncestor;
  WriteSignature;
  WriteComponent(ARoot);
end;

procedure TWriter.WriteRootComponent(ARoot: TComponent); begin WriteDescendent(ARoot, nil) end;
