{ The root of all classes, and the exception being handled. }

type
  TObject = class;
  TClass = class of TObject;

  PGuid = ^TGuid;
  TGuid = packed record
    case Byte of
      0: (D1: LongWord; D2, D3: Word; D4: array[0..7] of Byte);
      1: (Data1: LongWord; Data2, Data3: Word; Data4: array[0..7] of Byte);
      2: (time_low: LongWord; time_mid, time_hi_and_version: Word; clock_seq_hi_and_reserved, clock_seq_low: Byte;
        node: array[0..5] of Byte);
  end;

  TObject = class
  strict private
    { The compiler overrides it in each class that lists interfaces. }
    class function LookUpInterface(Instance: TObject; Query: Pointer): Boolean; virtual;
    class function AskForInterface(Instance: TObject; IID: PGuid; Name, Found: Pointer; IsWeak: Boolean): Boolean;
  public
    constructor Create;
    destructor Destroy; virtual;
    procedure Free;
    class function NewInstance: TObject; virtual; inline;
    procedure FreeInstance; virtual;
    { The two halves of those that do not allocate or free. }
    class function InitInstance(Instance: Pointer): TObject;
    procedure CleanupInstance;
    procedure AfterConstruction; virtual;
    procedure BeforeDestruction; virtual;
    class function ClassType: TClass;
    class function ClassName: ShortString;
    class function ClassNameIs(const Name: AnsiString): Boolean;
    class function ClassParent: TClass;
    class function InheritsFrom(Ancestor: TClass): Boolean;
    class function InstanceSize: Int64;
    function Equals(Other: TObject): Boolean; virtual;
    function GetHashCode: Int64; virtual;
    function ToString: AnsiString; virtual;
    class function ClassInfo: Pointer;
    class function UnitName: AnsiString;
    class function QualifiedClassName: AnsiString;
    { These three know only published members. }
    class function MethodAddress(const Name: ShortString): Pointer;
    class function MethodName(Address: Pointer): ShortString;
    function FieldAddress(const Name: ShortString): Pointer;
    { A message starts with its number, in 4 bytes, or with its short string. }
    procedure Dispatch(var Message); virtual;
    procedure DispatchStr(var Message); virtual;
    procedure DefaultHandler(var Message); virtual;
    procedure DefaultHandlerStr(var Message); virtual;
    function GetInterface(const IID: TGuid; out Obj): Boolean;
    function GetInterface(const IIDStr: ShortString; out Obj): Boolean;
    function GetInterfaceByStr(const IIDStr: ShortString; out Obj): Boolean;
    { Counts no reference. }
    function GetInterfaceWeak(const IID: TGuid; out Obj): Boolean;
    { These only tell, by not being nil, that the class has the interface. }
    class function GetInterfaceEntry(const IID: TGuid): Pointer;
    class function GetInterfaceEntryByStr(const IIDStr: ShortString): Pointer;
  end;

  { What a variable of a type that ends in `of object` holds. }
  TMethod = record
    Code, Data: Pointer;
  end;
  PMethod = ^TMethod;
  PClass = ^TClass;
  TExceptProc = procedure(Obj: TObject; Address: CodePointer = nil; FrameCount: LongInt = 0; Frames: PCodePointer = nil);
  TShortExceptProc = procedure(Obj: TObject);

var
  { Is given an exception that nothing handles. }
  ExceptProc: TExceptProc;

{ Release 0.1 gave it only the object. }
operator := (Short: TShortExceptProc): TExceptProc;

{ The class of this name among those of the published fields of Owner, or nil. }
function PublishedFieldClass(Owner: TClass; const Name: AnsiString): TClass;

function ExceptObject: TObject;
{ The caller takes over the exception being handled, and must free it. }
function AcquireExceptionObject: Pointer;
procedure ReleaseExceptionObject;

{ Initialize and Finalize, for values whose type is known only by its TypeInfo. }
procedure InitializeArray(First, Info: Pointer; Count: SizeInt);
procedure FinalizeArray(First, Info: Pointer; Count: SizeInt);
{ Assigns each of the values. }
procedure CopyArray(Dest, Source, Info: Pointer; Count: SizeInt);
function DynArraySize(Elements: Pointer): SizeInt;
procedure DynArrayClear(var Elements: Pointer; Info: Pointer);
procedure DynArraySetLength(var Elements: Pointer; Info: Pointer; Dimensions: SizeInt; Lengths: PSizeInt);
