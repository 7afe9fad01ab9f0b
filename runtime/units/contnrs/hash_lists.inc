{ Lists whose items have names, by which they are found. Of two with one name, the later is found. }

const
  MaxHashListSize = MaxLongInt div 16; MaxHashStrSize = MaxLongInt; MaxHashTableSize = MaxLongInt div 4; MaxItemsPerHash = 3;

type
  THashItem = record
    HashValue: LongWord;
    { The one before it in its chain, or -1. }
    NextIndex: LongInt;
    Name: string;
    Data: Pointer;
  end;

  THashItemList = array[0..MaxInt div SizeOf(THashItem) div 2] of THashItem;
  PHashItemList = ^THashItemList;

  TFPHashList = class
  private
    FItems: array of THashItem;
    { The last item of each chain. There are as many as there is room for items: a power of two. }
    FChains: array of LongInt;
    FCount: LongInt;
    function GetCapacity: LongInt;
    function GetList: PHashItemList;
    procedure Check(Index: LongInt);
    procedure Link(Index: LongInt);
    function Search(const Name: ShortString; Hash: LongWord): LongInt;
  protected
    function Get(Index: LongInt): Pointer;
    procedure Put(Index: LongInt; Item: Pointer);
    procedure SetCapacity(Value: LongInt);
    procedure SetCount(Value: LongInt);
    procedure ReHash;
  public
    function Add(const Name: ShortString; Item: Pointer): LongInt;
    procedure Clear;
    procedure Delete(Index: LongInt);
    function Expand: TFPHashList;
    function Extract(Item: Pointer): Pointer;
    function Remove(Item: Pointer): LongInt;
    { Deletes the items that are nil, which no search finds. }
    procedure Pack;
    function IndexOf(Item: Pointer): LongInt;
    function NameOfIndex(Index: LongInt): ShortString;
    function HashOfIndex(Index: LongInt): LongWord;
    function GetNextCollision(Index: LongInt): LongInt;
    function Find(const Name: ShortString): Pointer;
    function FindIndexOf(const Name: ShortString): LongInt;
    function FindWithHash(const Name: ShortString; Hash: LongWord): Pointer;
    function Rename(const OldName, NewName: ShortString): LongInt;
    procedure ForEachCall(Visit: TListCallback; Argument: Pointer);
    procedure ForEachCall(Visit: TListStaticCallback; Argument: Pointer);
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Count: LongInt read FCount write SetCount;
    property Items[Index: LongInt]: Pointer read Get write Put; default;
    property List: PHashItemList read GetList;
  end;

  TFPHashObjectList = class
  private
    FList: TFPHashList;
    FOwnsObjects: Boolean;
    function GetCount: LongInt;
    procedure SetCount(Value: LongInt);
  protected
    function GetItem(Index: LongInt): TObject;
    procedure SetItem(Index: LongInt; Item: TObject);
    function GetCapacity: LongInt;
    procedure SetCapacity(Value: LongInt);
  public
    constructor Create(FreesObjects: Boolean = True);
    destructor Destroy; override;
    function Add(const Name: ShortString; Item: TObject): LongInt;
    procedure Clear;
    procedure Delete(Index: LongInt);
    function Expand: TFPHashObjectList;
    function Extract(Item: TObject): TObject;
    function Remove(Item: TObject): LongInt;
    procedure Pack;
    function IndexOf(Item: TObject): LongInt;
    function NameOfIndex(Index: LongInt): ShortString;
    function HashOfIndex(Index: LongInt): LongWord;
    function GetNextCollision(Index: LongInt): LongInt;
    function Find(const Name: ShortString): TObject;
    function FindIndexOf(const Name: ShortString): LongInt;
    function FindWithHash(const Name: ShortString; Hash: LongWord): Pointer;
    function FindInstanceOf(Wanted: TClass; Exactly: Boolean; From: LongInt): LongInt;
    function Rename(const OldName, NewName: ShortString): LongInt;
    procedure ForEachCall(Visit: TObjectListCallback; Argument: Pointer);
    procedure ForEachCall(Visit: TObjectListStaticCallback; Argument: Pointer);
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Count: LongInt read GetCount write SetCount;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: LongInt]: TObject read GetItem write SetItem; default;
    property List: TFPHashList read FList;
  end;

  { An object that enters itself in a list, and knows its name there. }
  TFPHashObject = class
  private
    FOwner: TFPHashObjectList;
    FName: string;
  protected
    function GetName: ShortString; virtual;
    function GetHash: LongWord; virtual;
  public
    constructor CreateNotOwned;
    constructor Create(Owner: TFPHashObjectList; const AName: ShortString);
    procedure ChangeOwner(Owner: TFPHashObjectList);
    procedure ChangeOwnerAndName(Owner: TFPHashObjectList; const AName: ShortString);
    procedure Rename(const NewName: ShortString);
    property Name: ShortString read GetName;
    property Hash: LongWord read GetHash;
  end;
