{ Instances and exceptions. The compiler calls the routines that are not methods. }

type
  { The start of a table of virtual methods. A class reference points to one. }
  PClassTable = ^TClassTable;
  TClassTable = record
    Size: Int64;
    Parent: PClassTable;
    Name: ^ShortString;
    Release: procedure(Instance: Pointer);
    Info: Pointer;
  end;

  { An exception on its way to a handler, or in one. A `goto` out of a nested routine unwinds the
    stack in the same way, with no object. }
  PRaised = ^TRaised;
  TRaised = record
    Obj: TObject;
    InFlight, Acquired: Boolean;
    Older: PRaised;
  end;

const
  SmallInstance = 256;

threadvar
  NewestRaised: PRaised;

procedure Fault(Code: Int64; const Cause: StringView); external name 'rt_fail'; outputs; noreturn;
function NewBlock(Size: Int64): Pointer; external name 'rt_new'; allocates;
procedure Unwind; external name 'rt_unwind';
procedure UnwindFromHere; external name 'rt_raise';
procedure FailRaised(const Cause: StringView); external name 'rt_fail_raised'; noreturn;

procedure ReleaseFields(Instance: Pointer; Table: Pointer);
begin
  if (Table <> nil) and Assigned(PClassTable(Table)^.Release) then
    PClassTable(Table)^.Release(Instance);
end;

{ One that does not exist yet, or has not been constructed, has the size of its declared type. }
function SizeOfObject(Instance: PByte; TableOffset, Declared: Int64): Int64;
begin
  if (Instance = nil) or (PPointer(Instance + TableOffset)^ = nil) then Exit(Declared);
  Result := PClassTable(PPointer(Instance + TableOffset)^)^.Size;
end;

constructor TObject.Create;
begin
end;

destructor TObject.Destroy;
begin
end;

procedure TObject.Free;
begin
  if Self <> nil then
    Self.Destroy;
end;

{ A small block is cleared here, where its size is soon a constant. }
class function TObject.NewInstance: TObject;
begin
  if InstanceSize > SmallInstance then
    Result := TObject(AllocMem(InstanceSize))
  else
  begin
    Result := TObject(NewBlock(InstanceSize));
    FillChar(Pointer(Result)^, InstanceSize, 0);
  end;
  PPointer(Result)^ := Self;
end;

procedure TObject.FreeInstance;
begin
  ReleaseFields(Self, ClassType);
  FreeMem(Pointer(Self));
end;

class function TObject.InitInstance(Instance: Pointer): TObject;
begin
  FillChar(Instance^, InstanceSize, 0);
  PPointer(Instance)^ := Self;
  Result := TObject(Instance);
end;

procedure TObject.CleanupInstance;
begin
  ReleaseFields(Self, ClassType);
end;

procedure TObject.AfterConstruction;
begin
end;

procedure TObject.BeforeDestruction;
begin
end;

class function TObject.ClassType: TClass;
begin
  Result := Self;
end;

class function TObject.ClassName: ShortString;
begin
  Result := PClassTable(Self)^.Name^;
end;

class function TObject.ClassNameIs(const Name: AnsiString): Boolean;
begin
  Result := UpCase(AnsiString(ClassName)) = UpCase(Name);
end;

{ The only way to a class that the program does not name. }
function ParentOf(Kind: TClass): TClass;
begin
  Result := TClass(PClassTable(Kind)^.Parent);
end;

class function TObject.ClassParent: TClass;
begin
  Result := ParentOf(Self);
end;

class function TObject.InheritsFrom(Ancestor: TClass): Boolean;
var
  Table: PClassTable;
begin
  Table := PClassTable(Self);
  while (Table <> nil) and (Table <> PClassTable(Ancestor)) do
    Table := Table^.Parent;
  Result := Table <> nil;
end;

class function TObject.InstanceSize: Int64;
begin
  Result := PClassTable(Self)^.Size;
end;

function TObject.Equals(Other: TObject): Boolean;
begin
  Result := Other = Self;
end;

function TObject.GetHashCode: Int64;
begin
  Result := Int64(Self);
end;

function TObject.ToString: AnsiString;
begin
  Result := ClassName;
end;

function AllocateInstance(Kind: TClass): TObject; inline;
begin
  Result := Kind.NewInstance;
end;

procedure FinishInstance(Instance: TObject);
begin
  Instance.AfterConstruction;
end;

procedure BeginDestruction(Instance: TObject);
begin
  Instance.BeforeDestruction;
end;

procedure EndDestruction(Instance: TObject);
begin
  Instance.FreeInstance;
end;

{ After a constructor has raised. Called through a method pointer, the destructor runs without
  BeforeDestruction and frees nothing. }
procedure UndoInstance(Instance: TObject);
var
  Destroy: procedure of object;
begin
  Destroy := @Instance.Destroy;
  Destroy;
  Instance.FreeInstance;
end;

threadvar
  ConstructorFailed: Boolean;

