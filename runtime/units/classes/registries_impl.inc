{ What readers and writers look up: the names of integers, other roots, and references that wait. }

type
  TIntegerNames = record
    IntegerType: Pointer;
    ToInt: TIdentToInt;
    ToIdent: TIntToIdent;
  end;

  TFixup = record
    { Nil once its own root has been searched in vain. }
    Reader: TReader;
    Root: TComponent;
    Instance: TPersistent;
    PropInfo: PPropInfo;
    Path: string;
  end;

var
  IntegerNames: array of TIntegerNames;
  GlobalFinders: array of TFindGlobalComponent;
  Fixups: array of TFixup;
  { One list for each BeginGlobalLoading that has not ended. }
  GlobalLoadings: array of TList;
  InitHandlers: array of record Kind: TClass; Handler: TInitComponentHandler end;

procedure RegisterIntegerConsts(IntegerType: Pointer; ToInt: TIdentToInt; ToIdent: TIntToIdent);
var
  Entry: TIntegerNames;
begin
  Entry.IntegerType := IntegerType;
  Entry.ToInt := ToInt;
  Entry.ToIdent := ToIdent;
  Insert(Entry, IntegerNames, Length(IntegerNames));
end;

function NamesOf(IntegerType: Pointer): TIntegerNames;
begin
  for Result in IntegerNames do
    if Result.IntegerType = IntegerType then Exit;
  Result := Default(TIntegerNames);
end;

function FindIntToIdent(IntegerType: Pointer): TIntToIdent; begin Result := NamesOf(IntegerType).ToIdent end;
function FindIdentToInt(IntegerType: Pointer): TIdentToInt; begin Result := NamesOf(IntegerType).ToInt end;

function IdentToInt(const Ident: string; out Int: LongInt; const Map: array of TIdentMapEntry): Boolean;
var
  Entry: TIdentMapEntry;
begin
  for Entry in Map do
    if SameText(Entry.Name, Ident) then begin Int := Entry.Value; Exit(True) end;
  Result := False;
end;

function IntToIdent(Int: LongInt; var Ident: string; const Map: array of TIdentMapEntry): Boolean;
var
  Entry: TIdentMapEntry;
begin
  for Entry in Map do
    if Entry.Value = Int then begin Ident := Entry.Name; Exit(True) end;
  Result := False;
end;

procedure RegisterFindGlobalComponentProc(Finder: TFindGlobalComponent);
begin
  UnregisterFindGlobalComponentProc(Finder);
  Insert(Finder, GlobalFinders, 0);
end;

procedure UnregisterFindGlobalComponentProc(Finder: TFindGlobalComponent);
var
  I: LongInt;
begin
  for I := High(GlobalFinders) downto 0 do
    if GlobalFinders[I] = Finder then Delete(GlobalFinders, I, 1);
end;

function FindGlobalComponent(const Name: string): TComponent;
var
  Finder: TFindGlobalComponent;
begin
  Result := nil;
  for Finder in GlobalFinders do
    if Result = nil then Result := Finder(Name);
end;

function RootNameOf(const Fixup: TFixup): string; begin Result := Copy(Fixup.Path, 1, Pos('.', Fixup.Path + '.') - 1) end;
function InnerPathOf(const Fixup: TFixup): string; begin Result := Copy(Fixup.Path, Pos('.', Fixup.Path + '.') + 1, MaxInt) end;

function Waits(const Fixup: TFixup; Root: TComponent; const RootName: string): Boolean;
begin
  Result := (Fixup.Reader = nil) and ((Root = nil) or (Fixup.Root = Root)) and ((RootName = '') or SameText(RootNameOf(Fixup), RootName));
end;

procedure Resolve(Index: LongInt; Target: TComponent);
var
  Fixup: TFixup;
  Reference: IInterface;
begin
  Fixup := Fixups[Index];
  Delete(Fixups, Index, 1);
  if Fixup.PropInfo^.PropType^.Kind = tkClass then SetObjectProp(Fixup.Instance, Fixup.PropInfo, Target)
  else if Supports(Target, GetTypeData(Fixup.PropInfo^.PropType)^.GUID, Reference) then SetInterfaceProp(Fixup.Instance, Fixup.PropInfo, Reference)
  else FailValue;
end;

procedure GlobalFixupReferences;
var
  Target: TComponent;
  I: LongInt;
begin
  I := 0;
  while I < Length(Fixups) do
  begin
    Target := nil;
    if Fixups[I].Reader = nil then Target := FindGlobalComponent(RootNameOf(Fixups[I]));
    if InnerPathOf(Fixups[I]) <> '' then Target := FindNestedComponent(Target, InnerPathOf(Fixups[I]));
    if Target = nil then Inc(I) else Resolve(I, Target);
  end;
end;

procedure GetFixupReferenceNames(Root: TComponent; Names: TStrings);
var
  Fixup: TFixup;
begin
  for Fixup in Fixups do
    if Waits(Fixup, Root, '') and (Names.IndexOf(RootNameOf(Fixup)) < 0) then Names.Add(RootNameOf(Fixup));
end;

procedure GetFixupInstanceNames(Root: TComponent; const RootName: string; Names: TStrings);
var
  Fixup: TFixup;
begin
  for Fixup in Fixups do
    if Waits(Fixup, Root, RootName) and (Names.IndexOf(InnerPathOf(Fixup)) < 0) then Names.Add(InnerPathOf(Fixup));
end;

procedure RedirectFixupReferences(Root: TComponent; const OldRootName, NewRootName: string);
var
  I: LongInt;
