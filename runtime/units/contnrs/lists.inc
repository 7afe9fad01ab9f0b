{ Lists of objects, components and classes. }

type
  TObjectListCallback = procedure(Data: TObject; Argument: Pointer) of object;
  TObjectListStaticCallback = procedure(Data: TObject; Argument: Pointer);

  TObjectList = class(TList)
  private
    FOwnsObjects: Boolean;
  protected
    function GetItem(Index: LongInt): TObject;
    procedure SetItem(Index: LongInt; Item: TObject);
    procedure Notify(Item: Pointer; Action: TListNotification); override;
  public
    constructor Create(FreesObjects: Boolean = True);
    function Add(Item: TObject): LongInt;
    procedure Insert(Index: LongInt; Item: TObject);
    function Remove(Item: TObject): LongInt;
    function Extract(Item: TObject): TObject;
    function IndexOf(Item: TObject): LongInt;
    function FindInstanceOf(Wanted: TClass; Exactly: Boolean; From: LongInt): LongInt;
    function First: TObject;
    function Last: TObject;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: LongInt]: TObject read GetItem write SetItem; default;
  end;

  TFPObjectList = class(TObjectList)
  private
    function GetList: TList;
  public
    { Unlike its parent, it frees its objects from the first to the last. }
    procedure Clear; override;
    procedure ForEachCall(Visit: TObjectListCallback; Argument: Pointer);
    procedure ForEachCall(Visit: TObjectListStaticCallback; Argument: Pointer);
    property List: TList read GetList;
  end;

  { A component that is freed elsewhere leaves the list. }
  TComponentList = class(TObjectList)
  private
    FWatcher: TComponent;
  protected
    function GetItems(Index: LongInt): TComponent;
    procedure SetItems(Index: LongInt; Item: TComponent);
    procedure Notify(Item: Pointer; Action: TListNotification); override;
  public
    destructor Destroy; override;
    function Extract(Item: TComponent): TComponent;
    function First: TComponent;
    function Last: TComponent;
    property Items[Index: LongInt]: TComponent read GetItems write SetItems; default;
  end;

  TClassList = class(TList)
  protected
    function GetItems(Index: LongInt): TClass;
    procedure SetItems(Index: LongInt; Item: TClass);
  public
    function Add(Item: TClass): LongInt;
    procedure Insert(Index: LongInt; Item: TClass);
    function Remove(Item: TClass): LongInt;
    function Extract(Item: TClass): TClass;
    function IndexOf(Item: TClass): LongInt;
    function First: TClass;
    function Last: TClass;
    property Items[Index: LongInt]: TClass read GetItems write SetItems; default;
  end;
