type
  generic TPair<TKey, TValue> = record
    Key: TKey;
    Value: TValue;
    class function Create(AKey: TKey; AValue: TValue): TPair; static;
  end;

  { A hash table with linear probing. Its size is a power of two, and at most three quarters of it are full. }
  generic TDictionary<TKey, TValue> = class(specialize TEnumerable<specialize TPair<TKey, TValue>>)
  public type
    TDictionaryPair = specialize TPair<TKey, TValue>;
    PDictionaryPair = ^TDictionaryPair;
    PKey = ^TKey;
    PValue = ^TValue;

    TPairEnumerator = class(specialize TEnumerator<TDictionaryPair>)
    private
      FOwner: TDictionary;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TDictionaryPair; override;
      function DoMoveNext: Boolean; override;
    public
      constructor Create(Owner: TDictionary);
    end;

    TKeyEnumerator = class(specialize TEnumerator<TKey>)
    private
      FOwner: TDictionary;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TKey; override;
      function DoMoveNext: Boolean; override;
    public
      constructor Create(Owner: TDictionary);
    end;

    TValueEnumerator = class(specialize TEnumerator<TValue>)
    private
      FOwner: TDictionary;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TValue; override;
      function DoMoveNext: Boolean; override;
    public
      constructor Create(Owner: TDictionary);
    end;

    TKeyCollection = class(specialize TEnumerable<TKey>)
    private
      FOwner: TDictionary;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: specialize TEnumerator<TKey>; override;
    public
      property Count: SizeInt read GetCount;
    end;

    TValueCollection = class(specialize TEnumerable<TValue>)
    private
      FOwner: TDictionary;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: specialize TEnumerator<TValue>; override;
    public
      property Count: SizeInt read GetCount;
    end;
  private type
    { The hash of a key has its top bit set, so that 0 marks a free slot. }
    TSlot = record Hash: UInt32; Pair: TDictionaryPair end;
    PSlot = ^TSlot;
  private
    FSlots: array of TSlot;
    FMask, FCount: SizeInt;
    FComparer: specialize IEqualityComparer<TKey>;
    FKeys: TKeyCollection;
    FValues: TValueCollection;
    FOnKeyNotify: specialize TCollectionNotifyEvent<TKey>;
    FOnValueNotify: specialize TCollectionNotifyEvent<TValue>;
    { The slot that has the key, or else the free one in which it belongs. }
    function Find(constref Key: TKey; out Hash: UInt32): PSlot; inline;
    function FindByComparer(constref Key: TKey; out Hash: UInt32): PSlot;
    function Existing(constref Key: TKey): PSlot; inline;
    procedure Fill(Slot: PSlot; Hash: UInt32; constref Key: TKey; constref Value: TValue);
    procedure Replace(Slot: PSlot; constref Value: TValue); inline;
    function Vacate(Slot: PSlot; Action: TCollectionNotification): TDictionaryPair;
    function Advance(var Index: SizeInt): Boolean;
    function SlotAt(Index: SizeInt): PSlot; inline;
    function GetCapacity: SizeInt;
    procedure SetCapacity(Wanted: SizeInt);
    function GetItem(const Key: TKey): TValue; inline;
    procedure SetItem(const Key: TKey; const Value: TValue); inline;
    function GetKeys: TKeyCollection;
    function GetValues: TValueCollection;
  protected
    function DoGetEnumerator: specialize TEnumerator<TDictionaryPair>; override;
    procedure KeyNotify(constref Key: TKey; Action: TCollectionNotification); virtual;
    procedure ValueNotify(constref Value: TValue; Action: TCollectionNotification); virtual;
  public
    constructor Create; virtual; overload;
    constructor Create(ACapacity: SizeInt); virtual; overload;
    constructor Create(ACapacity: SizeInt; const Comparer: specialize IEqualityComparer<TKey>); virtual; overload;
    constructor Create(const Comparer: specialize IEqualityComparer<TKey>); overload;
    constructor Create(Collection: specialize TEnumerable<TDictionaryPair>); virtual; overload;
    constructor Create(Collection: specialize TEnumerable<TDictionaryPair>; const Comparer: specialize IEqualityComparer<TKey>); virtual; overload;
    destructor Destroy; override;
    procedure Add(constref Pair: TDictionaryPair); virtual; overload;
    procedure Add(constref Key: TKey; constref Value: TValue); overload;
    function TryAdd(constref Key: TKey; constref Value: TValue): Boolean;
    procedure AddOrSetValue(constref Key: TKey; constref Value: TValue); inline;
    function TryGetValue(constref Key: TKey; out Value: TValue): Boolean; inline;
    function ContainsKey(constref Key: TKey): Boolean; inline;
    function ContainsValue(constref Value: TValue; const Comparer: specialize IEqualityComparer<TValue> = nil): Boolean;
    procedure Remove(constref Key: TKey);
    function ExtractPair(constref Key: TKey): TDictionaryPair;
    procedure Clear; virtual;
    procedure TrimExcess;
    function GetEnumerator: TPairEnumerator;
    property Items[Key: TKey]: TValue read GetItem write SetItem; default;
    property Keys: TKeyCollection read GetKeys;
    property Values: TValueCollection read GetValues;
    property Count: SizeInt read FCount;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property OnKeyNotify: specialize TCollectionNotifyEvent<TKey> read FOnKeyNotify write FOnKeyNotify;
    property OnValueNotify: specialize TCollectionNotifyEvent<TValue> read FOnValueNotify write FOnValueNotify;
  end;

  TDictionaryOwnership = (doOwnsKeys, doOwnsValues);
  TDictionaryOwnerships = set of TDictionaryOwnership;

  generic TObjectDictionary<TKey, TValue> = class(specialize TDictionary<TKey, TValue>)
  private
    FOwnerships: TDictionaryOwnerships;
  protected
    procedure KeyNotify(constref Key: TKey; Action: TCollectionNotification); override;
    procedure ValueNotify(constref Value: TValue; Action: TCollectionNotification); override;
  public
    constructor Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt = 0; const Comparer: specialize IEqualityComparer<TKey> = nil); overload;
    constructor Create(Ownerships: TDictionaryOwnerships; const Comparer: specialize IEqualityComparer<TKey>); overload;
  end;

  generic THashMap<TKey, TValue> = class(specialize TDictionary<TKey, TValue>);
  generic TFastHashMap<TKey, TValue> = class(specialize TDictionary<TKey, TValue>);
  generic TObjectHashMap<TKey, TValue> = class(specialize TObjectDictionary<TKey, TValue>);
  generic TFastObjectHashMap<TKey, TValue> = class(specialize TObjectDictionary<TKey, TValue>);