begin
  for I := 0 to High(Fixups) do
    if Waits(Fixups[I], Root, OldRootName) then Fixups[I].Path := NewRootName + Copy(Fixups[I].Path, Length(OldRootName) + 1, MaxInt);
  GlobalFixupReferences;
end;

procedure RemoveFixupReferences(Root: TComponent; const RootName: string);
var
  I: LongInt;
begin
  for I := High(Fixups) downto 0 do
    if Waits(Fixups[I], Root, RootName) then Delete(Fixups, I, 1);
end;

procedure RemoveFixups(Instance: TPersistent);
var
  I: LongInt;
begin
  for I := High(Fixups) downto 0 do
    if (Fixups[I].Instance = Instance) or (Fixups[I].Root = Instance) then Delete(Fixups, I, 1);
end;

procedure NotifyLoaded(Components: TList);
var
  I: LongInt;
begin
  for I := 0 to Components.Count - 1 do TComponent(Components[I]).Loaded;
end;

procedure BeginGlobalLoading; begin Insert(TList.Create, GlobalLoadings, 0) end;
procedure NotifyGlobalLoading; begin NotifyLoaded(GlobalLoadings[0]) end;
procedure EndGlobalLoading; begin GlobalLoadings[0].Free; Delete(GlobalLoadings, 0, 1) end;

procedure RegisterInitComponentHandler(ComponentClass: TComponentClass; Handler: TInitComponentHandler);
begin
  SetLength(InitHandlers, Length(InitHandlers) + 1);
  InitHandlers[High(InitHandlers)].Kind := ComponentClass;
  InitHandlers[High(InitHandlers)].Handler := Handler;
end;

{ The handler of the nearest ancestor is asked first. }
function InitInheritedComponent(Instance: TComponent; RootAncestor: TClass): Boolean;
var
  Kind: TClass;
  I: LongInt;
begin
  Kind := Instance.ClassType;
  repeat
    for I := High(InitHandlers) downto 0 do
      if (InitHandlers[I].Kind = Kind) and InitHandlers[I].Handler(Instance, RootAncestor) then Exit(True);
    Kind := Kind.ClassParent;
  until Kind = nil;
  Result := False;
end;

const
  FilerBuffer = 4096;
  { A resource of Windows 3 starts so if it holds raw data. }
  RawDataResource = #$FF#10#0;
  ResourceFlags = $1030;

function TStream.ReadComponent(Instance: TComponent): TComponent;
begin
  with TReader.Create(Self, FilerBuffer) do try Result := ReadRootComponent(Instance) finally Free end;
end;

procedure TStream.WriteDescendent(Instance, Ancestor: TComponent);
var
  Writer: TWriter;
begin
  Writer := TWriter.Create(Self, FilerBuffer);
  try Writer.WriteDescendent(Instance, Ancestor) finally Writer.Free end;
end;

procedure TStream.WriteComponent(Instance: TComponent); begin WriteDescendent(Instance, nil) end;
function TStream.ReadComponentRes(Instance: TComponent): TComponent; begin ReadResHeader; Result := ReadComponent(Instance) end;
procedure TStream.WriteComponentRes(const ResName: string; Instance: TComponent); begin WriteDescendentRes(ResName, Instance, nil) end;

procedure TStream.WriteDescendentRes(const ResName: string; Instance, Ancestor: TComponent);
var
  Start: LongInt;
begin
  WriteResourceHeader(ResName, Start);
  WriteDescendent(Instance, Ancestor);
  FixupResourceHeader(Start);
end;

procedure TStream.WriteResourceHeader(const ResName: string; var Start: LongInt);
begin
  WriteBuffer(PChar(RawDataResource + ResName)^, Length(RawDataResource + ResName) + 1);
  WriteWord(ResourceFlags);
  WriteDWord(0);
  Start := Position;
end;

procedure TStream.FixupResourceHeader(Start: LongInt);
var
  Stop: Int64;
begin
  Stop := Position;
  Position := Start - 4;
  WriteDWord(Stop - Start);
  Position := Stop;
end;

procedure TStream.ReadResHeader;
var
  Mark: array[1..3] of Char;
begin
  if (Read(Mark, 3) < 3) or (CompareByte(Mark, RawDataResource[1], 3) <> 0) then raise EInvalidImage.Create('Invalid stream format');
  while ReadByte <> 0 do ;
  ReadWord;
  ReadDWord;
end;

function ReadComponentResFile(const FileName: string; Instance: TComponent): TComponent;
begin
  with TFileStream.Create(FileName, fmOpenRead) do try Result := ReadComponentRes(Instance) finally Free end;
end;

procedure WriteComponentResFile(const FileName: string; Instance: TComponent);
begin
  with TFileStream.Create(FileName, fmCreate) do try WriteComponentRes(Instance.ClassName, Instance) finally Free end;
end;

function Streamed(Collection: TCollection; Owner: TComponent): string;
var
  Stream: TStringStream;
  Writer: TWriter;
begin
  Stream := TStringStream.Create;
  Writer := TWriter.Create(Stream, FilerBuffer);
  try
    Writer.Root := Owner;
    Writer.WriteCollection(Collection);
    Result := Stream.DataString;
  finally
    Writer.Free;
    Stream.Free;
  end;
end;

function CollectionsEqual(A, B: TCollection): Boolean; begin Result := CollectionsEqual(A, B, nil, nil) end;

function CollectionsEqual(A, B: TCollection; OwnerOfA, OwnerOfB: TComponent): Boolean;
begin
  Result := (A.ClassType = B.ClassType) and (Streamed(A, OwnerOfA) = Streamed(B, OwnerOfB));
end;
