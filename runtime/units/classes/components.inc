{ Named objects that own one another, and are told when one that they refer to goes. }

type
  TComponent = class;
  TComponentClass = class of TComponent;
  TComponentName = string;
  TOperation = (opInsert, opRemove);
  TComponentState = set of (csLoading, csReading, csWriting, csDestroying, csDesigning, csAncestor, csUpdating,
    csFixups, csFreeNotification, csInline, csDesignInstance);
  TComponentStyle = set of (csInheritable, csCheckPropAvail, csSubComponent, csTransient);
  TGetChildProc = procedure(Child: TComponent) of object;

  TComponentEnumerator = class
  private
    FComponent: TComponent;
    FIndex: LongInt;
  public
    constructor Create(AComponent: TComponent);
    function MoveNext: Boolean;
    function GetCurrent: TComponent;
    property Current: TComponent read GetCurrent;
  end;

  TComponent = class(TPersistent)
  private
    FOwner: TComponent;
    FName: string;
    FTag: PtrInt;
    FState: TComponentState;
    { Those that it owns, and those that hear of its end. }
    FComponents, FListeners: array of TComponent;
    function GetComponent(Index: LongInt): TComponent;
    function GetComponentCount: LongInt;
    function GetComponentIndex: LongInt;
    procedure SetComponentIndex(Value: LongInt);
  protected
    FComponentStyle: TComponentStyle;
    function GetOwner: TPersistent; override;
    procedure ChangeName(const NewName: TComponentName);
    procedure SetName(const NewName: TComponentName); virtual;
    procedure Notification(AComponent: TComponent; Operation: TOperation); virtual;
    procedure GetChildren(Visit: TGetChildProc; Root: TComponent); virtual;
    procedure SetParentComponent(Value: TComponent); virtual;
    procedure Loaded; virtual;
    procedure Updating; virtual;
    procedure Updated; virtual;
    { These three may raise to refuse a change. }
    procedure ValidateRename(AComponent: TComponent; const OldName, NewName: string); virtual;
    procedure ValidateContainer(AComponent: TComponent); virtual;
    procedure ValidateInsert(AComponent: TComponent); virtual;
  public
    constructor Create(AOwner: TComponent); virtual;
    destructor Destroy; override;
    procedure BeforeDestruction; override;
    procedure Destroying;
    procedure DestroyComponents;
    procedure InsertComponent(AComponent: TComponent);
    procedure RemoveComponent(AComponent: TComponent);
    function FindComponent(const AName: string): TComponent;
    procedure FreeNotification(AComponent: TComponent);
    procedure RemoveFreeNotification(AComponent: TComponent);
    procedure SetSubComponent(Value: Boolean);
    function GetParentComponent: TComponent; virtual;
    function HasParent: Boolean; virtual;
    function GetNamePath: string; override;
    function GetEnumerator: TComponentEnumerator;
    property Owner: TComponent read FOwner;
    property Components[Index: LongInt]: TComponent read GetComponent;
    property ComponentCount: LongInt read GetComponentCount;
    property ComponentIndex: LongInt read GetComponentIndex write SetComponentIndex;
    property ComponentState: TComponentState read FState;
    property ComponentStyle: TComponentStyle read FComponentStyle;
  published
    property Name: TComponentName read FName write SetName;
    property Tag: PtrInt read FTag write FTag;
  end;

{ Follows a path of names with dots between them. }
function FindNestedComponent(Root: TComponent; const Path: string): TComponent;

{ Classes by their names. Where GetClass gives nil, FindClass raises. }
procedure RegisterClass(AClass: TPersistentClass);
procedure RegisterClasses(const List: array of TPersistentClass);
procedure RegisterClassAlias(AClass: TPersistentClass; const Name: string);
procedure UnRegisterClass(AClass: TPersistentClass);
procedure UnRegisterClasses(const List: array of TPersistentClass);
function GetClass(const Name: string): TPersistentClass;
function FindClass(const Name: string): TPersistentClass;
