{ Tables from strings to pointers, strings or objects. They are visited in fpc's order, so they do not grow. }

type
  EDuplicate = class(Exception);
  EKeyNotFound = class(Exception);
  THashFunction = function(const S: string; const TableSize: LongWord): LongWord;

  THTCustomNode = class
  private
    FKey: string;
  public
    constructor CreateWith(const AKey: string);
    function HasKey(const AKey: string): Boolean;
    property Key: string read FKey;
  end;
  THTCustomNodeClass = class of THTCustomNode;

  TFPCustomHashTable = class
  private
    { Of lists of nodes, each made when it is first needed. }
    FChains: TFPObjectList;
    FHashFunction: THashFunction;
    FCount: LongWord;
    function PlaceIn(Nodes: TFPObjectList; const Key: string): LongInt;
    function GetDensity: LongWord;
    function GetVoidSlots: LongWord;
    function GetCollisions: LongWord;
    function GetLongest: LongWord;
    function GetLoadFactor: Double;
    function GetMeanLength: Double;
    procedure SetSize(const Value: LongWord);
    function NewNode(const Key: string): THTCustomNode;
    function NextNode(var ChainIndex: LongWord; var Place: LongInt; out Node: THTCustomNode): Boolean;
  protected
    FHashTableSize: LongWord;
    function Chain(const Index: LongWord): TFPObjectList;
    function ChainLength(const Index: LongWord): LongWord; virtual;
    function CreateNewNode(const Key: string): THTCustomNode; virtual; abstract;
    procedure AddNode(Node: THTCustomNode); virtual;
    function FindOrCreateNew(const Key: string): THTCustomNode; virtual;
    { Raises if the key is there. }
    function FindChainForAdd(const Key: string): TFPObjectList;
    procedure SetHashFunction(Value: THashFunction); virtual;
  public
    constructor Create;
    constructor CreateWith(Size: LongWord; AHashFunction: THashFunction);
    destructor Destroy; override;
    procedure ChangeTableSize(const Size: LongWord); virtual;
    procedure Clear; virtual;
    procedure Delete(const Key: string); virtual;
    function Find(const Key: string): THTCustomNode;
    function IsEmpty: Boolean;
    property HashFunction: THashFunction read FHashFunction write SetHashFunction;
    property Count: LongWord read FCount;
    property HashTableSize: LongWord read FHashTableSize write SetSize;
    property HashTable: TFPObjectList read FChains;
    property Density: LongWord read GetDensity;
    property VoidSlots: LongWord read GetVoidSlots;
    property NumberOfCollisions: LongWord read GetCollisions;
    property MaxChainLength: LongWord read GetLongest;
    property LoadFactor: Double read GetLoadFactor;
    property AVGChainLen: Double read GetMeanLength;
  end;

  generic THashNode<T> = class(THTCustomNode)
  public
    Data: T;
  end;

  { What the three kinds of table share. }
  generic THashTableOf<T> = class(TFPCustomHashTable)
  public type
    TNode = specialize THashNode<T>;
    TMethod = procedure(Item: T; const Key: string; var GoOn: Boolean) of object;
    TCallback = procedure(Item: T; const Key: string; var GoOn: Boolean);
  protected
    function CreateNewNode(const Key: string): THTCustomNode; override;
    function GetData(const Key: string): T; virtual;
    procedure SetData(const Key: string; const Item: T); virtual;
    function ForEachCall(Visit: TMethod): TNode; virtual;
  public
    procedure Add(const Key: string; const Item: T); virtual;
    { Both give the item at which they were stopped. }
    function Iterate(Visit: TMethod): T; virtual;
    function Iterate(Visit: TCallback): T; virtual;
    property Items[const Key: string]: T read GetData write SetData; default;
  end;

  THTDataNode = specialize THashNode<Pointer>;
  THTNode = THTDataNode;
  TFPDataHashTable = class(specialize THashTableOf<Pointer>);
  TDataIteratorMethod = TFPDataHashTable.TMethod;
  TIteratorMethod = TDataIteratorMethod;
  TDataIteratorCallback = TFPDataHashTable.TCallback;

  THTStringNode = specialize THashNode<string>;
  TFPStringHashTable = class(specialize THashTableOf<string>);
  TStringIteratorMethod = TFPStringHashTable.TMethod;
  TStringIteratorCallback = TFPStringHashTable.TCallback;

  THTObjectNode = specialize THashNode<TObject>;
  THTOwnedObjectNode = class(THTObjectNode)
  public
    destructor Destroy; override;
  end;

  TFPObjectHashTable = class(specialize THashTableOf<TObject>)
  private
    FOwnsObjects: Boolean;
  protected
    function CreateNewNode(const Key: string): THTCustomNode; override;
  public
    constructor Create(FreesObjects: Boolean = True);
    constructor CreateWith(Size: LongWord; AHashFunction: THashFunction; FreesObjects: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  TObjectIteratorMethod = TFPObjectHashTable.TMethod;
  TObjectIteratorCallback = TFPObjectHashTable.TCallback;

{ Robert Sedgewick's hash. }
function RSHash(const S: string; const TableSize: LongWord): LongWord;
