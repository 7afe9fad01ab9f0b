{ Named objects that own one another, and are told when one that they refer to goes. }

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

  IInterfaceComponentReference = interface ['{3FEEC8E1-E400-4A24-BCAC-1F01476439B1}']
    function GetComponent: TComponent;
  end;

  IDesignerNotify = interface ['{B971E807-E3A6-11D1-AAB1-00C04FB16FBC}']
    procedure Modified;
    procedure Notification(AnObject: TPersistent; Operation: TOperation);
  end;

  { References to its interfaces are not counted. }
  TComponent = class(TPersistent, IUnknown, IInterfaceComponentReference)
  private
    FOwner: TComponent;
    FName: string;
    FTag: PtrInt;
    FDesignInfo: LongInt;
    FState: TComponentState;
    { Those that it owns, and those that hear of its end. }
    FComponents, FListeners: array of TComponent;
    function GetComponent(Index: LongInt): TComponent;
    function GetComponentCount: LongInt;
    function GetComponentIndex: LongInt;
    procedure SetComponentIndex(Value: LongInt);
    procedure SetReference(Value: TComponent);
    function IInterfaceComponentReference.GetComponent = iicrGetComponent;
  protected
    FComponentStyle: TComponentStyle;
    function GetOwner: TPersistent; override;
    procedure ChangeName(const NewName: TComponentName);
    procedure SetName(const NewName: TComponentName); virtual;
    procedure Notification(AComponent: TComponent; Operation: TOperation); virtual;
    procedure GetChildren(Visit: TGetChildProc; Root: TComponent); virtual;
    procedure SetParentComponent(Value: TComponent); virtual;
    function GetChildOwner: TComponent; virtual;
    function GetChildParent: TComponent; virtual;
    procedure SetChildOrder(Child: TComponent; Order: LongInt); virtual;
    procedure DefineProperties(Filer: TFiler); override;
    procedure ReadState(Reader: TReader); virtual;
    procedure SetAncestor(Value: Boolean);
    procedure SetDesigning(Value: Boolean; SetChildren: Boolean = True);
    procedure SetDesignInstance(Value: Boolean);
    procedure SetInline(Value: Boolean);
    procedure PaletteCreated; virtual;
    function QueryInterface(constref IID: TGuid; out Obj): HResult; virtual; cdecl;
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
    function iicrGetComponent: TComponent;
    procedure Loading; virtual;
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
    procedure WriteState(Writer: TWriter); virtual;
    function ExecuteAction(Action: TBasicAction): Boolean; virtual;
    function UpdateAction(Action: TBasicAction): Boolean; virtual;
    function IsImplementorOf(const Intf: IInterface): Boolean;
    procedure ReferenceInterface(const Intf: IInterface; Operation: TOperation);
    procedure FreeOnRelease;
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
    property DesignInfo: LongInt read FDesignInfo write FDesignInfo;
    property Components[Index: LongInt]: TComponent read GetComponent;
    property ComponentCount: LongInt read GetComponentCount;
    property ComponentIndex: LongInt read GetComponentIndex write SetComponentIndex;
    property ComponentState: TComponentState read FState;
    property ComponentStyle: TComponentStyle read FComponentStyle;
  published
    property Name: TComponentName read FName write SetName stored False;
    property Tag: PtrInt read FTag write FTag default 0;
  end;
