{ The root of all classes, and the exception being handled. }

type
  TObject = class;
  TClass = class of TObject;

  TObject = class
  public
    constructor Create;
    destructor Destroy; virtual;
    procedure Free;
    class function NewInstance: TObject; virtual; inline;
    procedure FreeInstance; virtual;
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
  end;

  { What a variable of a type that ends in `of object` holds. }
  TMethod = record
    Code, Data: Pointer;
  end;

var
  { Is given an exception that nothing handles. }
  ExceptProc: procedure(Obj: TObject);

function ExceptObject: TObject;
{ The caller takes over the exception being handled, and must free it. }
function AcquireExceptionObject: Pointer;
procedure ReleaseExceptionObject;
