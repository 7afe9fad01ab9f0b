procedure TFiler.SetRoot(ARoot: TComponent); begin FRoot := ARoot end;

constructor TReader.Create(Stream: TStream; BufferSize: LongInt); begin FDriver := CreateDriver(Stream, BufferSize) end;
function TReader.CreateDriver(Stream: TStream; BufferSize: LongInt): TAbstractObjectReader; begin Result := TBinaryObjectReader.Create(Stream, BufferSize) end;
destructor TReader.Destroy; begin EndReferences; FDriver.Free end;
procedure TReader.FlushBuffer; begin FDriver.FlushBuffer end;
function TReader.Error(const Message: string): Boolean; begin Result := False; if Assigned(FOnError) then FOnError(Self, Message, Result) end;

{ Values }

function TReader.NextValue: TValueType; begin Result := FDriver.NextValue end;
function TReader.ReadValue: TValueType; begin Result := FDriver.ReadValue end;
function TReader.EndOfList: Boolean; begin Result := NextValue = vaNull end;
procedure TReader.CheckValue(Value: TValueType); begin if NextValue = Value then ReadValue else FailValue end;
procedure TReader.ReadListBegin; begin CheckValue(vaList) end;
procedure TReader.ReadListEnd; begin CheckValue(vaNull) end;
procedure TReader.ReadSignature; begin FDriver.ReadSignature end;
procedure TReader.Read(var Buffer; Count: LongInt); begin FDriver.Read(Buffer, Count) end;
function TReader.ReadInt64: Int64; begin Result := IntegerFrom(FDriver) end;
function TReader.ReadInteger: LongInt; begin if NextValue in [vaInt64, vaQWord] then FailValue; Result := ReadInt64 end;
function TReader.ReadSingle: Single; begin Result := ReadFloat end;
function TReader.ReadDate: TDateTime; begin Result := ReadFloat end;
function TReader.ReadWideString: WideString; begin Result := ReadUnicodeString end;
function TReader.ReadUnicodeChar: WideChar; begin Result := ReadWideChar end;
function TReader.ReadSet(EnumType: Pointer): LongInt; begin CheckValue(vaSet); Result := FDriver.ReadSet(EnumType) end;
function TReader.ReadBoolean: Boolean; begin if not (NextValue in [vaFalse, vaTrue]) then FailValue; Result := ReadValue = vaTrue end;

function TReader.ReadIdent: string;
begin
  if not (NextValue in [vaIdent, vaNil, vaFalse, vaTrue, vaNull]) then FailValue;
  Result := FDriver.ReadIdent(ReadValue);
end;

function TReader.ReadFloat: Extended;
begin
  if not (NextValue in [vaExtended, vaSingle, vaDate, vaCurrency]) then Exit(ReadInt64);
  case ReadValue of
    vaExtended: Result := FDriver.ReadFloat;
    vaSingle: Result := FDriver.ReadSingle;
    vaDate: Result := FDriver.ReadDate;
  else
    Result := FDriver.ReadCurrency;
  end;
end;

function TReader.ReadCurrency: Currency;
begin
  if NextValue <> vaCurrency then Exit(ReadFloat);
  ReadValue;
  Result := FDriver.ReadCurrency;
end;

function TReader.ReadString: string;
begin
  if NextValue in [vaString, vaLString, vaUTF8String] then Result := FDriver.ReadString(ReadValue) else Result := ReadUnicodeString;
end;

function TReader.ReadUnicodeString: UnicodeString;
begin
  case ReadValue of
    vaString: Result := FDriver.ReadString(vaString);
    vaLString: Result := FDriver.ReadString(vaLString);
    vaUTF8String: Result := UTF8Decode(FDriver.ReadString(vaUTF8String));
    vaWString: Result := FDriver.ReadWideString;
    vaUString: Result := FDriver.ReadUnicodeString;
  else
    FailValue;
  end;
end;

function TReader.ReadChar: Char;
var
  S: string;
begin
  S := ReadString;
  if Length(S) = 1 then Result := S[1] else FailValue;
end;

function TReader.ReadWideChar: WideChar;
var
  S: UnicodeString;
begin
  S := ReadUnicodeString;
  if Length(S) = 1 then Result := S[1] else FailValue;
end;

