{ Finding classes and components by name, and the hooks of readers, writers and designers. }

{ Follows a path of names with dots between them. }
function FindNestedComponent(Root: TComponent; const Path: string; CStyle: Boolean = True): TComponent;

{ Classes by their names. Where GetClass gives nil, FindClass raises. }
procedure RegisterClass(AClass: TPersistentClass);
procedure RegisterClasses(const List: array of TPersistentClass);
procedure RegisterClassAlias(AClass: TPersistentClass; const Name: string);
procedure UnRegisterClass(AClass: TPersistentClass);
procedure UnRegisterClasses(const List: array of TPersistentClass);
function GetClass(const Name: string): TPersistentClass;
function FindClass(const Name: string): TPersistentClass;

var
  { An application or a designer sets these. }
  AddDataModule, RemoveDataModule: procedure(DataModule: TDataModule) of object;
  ApplicationHandleException: procedure(Sender: TObject) of object;
  ApplicationShowException: procedure(E: Exception) of object;
  RegisterComponentsProc: procedure(const Page: string; List: array of TComponentClass);
  RegisterNoIconProc: procedure(List: array of TComponentClass);

procedure RegisterComponents(const Page: string; List: array of TComponentClass);
procedure RegisterNoIcon(List: array of TComponentClass);

{ Properties of this integer type are kept by name. }
procedure RegisterIntegerConsts(IntegerType: Pointer; ToInt: TIdentToInt; ToIdent: TIntToIdent);
function FindIntToIdent(IntegerType: Pointer): TIntToIdent;
function FindIdentToInt(IntegerType: Pointer): TIdentToInt;
function IdentToInt(const Ident: string; out Int: LongInt; const Map: array of TIdentMapEntry): Boolean;
function IntToIdent(Int: LongInt; var Ident: string; const Map: array of TIdentMapEntry): Boolean;

{ References to components of another root, which wait until that can be found. }
procedure RegisterFindGlobalComponentProc(Finder: TFindGlobalComponent);
procedure UnregisterFindGlobalComponentProc(Finder: TFindGlobalComponent);
function FindGlobalComponent(const Name: string): TComponent;
procedure GlobalFixupReferences;
procedure GetFixupReferenceNames(Root: TComponent; Names: TStrings);
procedure GetFixupInstanceNames(Root: TComponent; const RootName: string; Names: TStrings);
procedure RedirectFixupReferences(Root: TComponent; const OldRootName, NewRootName: string);
procedure RemoveFixupReferences(Root: TComponent; const RootName: string);
procedure RemoveFixups(Instance: TPersistent);

{ Between these, components that are read wait for their Loaded. }
procedure BeginGlobalLoading;
procedure NotifyGlobalLoading;
procedure EndGlobalLoading;

{ An executable has no resources, so only a handler can give a component its first contents. }
procedure RegisterInitComponentHandler(ComponentClass: TComponentClass; Handler: TInitComponentHandler);
function InitInheritedComponent(Instance: TComponent; RootAncestor: TClass): Boolean;
function ReadComponentResFile(const FileName: string; Instance: TComponent): TComponent;
procedure WriteComponentResFile(const FileName: string; Instance: TComponent);
function CollectionsEqual(A, B: TCollection): Boolean;
function CollectionsEqual(A, B: TCollection; OwnerOfA, OwnerOfB: TComponent): Boolean;
