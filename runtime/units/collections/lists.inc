type
  { Its items are FItems[FLow] to FItems[FLength - 1], and the other places hold no references. Only a queue moves FLow. }
  generic TCustomList<T> = class abstract(specialize TEnumerable<T>)
  public type
    TEnumerator = class(specialize TEnumerator<T>)
    private
      FList: TCustomList;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: T; override;
      function DoMoveNext: Boolean; override;
      function GetCurrent: T; inline;
    public
      constructor Create(List: TCustomList);
      function MoveNext: Boolean; inline;
      property Current: T read GetCurrent;
    end;
  private
    FOnNotify: specialize TCollectionNotifyEvent<T>;
    function GetCapacity: SizeInt; inline;
    procedure Append(constref Value: T); inline;
    procedure GrowAndAppend(Value: T);
    function Take(Index: SizeInt): T; inline;
    procedure Slide(From, Onto, Number: SizeInt);
  protected
    FLow, FLength: SizeInt;
    FItems: array of T;
    function DoGetEnumerator: specialize TEnumerator<T>; override;
    function GetCount: SizeInt; inline;
    procedure SetCapacity(Value: SizeInt);
    procedure Notify(constref Value: T; Action: TCollectionNotification); virtual;
  public
    function GetEnumerator: TEnumerator; inline;
    function ToArray: specialize TArray<T>; override;
    procedure TrimExcess;
    property Count: SizeInt read GetCount;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property OnNotify: specialize TCollectionNotifyEvent<T> read FOnNotify write FOnNotify;
  end;

  generic TList<T> = class(specialize TCustomList<T>)
  private
    FComparer: specialize IComparer<T>;
    function GetItem(Index: SizeInt): T; inline;
    procedure SetItem(Index: SizeInt; const Value: T); inline;
    function Matches(Index: SizeInt; constref Value: T): Boolean; inline;
  protected
    procedure SetCount(Value: SizeInt);
    procedure InitializeList; virtual;
    procedure InternalInsert(Index: SizeInt; constref Value: T);
    function DoRemove(Index: SizeInt; Action: TCollectionNotification): T; virtual;
  public
    constructor Create; overload;
    constructor Create(const Comparer: specialize IComparer<T>); overload;
    constructor Create(Collection: specialize TEnumerable<T>); overload;
    destructor Destroy; override;
    function Add(constref Value: T): SizeInt; virtual;
    procedure AddRange(constref Values: array of T); virtual; overload;
    procedure AddRange(const Values: specialize IEnumerable<T>); overload;
    procedure AddRange(Values: specialize TEnumerable<T>); overload;
    procedure Insert(Index: SizeInt; constref Value: T); virtual;
    procedure InsertRange(Index: SizeInt; constref Values: array of T); virtual; overload;
    procedure InsertRange(Index: SizeInt; const Values: specialize IEnumerable<T>); overload;
    procedure InsertRange(Index: SizeInt; const Values: specialize TEnumerable<T>); overload;
    function Remove(constref Value: T): SizeInt;
    procedure Delete(Index: SizeInt);
    procedure DeleteRange(Index, ACount: SizeInt);
    function ExtractIndex(const Index: SizeInt): T;
    function Extract(constref Value: T): T;
    procedure Exchange(Index1, Index2: SizeInt); virtual;
    procedure Move(Index, NewIndex: SizeInt); virtual;
    function First: T; inline;
    function Last: T; inline;
    procedure Clear;
    function Contains(constref Value: T): Boolean;
    function IndexOf(constref Value: T): SizeInt; virtual;
    function LastIndexOf(constref Value: T): SizeInt; virtual;
    procedure Reverse;
    procedure Sort; overload;
    procedure Sort(const Comparer: specialize IComparer<T>); overload;
    function BinarySearch(constref Item: T; out Index: SizeInt): Boolean; overload;
    function BinarySearch(constref Item: T; out Index: SizeInt; const Comparer: specialize IComparer<T>): Boolean; overload;
    property Count: SizeInt read FLength write SetCount;
    property Items[Index: SizeInt]: T read GetItem write SetItem; default;
  end;

  TCollectionSortStyle = (cssNone, cssUser, cssAuto);
  TCollectionSortStyles = set of TCollectionSortStyle;

  generic TSortedList<T> = class(specialize TList<T>)
  private
    FDuplicates: TDuplicates;
    FSortStyle: TCollectionSortStyle;
    function GetSorted: Boolean;
    procedure SetSorted(Value: Boolean);
    procedure SetSortStyle(Value: TCollectionSortStyle);
    procedure RequireFreeOrder;
  protected
    procedure InitializeList; override;
  public
    function Add(constref Value: T): SizeInt; override;
    procedure Insert(Index: SizeInt; constref Value: T); override;
    procedure InsertRange(Index: SizeInt; constref Values: array of T); override;
    procedure Exchange(Index1, Index2: SizeInt); override;
    procedure Move(Index, NewIndex: SizeInt); override;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property Sorted: Boolean read GetSorted write SetSorted;
    property SortStyle: TCollectionSortStyle read FSortStyle write SetSortStyle;
  end;

  generic TObjectList<T: class> = class(specialize TList<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    constructor Create(const Comparer: specialize IComparer<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  { A list that one thread at a time may use. }
  generic TThreadList<T> = class
  private
    FList: specialize TList<T>;
    FDuplicates: TDuplicates;
    FLock: TRTLCriticalSection;
  public
    constructor Create;
    procedure Add(constref Value: T);
    procedure Remove(constref Value: T);
    procedure Clear;
    function LockList: specialize TList<T>;
    procedure UnlockList;
    destructor Destroy; override;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
  end;