procedure FailConstructor;
begin
  ConstructorFailed := True;
end;

{ Asked after each call of an `object`'s constructor. }
function ConstructorSucceeded: Boolean;
begin
  Result := not ConstructorFailed;
  ConstructorFailed := False;
end;

{ These two follow the constructor of a class, in a program where one says `Fail`. }
procedure FinishUnlessFailed(Instance: TObject);
begin
  if not ConstructorFailed then Instance.AfterConstruction;
end;

function NilIfFailed(Instance: TObject): TObject;
begin
  if ConstructorSucceeded then Exit(Instance);
  Instance.FreeInstance;
  Result := nil;
end;

function InstanceIs(Instance: TObject; Kind: TClass): Boolean;
begin
  Result := (Instance <> nil) and Instance.InheritsFrom(Kind);
end;

procedure FailCast(Instance: TObject; Kind: TClass);
var
  Cause: ShortString;
begin
  Cause := 'an instance of ' + Instance.ClassName + ' is not a ' + Kind.ClassName;
  Fault(219, Cause);
end;

function InstanceAs(Instance: TObject; Kind: TClass): TObject;
begin
  if (Instance <> nil) and not Instance.InheritsFrom(Kind) then
    FailCast(Instance, Kind);
  Result := Instance;
end;

procedure AbstractMethod;
begin
  if Assigned(AbstractErrorProc) then
    AbstractErrorProc;
  Fault(211, 'an abstract method was called');
end;

procedure AbstractError;
begin
  AbstractMethod;
end;

operator := (Short: TShortExceptProc): TExceptProc;
begin
  Result := TExceptProc(Pointer(Short));
end;

function RaiseAddress(Depth: Int64): Pointer; external name 'rt_raise_address'; outputs;

procedure FailUnhandled; noreturn;
var
  Cause: ShortString;
begin
  if NewestRaised^.Obj = nil then
    Fault(217, 'goto to a routine that is not running');
  if Assigned(ExceptProc) then
    ExceptProc(NewestRaised^.Obj, RaiseAddress(0));
  Cause := 'unhandled exception ' + NewestRaised^.Obj.ClassName;
  FailRaised(Cause);
end;


procedure Resume; noreturn;
begin
  Unwind;
  FailUnhandled;
end;

procedure AddRaised(Obj: TObject); inline;
var
  Entry: PRaised;
begin
  New(Entry);
  Entry^.Obj := Obj;
  Entry^.InFlight := True;
  Entry^.Acquired := False;
  Entry^.Older := NewestRaised;
  NewestRaised := Entry;
end;

procedure RaiseAgain(Obj: TObject); noreturn;
begin
  AddRaised(Obj);
  Unwind;
  FailUnhandled;
end;

procedure RaiseObject(Obj: TObject); noreturn;
begin
  if Obj = nil then
    Fault(216, 'nil was raised');
  AddRaised(Obj);
  UnwindFromHere;
  FailUnhandled;
end;

function ExceptionInFlight: Pointer;
begin
  Result := NewestRaised;
end;

function ObjectOf(Entry: Pointer): TObject;
begin
  Result := PRaised(Entry)^.Obj;
end;

procedure BeginCatch(Entry: Pointer);
begin
  PRaised(Entry)^.InFlight := False;
end;

{ Frees the object, unless it has been raised again. }
procedure EndCatch(Entry: Pointer);
var
  Link: ^PRaised;
  Obj: TObject;
begin
  Obj := PRaised(Entry)^.Obj;
  if PRaised(Entry)^.Acquired then
    Obj := nil;
  Link := @NewestRaised;
  while Link^ <> nil do
    if Link^ = Entry then
      Link^ := Link^^.Older
    else
    begin
      if Link^^.Obj = Obj then
        Obj := nil;
      Link := @Link^^.Older;
    end;
  Dispose(PRaised(Entry));
  Obj.Free;
end;

{ A `finally` part has raised while an older exception was passing through it. }
procedure AbandonException;
var
  Entry: PRaised;
begin
  Entry := NewestRaised^.Older;
  while (Entry <> nil) and not Entry^.InFlight do
    Entry := Entry^.Older;
  if Entry <> nil then
    EndCatch(Entry);
end;

procedure BeginJump; noreturn;
begin
  RaiseAgain(nil);
end;

procedure EndJump;
var
  Entry: PRaised;
begin
  Entry := NewestRaised;
  NewestRaised := Entry^.Older;
  Dispose(Entry);
end;

function ExceptObject: TObject;
begin
  Result := nil;
  if NewestRaised <> nil then
    Result := NewestRaised^.Obj;
end;

function AcquireExceptionObject: Pointer;
begin
  Result := ExceptObject;
  if Result <> nil then
    NewestRaised^.Acquired := True;
end;

procedure ReleaseExceptionObject;
begin
  if NewestRaised <> nil then
    NewestRaised^.Acquired := False;
end;
