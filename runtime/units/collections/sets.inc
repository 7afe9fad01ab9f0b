type
  generic TCustomSet<T> = class abstract(specialize TEnumerable<T>)
  protected
    FOnNotify: specialize TCollectionNotifyEvent<T>;
    procedure PassOn(Sender: TObject; constref Item: T; Action: TCollectionNotification);
    function GetCount: SizeInt; virtual; abstract;
    function GetCapacity: SizeInt; virtual; abstract;
    procedure SetCapacity(Value: SizeInt); virtual; abstract;
    procedure SetOnNotify(Value: specialize TCollectionNotifyEvent<T>); virtual; abstract;
  public
    constructor Create; virtual; abstract; overload;
    constructor Create(Collection: specialize TEnumerable<T>); overload;
    function Add(constref Value: T): Boolean; virtual; abstract;
    function Remove(constref Value: T): Boolean; virtual; abstract;
    function Extract(constref Value: T): T; virtual; abstract;
    function Contains(constref Value: T): Boolean; virtual; abstract;
    procedure Clear; virtual; abstract;
    procedure TrimExcess; virtual; abstract;
    { These tell whether all of the values were new. }
    function AddRange(constref Values: array of T): Boolean; overload;
    function AddRange(Values: specialize TEnumerable<T>): Boolean; overload;
    function AddRange(const Values: specialize IEnumerable<T>): Boolean; overload;
    procedure UnionWith(Other: TCustomSet);
    procedure IntersectWith(Other: TCustomSet);
    procedure ExceptWith(Other: TCustomSet);
    procedure SymmetricExceptWith(Other: TCustomSet);
    property Count: SizeInt read GetCount;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property OnNotify: specialize TCollectionNotifyEvent<T> read FOnNotify write SetOnNotify;
  end;

  generic THashSet<T> = class(specialize TCustomSet<T>)
  private
    FTable: specialize TDictionary<T, TEmptyRecord>;
  protected
    function DoGetEnumerator: specialize TEnumerator<T>; override;
    function GetCount: SizeInt; override;
    function GetCapacity: SizeInt; override;
    procedure SetCapacity(Value: SizeInt); override;
    procedure SetOnNotify(Value: specialize TCollectionNotifyEvent<T>); override;
  public
    constructor Create; override; overload;
    constructor Create(const Comparer: specialize IEqualityComparer<T>); virtual; overload;
    destructor Destroy; override;
    function Add(constref Value: T): Boolean; override;
    function Remove(constref Value: T): Boolean; override;
    function Extract(constref Value: T): T; override;
    function Contains(constref Value: T): Boolean; override;
    procedure Clear; override;
    procedure TrimExcess; override;
  end;

  generic TSortedSet<T> = class(specialize TCustomSet<T>)
  private
    FTable: specialize TAVLTreeMap<T, TEmptyRecord>;
  protected
    function DoGetEnumerator: specialize TEnumerator<T>; override;
    function GetCount: SizeInt; override;
    function GetCapacity: SizeInt; override;
    procedure SetCapacity(Value: SizeInt); override;
    procedure SetOnNotify(Value: specialize TCollectionNotifyEvent<T>); override;
  public
    constructor Create; override; overload;
    constructor Create(const Comparer: specialize IComparer<T>); virtual; overload;
    destructor Destroy; override;
    function Add(constref Value: T): Boolean; override;
    function Remove(constref Value: T): Boolean; override;
    function Extract(constref Value: T): T; override;
    function Contains(constref Value: T): Boolean; override;
    procedure Clear; override;
    procedure TrimExcess; override;
  end;

  { Its order decides which values are equal. }
  generic TSortedHashSet<T> = class(specialize TSortedSet<T>)
    constructor Create(const Comparer: specialize IComparer<T>; const Equality: specialize IEqualityComparer<T>); overload;
  end;
