type
  TEmptyRecord = record end;
  EAVLTree = class(Exception);
  EIndexedAVLTree = class(EAVLTree);

  { A search tree in which the heights of two siblings differ by at most one. }
  generic TAVLTreeMap<TKey, TValue> = class(specialize TEnumerable<specialize TPair<TKey, TValue>>)
  public type
    TTreePair = specialize TPair<TKey, TValue>;
    PNode = ^TNode;
    TNode = record
    private
      { The levels and the nodes from here down. }
      FHeight, FCount: SizeInt;
    public
      Parent, Left, Right: PNode;
      Data: TTreePair;
      function Successor: PNode;
      function Precessor: PNode;
      function TreeDepth: LongInt;
      function GetCount: SizeInt;
      function Balance: LongInt;
      property Key: TKey read Data.Key write Data.Key;
      property Value: TValue read Data.Value write Data.Value;
    end;

    TPairEnumerator = class(specialize TEnumerator<TTreePair>)
    private
      FNode, FNext: PNode;
    protected
      function DoGetCurrent: TTreePair; override;
      function DoMoveNext: Boolean; override;
    end;

    TKeyEnumerator = class(specialize TEnumerator<TKey>)
    private
      FNode, FNext: PNode;
    protected
      function DoGetCurrent: TKey; override;
      function DoMoveNext: Boolean; override;
    end;

    TKeyCollection = class(specialize TEnumerable<TKey>)
    private
      FOwner: TAVLTreeMap;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: specialize TEnumerator<TKey>; override;
    public
      property Count: SizeInt read GetCount;
    end;

    TValueEnumerator = class(specialize TEnumerator<TValue>)
    private
      FNode, FNext: PNode;
    protected
      function DoGetCurrent: TValue; override;
      function DoMoveNext: Boolean; override;
    end;

    TValueCollection = class(specialize TEnumerable<TValue>)
    private
      FOwner: TAVLTreeMap;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: specialize TEnumerator<TValue>; override;
    public
      property Count: SizeInt read GetCount;
    end;

    TNodeEnumerator = class(specialize TEnumerator<PNode>)
    private
      FNode, FNext: PNode;
    protected
      function DoGetCurrent: PNode; override;
      function DoMoveNext: Boolean; override;
    end;

    TNodeCollection = class(specialize TEnumerable<PNode>)
    private
      FOwner: TAVLTreeMap;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: specialize TEnumerator<PNode>; override;
    public
      property Count: SizeInt read GetCount;
    end;

  private
    FRoot: PNode;
    FComparer: specialize IComparer<TKey>;
    FDuplicates: TDuplicates;
    FKeys: TKeyCollection;
    FValues: TValueCollection;
    FNodes: TNodeCollection;
    FOnKeyNotify: specialize TCollectionNotifyEvent<TKey>;
    FOnValueNotify: specialize TCollectionNotifyEvent<TValue>;
    class function HeightOf(Node: PNode): SizeInt; static; inline;
    class function CountOf(Node: PNode): SizeInt; static; inline;
    class procedure Measure(Node: PNode); static;
    procedure Replace(Old, New: PNode);
    procedure Lift(Node: PNode);
    procedure Rebalance(Node: PNode);
    function Unlink(Node: PNode; Action: TCollectionNotification): TTreePair;
    procedure Notify(constref Pair: TTreePair; Action: TCollectionNotification);
    function Existing(constref Key: TKey): PNode;
    function GetCount: SizeInt;
    function GetKeys: TKeyCollection;
    function GetValues: TValueCollection;
    function GetNodes: TNodeCollection;
  protected
    function Compare(constref A, B: TKey): LongInt; inline;
    function GetItem(const Key: TKey): TValue;
    procedure SetItem(const Key: TKey; const Value: TValue);
    function DoGetEnumerator: specialize TEnumerator<TTreePair>; override;
  public
    constructor Create; virtual; overload;
    constructor Create(const Comparer: specialize IComparer<TKey>); virtual; overload;
    destructor Destroy; override;
    { Gives nil for a duplicate that is ignored. }
    function Add(constref Key: TKey; constref Value: TValue): PNode; overload;
    function Add(constref Pair: TTreePair): PNode; overload;
    function Remove(constref Key: TKey): Boolean;
    procedure Delete(Node: PNode);
    function ExtractPair(constref Key: TKey): TTreePair;
    procedure Clear; virtual;
    function Find(constref Key: TKey): PNode;
    function FindLowest: PNode;
    function FindHighest: PNode;
    function ContainsKey(constref Key: TKey): Boolean; overload;
    function ContainsKey(constref Key: TKey; out Node: PNode): Boolean; overload;
    function GetNodeAtIndex(Index: SizeInt): PNode;
    function NodeToIndex(Node: PNode): SizeInt;
    { Raises unless the links, the order and the balance are right. }
    procedure ConsistencyCheck; virtual;
    property Root: PNode read FRoot;
    property Count: SizeInt read GetCount;
    property Items[Key: TKey]: TValue read GetItem write SetItem; default;
    property Keys: TKeyCollection read GetKeys;
    property Values: TValueCollection read GetValues;
    property Nodes: TNodeCollection read GetNodes;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OnKeyNotify: specialize TCollectionNotifyEvent<TKey> read FOnKeyNotify write FOnKeyNotify;
    property OnValueNotify: specialize TCollectionNotifyEvent<TValue> read FOnValueNotify write FOnValueNotify;
  end;

  generic TIndexedAVLTreeMap<TKey, TValue> = class(specialize TAVLTreeMap<TKey, TValue>);

  generic TAVLTree<T> = class(specialize TAVLTreeMap<T, TEmptyRecord>)
    function Add(constref Value: T): PNode; overload;
    property OnNotify: specialize TCollectionNotifyEvent<T> read FOnKeyNotify write FOnKeyNotify;
  end;

  generic TIndexedAVLTree<T> = class(specialize TAVLTree<T>);