function TReader.ReadVariant: Variant;
begin
  case NextValue of
    vaNil: ReadValue;
    vaNull: begin ReadValue; Result := Null end;
    vaInt8, vaInt16, vaInt32: Result := ReadInteger;
    vaInt64: Result := ReadInt64;
    vaQWord: Result := QWord(ReadInt64);
    vaFalse, vaTrue: Result := ReadBoolean;
    vaCurrency: Result := ReadCurrency;
    vaDate: Result := ReadDate;
    vaSingle, vaExtended: Result := ReadFloat;
    vaString, vaLString: Result := ReadString;
  else
    Result := ReadUnicodeString;
  end;
end;

procedure TReader.CopyValue(Writer: TWriter);
var
  Bytes: TMemoryStream;
begin
  case NextValue of
    vaList:
      begin
        ReadListBegin;
        Writer.WriteListBegin;
        while not EndOfList do CopyValue(Writer);
        ReadListEnd;
        Writer.WriteListEnd;
      end;
    vaIdent: Writer.WriteIdent(ReadIdent);
    vaString, vaLString: Writer.WriteString(ReadString);
    vaExtended: Writer.WriteFloat(ReadFloat);
    vaSingle: Writer.WriteSingle(ReadSingle);
    vaBinary:
      begin
        ReadValue;
        Bytes := TMemoryStream.Create;
        try FDriver.ReadBinary(Bytes); Writer.Driver.WriteBinary(Bytes.Memory^, Bytes.Size) finally Bytes.Free end;
      end;
  else
    Writer.WriteVariant(ReadVariant);
  end;
end;

{ Properties }

{ Clearing the name tells ReadProperty that the value has been taken. }
procedure TReader.DefineProperty(const Name: string; AReadData: TReaderProc; WriteData: TWriterProc; HasData: Boolean);
begin
  if not Assigned(AReadData) or not SameText(Name, FPropName) then Exit;
  AReadData(Self);
  FPropName := '';
end;

procedure TReader.DefineBinaryProperty(const Name: string; AReadData, WriteData: TStreamProc; HasData: Boolean);
var
  Bytes: TMemoryStream;
begin
  if not Assigned(AReadData) or not SameText(Name, FPropName) then Exit;
  CheckValue(vaBinary);
  Bytes := TMemoryStream.Create;
  try
    FDriver.ReadBinary(Bytes);
    FCanHandleExceptions := True;
    AReadData(Bytes);
  finally
    Bytes.Free;
  end;
  FPropName := '';
end;

procedure TReader.PropertyError;
begin
  FDriver.SkipValue;
  FCanHandleExceptions := True;
  raise EReadError.Create('Unknown property: "' + FPropName + '"');
end;

function TReader.FindMethod(ARoot: TComponent; const AMethodName: string): CodePointer;
var
  IsWrong: Boolean;
begin
  Result := ARoot.MethodAddress(AMethodName);
  IsWrong := Result = nil;
  if Assigned(FOnFindMethod) then FOnFindMethod(Self, AMethodName, Result, IsWrong);
  if IsWrong then FailValue;
end;

procedure ReadMethod(Reader: TReader; Instance: TPersistent; PropInfo: PPropInfo);
var
  Name: string;
  Method: TMethod;
  IsHandled: Boolean;
begin
  Method := Default(TMethod);
  Name := Reader.ReadIdent;
  IsHandled := False;
  if Name <> 'nil' then
  begin
    if Assigned(Reader.FOnSetMethodProperty) then Reader.FOnSetMethodProperty(Reader, Instance, PropInfo, Name, IsHandled);
    if IsHandled then Exit;
    Method.Code := Reader.FindMethod(Reader.Root, Name);
    Method.Data := Reader.Root;
    if Method.Code = nil then Exit;
  end;
  SetMethodProp(Instance, PropInfo, Method);
end;

procedure ReadReference(Reader: TReader; Instance: TPersistent; PropInfo: PPropInfo);
var
  Fixup: TFixup;
begin
  if Reader.NextValue = vaCollection then
  begin
    Reader.ReadValue;
    Reader.ReadCollection(GetObjectProp(Instance, PropInfo) as TCollection);
    Exit;
  end;
  Fixup.Reader := Reader;
  Fixup.Root := Reader.Root;
  Fixup.Instance := Instance;
  Fixup.PropInfo := PropInfo;
  Fixup.Path := Reader.ReadIdent;
  if Fixup.Path <> 'nil' then Insert(Fixup, Fixups, Length(Fixups))
  else if PropInfo^.PropType^.Kind = tkClass then SetObjectProp(Instance, PropInfo, nil)
  else SetInterfaceProp(Instance, PropInfo, nil);
