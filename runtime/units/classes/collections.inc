{ A list that makes and owns its items, each of which knows its place. }

  TCollection = class;

  TCollectionItem = class(TPersistent)
  private
    FCollection: TCollection;
    FID: LongInt;
    function GetIndex: LongInt;
  protected
    procedure Changed(AllItems: Boolean);
    function GetOwner: TPersistent; override;
    function GetDisplayName: string; virtual;
    procedure SetDisplayName(const Value: string); virtual;
    procedure SetCollection(Value: TCollection); virtual;
    procedure SetIndex(Value: LongInt); virtual;
  public
    constructor Create(ACollection: TCollection); virtual;
    destructor Destroy; override;
    function GetNamePath: string; override;
    property Collection: TCollection read FCollection write SetCollection;
    property ID: LongInt read FID;
    property Index: LongInt read GetIndex write SetIndex;
    property DisplayName: string read GetDisplayName write SetDisplayName;
  end;

  TCollectionItemClass = class of TCollectionItem;
  TCollectionNotification = (cnAdded, cnExtracting, cnDeleting);
  TCollectionSortCompare = function(A, B: TCollectionItem): LongInt;

  TCollectionEnumerator = class
  private
    FCollection: TCollection;
    FIndex: LongInt;
  public
    constructor Create(ACollection: TCollection);
    function MoveNext: Boolean;
    function GetCurrent: TCollectionItem;
    property Current: TCollectionItem read GetCurrent;
  end;

  TCollection = class(TPersistent)
  private
    FItemClass: TCollectionItemClass;
    FItems: TList;
    FUpdateCount, FNextID: LongInt;
    FPropName: string;
    function GetCount: LongInt;
    function GetPropName: string;
  protected
    function GetAttrCount: LongInt; virtual;
    function GetAttr(Index: LongInt): string; virtual;
    function GetItemAttr(Index, ItemIndex: LongInt): string; virtual;
    { Finds the owner's published property that holds this collection. }
    procedure SetPropName; virtual;
    property PropName: string read GetPropName write FPropName;
    procedure Changed;
    function GetItem(Index: LongInt): TCollectionItem;
    procedure SetItem(Index: LongInt; Value: TCollectionItem);
    procedure SetItemName(Item: TCollectionItem); virtual;
    { Tells a descendant that an item has changed, or with nil that any may have. }
    procedure Update(Item: TCollectionItem); virtual;
    procedure Notify(Item: TCollectionItem; Action: TCollectionNotification); virtual;
    property UpdateCount: LongInt read FUpdateCount;
  public
    constructor Create(AItemClass: TCollectionItemClass);
    destructor Destroy; override;
    function Owner: TPersistent;
    function GetNamePath: string; override;
    function Add: TCollectionItem;
    function Insert(Index: LongInt): TCollectionItem;
    procedure Delete(Index: LongInt);
    procedure Clear;
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate; virtual;
    procedure EndUpdate; virtual;
    function FindItemID(ID: LongInt): TCollectionItem;
    procedure Exchange(const A, B: LongInt);
    procedure Move(const From, Dest: LongInt);
    procedure Sort(const Compare: TCollectionSortCompare);
    function GetEnumerator: TCollectionEnumerator;
    property Count: LongInt read GetCount;
    property ItemClass: TCollectionItemClass read FItemClass;
    property Items[Index: LongInt]: TCollectionItem read GetItem write SetItem;
  end;

  TOwnedCollection = class(TCollection)
  private
    FOwner: TPersistent;
  protected
    function GetOwner: TPersistent; override;
  public
    constructor Create(AOwner: TPersistent; AItemClass: TCollectionItemClass);
  end;