end;

procedure TReader.ReadPropValue(Instance: TPersistent; PropInfo: Pointer);
var
  Info: PPropInfo absolute PropInfo;
  ToInt: TIdentToInt;
  Number: LongInt;
  Content: string;
begin
  if not IsWriteableProp(Info) and (NextValue <> vaCollection) then
  begin
    FDriver.SkipValue;
    raise EReadError.Create('Property is read-only');
  end;
  case Info^.PropType^.Kind of
    tkInteger, tkInt64, tkQWord:
      if NextValue = vaIdent then
      begin
        ToInt := FindIdentToInt(Info^.PropType);
        Content := ReadIdent;
        if Assigned(ToInt) and ToInt(Content, Number) then SetOrdProp(Instance, Info, Number) else FailValue;
      end
      else
        SetOrdProp(Instance, Info, ReadInt64);
    tkBool: SetOrdProp(Instance, Info, Ord(ReadBoolean));
    tkChar: SetOrdProp(Instance, Info, Ord(ReadChar));
    tkWChar, tkUChar: SetOrdProp(Instance, Info, Ord(ReadWideChar));
    tkEnumeration:
      begin
        Number := GetEnumValue(Info^.PropType, ReadIdent);
        if Number = -1 then FailValue;
        SetOrdProp(Instance, Info, Number);
      end;
    tkFloat: SetFloatProp(Instance, Info, ReadFloat);
    tkSet: SetOrdProp(Instance, Info, LongWord(ReadSet(GetTypeData(Info^.PropType)^.CompType)));
    tkMethod: ReadMethod(Self, Instance, Info);
    tkSString, tkAString:
      begin
        Content := ReadString;
        if Assigned(FOnReadStringProperty) then FOnReadStringProperty(Self, Instance, Info, Content);
        SetStrProp(Instance, Info, Content);
      end;
    tkWString, tkUString: SetUnicodeStrProp(Instance, Info, ReadUnicodeString);
    tkVariant: SetVariantProp(Instance, Info, ReadVariant);
    tkClass, tkInterface: ReadReference(Self, Instance, Info);
  else
    FDriver.SkipValue;
    raise EReadError.Create('Unknown property type ' + IntToStr(Ord(Info^.PropType^.Kind)));
  end;
end;

{ One step of a path such as Font.Size. Gives the object that the rest is about, or nil at the end. }
function ReadStep(Reader: TReader; Instance: TPersistent; IsPath: Boolean): TPersistent;
var
  PropInfo: PPropInfo;
  IsHandled, IsSkipped: Boolean;
begin
  Result := nil;
  PropInfo := GetPropInfo(Instance, Reader.FPropName);
  if (PropInfo = nil) and not IsPath then
  begin
    Instance.DefineProperties(Reader);
    if Reader.FPropName = '' then Exit;
  end;
  if (PropInfo = nil) and Assigned(Reader.FOnPropertyNotFound) then
  begin
    IsHandled := False;
    IsSkipped := False;
    Reader.FOnPropertyNotFound(Reader, Instance, Reader.FPropName, IsPath, IsHandled, IsSkipped);
    if IsSkipped then begin Reader.FDriver.SkipValue; Exit end;
    if IsHandled then PropInfo := GetPropInfo(Instance, Reader.FPropName);
  end;
  if PropInfo = nil then Reader.PropertyError;
  Reader.FCanHandleExceptions := True;
  if not IsPath then Reader.ReadPropValue(Instance, PropInfo)
  else if (PropInfo^.PropType^.Kind = tkClass) and (GetObjectProp(Instance, PropInfo) is TPersistent) then Result := TPersistent(GetObjectProp(Instance, PropInfo))
  else
  begin
    Reader.FDriver.SkipValue;
    raise EReadError.Create('Invalid property path');
  end;
end;

procedure TReader.ReadProperty(AInstance: TPersistent);
var
  Path, Complaint: string;
  Steps: TStringArray;
  Instance: TPersistent;
  I: LongInt;
begin
  Path := FDriver.BeginProperty;
  Steps := Path.Split(['.']);
  Instance := AInstance;
  FCanHandleExceptions := False;
  try
    for I := 0 to High(Steps) do
    begin
      FPropName := Steps[I];
      if Instance <> nil then Instance := ReadStep(Self, Instance, I < High(Steps));
    end;
  except
    on E: Exception do
    begin
      Complaint := AInstance.ClassName;
      if (AInstance is TComponent) and (TComponent(AInstance).Name <> '') then Complaint := TComponent(AInstance).Name;
      Complaint := 'Error reading ' + Complaint + '.' + Path + ': ' + E.Message;
      if not FCanHandleExceptions or not Error(Complaint) then raise EReadError.Create(Complaint);
    end;
  end;
end;

procedure TReader.ReadCollection(Collection: TCollection);
var
  Item: TCollectionItem;
begin
  Collection.BeginUpdate;
  try
    Collection.Clear;
    while not EndOfList do
    begin
      if NextValue <> vaList then ReadInteger;
      ReadListBegin;
      Item := Collection.Add;
      while not EndOfList do ReadProperty(Item);
      ReadListEnd;
    end;
    ReadListEnd;
  finally
    Collection.EndUpdate;
  end;
end;

{ Components }

procedure TReader.BeginReferences; begin FLoaded := TList.Create end;

procedure TReader.EndReferences;
var
  I: LongInt;
begin
  FreeAndNil(FLoaded);
  for I := High(Fixups) downto 0 do
    if Fixups[I].Reader = Self then Delete(Fixups, I, 1);
end;

procedure TReader.FixupReferences;
var
  Target: TComponent;
  I: LongInt;
begin
  I := 0;
  while I < Length(Fixups) do
  begin
    Target := nil;
    with Fixups[I] do
      if Reader = Self then
      begin
        Reader := nil;
        if Assigned(FOnReferenceName) then FOnReferenceName(Self, Path);
        Target := FindNestedComponent(Root, Path);
        if (Target = nil) and (Root <> nil) and SameText(RootNameOf(Fixups[I]), Root.Name) then
          if InnerPathOf(Fixups[I]) = '' then Target := Root else Target := FindNestedComponent(Root, InnerPathOf(Fixups[I]));
      end;
    if Target = nil then Inc(I) else Resolve(I, Target);
  end;
  GlobalFixupReferences;
  if FLoaded = nil then Exit;
  if GlobalLoadings <> nil then GlobalLoadings[0].Assign(FLoaded, laOr) else NotifyLoaded(FLoaded);
  FLoaded.Clear;
end;

procedure TReader.ReadData(Instance: TComponent);
var
  OuterOwner, OuterParent, OuterRoot: TComponent;
begin
  while not EndOfList do ReadProperty(Instance);
  ReadListEnd;
  OuterOwner := FOwner;
  OuterParent := FParent;
  OuterRoot := FLookupRoot;
  try
    if csInline in Instance.FState then FLookupRoot := Instance;
    FParent := Instance.GetChildParent;
    FOwner := Instance.GetChildOwner;
    if FOwner = nil then FOwner := Root;
    while not EndOfList do ReadComponent(nil);
    ReadListEnd;
  finally
    FOwner := OuterOwner;
    FParent := OuterParent;
    FLookupRoot := OuterRoot;
  end;
end;

function ComponentClassNamed(Reader: TReader; const Name: string): TComponentClass;
var
  Found: TClass;
begin
  Found := nil;
  if Reader.Root <> nil then Found := PublishedFieldClass(Reader.Root.ClassType, Name);
  if (Found = nil) and (Reader.LookupRoot <> nil) then Found := PublishedFieldClass(Reader.LookupRoot.ClassType, Name);
  if Found = nil then Found := GetClass(Name);
  if (Found <> nil) and Found.InheritsFrom(TComponent) then Result := TComponentClass(Found) else Result := nil;
  if Assigned(Reader.FOnFindComponentClass) then Reader.FOnFindComponentClass(Reader, Name, Result);
  if Result = nil then raise EClassNotFound.Create('Class "' + Name + '" not found');
end;

{ Its constructor already sees that it is loading. }
function NewComponent(Kind: TComponentClass; Owner: TComponent; IsInline: Boolean): TComponent;
begin
  Result := TComponent(Kind.NewInstance);
  if IsInline then Result.FState := [csLoading, csInline];
  try
    Result.Create(Owner);
  except
    Result.Free;
    raise;
  end;
end;

function FindOrMake(Reader: TReader; Flags: TFilerFlags; const KindName, Name: string): TComponent;
begin
  Result := nil;
  with Reader do
    if ffInherited in Flags then
    begin
      if LookupRoot <> nil then Result := LookupRoot.FindComponent(Name);
      if (Result = nil) and Assigned(FOnAncestorNotFound) then FOnAncestorNotFound(Reader, Name, ComponentClassNamed(Reader, KindName), Result);
      if Result = nil then raise EReadError.Create('Ancestor class for "' + Name + '" not found.');
    end
    else
    begin
      if Assigned(FOnCreateComponent) then FOnCreateComponent(Reader, ComponentClassNamed(Reader, KindName), Result);
      if Result = nil then Result := NewComponent(ComponentClassNamed(Reader, KindName), Owner, ffInline in Flags);
    end;
end;

procedure MarkLoading(Reader: TReader; Component: TComponent);
var
  Part: TComponent;
begin
  for Part in Component.FComponents do
    if csSubComponent in Part.FComponentStyle then MarkLoading(Reader, Part);
  Include(Component.FState, csLoading);
  if (Reader.FLoaded <> nil) and (Reader.FLoaded.IndexOf(Component) < 0) then Reader.FLoaded.Add(Component);
end;

procedure ReadStateOf(Reader: TReader; Component: TComponent);
begin
  Include(Component.FState, csLoading);
  Component.Loading;
  Include(Component.FState, csReading);
  Component.ReadState(Reader);
  Exclude(Component.FState, csReading);
  MarkLoading(Reader, Component);
end;

function TReader.ReadComponent(Component: TComponent): TComponent;
var
  Flags: TFilerFlags;
  ChildPos: LongInt;
  KindName, Name: string;
begin
  FDriver.BeginComponent(Flags, ChildPos, KindName, Name);
  Result := Component;
  try
    if Result = nil then Result := FindOrMake(Self, Flags, KindName, Name);
    if not (ffInherited in Flags) then
    begin
      Include(Result.FState, csLoading);
      Result.SetParentComponent(Parent);
      if Assigned(FOnSetName) then FOnSetName(Self, Result, Name);
      Result.Name := Name;
    end;
  except
    on E: Exception do
    begin
      if (Component = nil) and not (ffInherited in Flags) then Result.Free;
      if not Error(E.Message) then raise;
      FDriver.SkipComponent(False);
      Exit(nil);
    end;
  end;
  ReadStateOf(Self, Result);
  if (ffChildPos in Flags) and (Parent <> nil) then Parent.SetChildOrder(Result, ChildPos);
end;

procedure TReader.ReadComponents(AOwner, AParent: TComponent; Proc: TReadComponentsProc);
var
  Component: TComponent;
begin
  Root := AOwner;
  FLookupRoot := AOwner;
  Owner := AOwner;
  Parent := AParent;
  BeginReferences;
  try
    while not EndOfList do
    begin
      FDriver.BeginRootComponent;
      Component := ReadComponent(nil);
      if Assigned(Proc) then Proc(Component);
    end;
    ReadListEnd;
    FixupReferences;
  finally
    EndReferences;
  end;
end;

function TReader.ReadRootComponent(ARoot: TComponent): TComponent;
var
  Flags: TFilerFlags;
  ChildPos, Number: LongInt;
  KindName, Name, Unique: string;
begin
  FDriver.BeginRootComponent;
  FDriver.BeginComponent(Flags, ChildPos, KindName, Name);
  Result := ARoot;
  if ARoot = nil then Result := ComponentClassNamed(Self, KindName).Create(nil);
  BeginReferences;
  try
    try
      Unique := Name;
      Number := 0;
      while (Name <> '') and (FindGlobalComponent(Unique) <> nil) and (FindGlobalComponent(Unique) <> Result) do
      begin
        Inc(Number);
        Unique := Name + '_' + IntToStr(Number);
      end;
      if not (csDesigning in Result.FState) then Result.Name := Unique;
      FRoot := Result;
      FLookupRoot := Result;
      FOwner := Result;
      FLoaded.Add(Result);
      ReadStateOf(Self, Result);
      FixupReferences;
    except
      if ARoot = nil then Result.Free;
      raise;
    end;
  finally
    EndReferences;
  end;
end;
