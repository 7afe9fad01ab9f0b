type
  TFPSListCompareFunc = function(Key1, Key2: Pointer): Integer of object;

  { Items of one size. The room beyond the last holds zeros, and has space for one more than the capacity. }
  TFPSList = class
  private
    procedure CloseGap(First, Number: Integer);
  protected
    FList: PByte;
    FCount, FCapacity, FItemSize: Integer;
    procedure CopyItem(Src, Dest: Pointer); virtual;
    procedure CopyItems(Src, Dest: Pointer; ACount: Integer); virtual;
    { An item leaves the list. }
    procedure Deref(Item: Pointer); virtual; overload;
    procedure Deref(FromIndex, ToIndex: Integer); overload;
    function Get(Index: Integer): Pointer;
    procedure Put(Index: Integer; Item: Pointer);
    function InternalGet(Index: Integer): Pointer; inline;
    procedure InternalPut(Index: Integer; NewItem: Pointer);
    procedure InternalExchange(Index1, Index2: Integer);
    procedure QuickSort(L, R: Integer; Compare: TFPSListCompareFunc);
    procedure SetCapacity(NewCapacity: Integer);
    procedure SetCount(NewCount: Integer);
    procedure RaiseIndexError(Index: Integer);
    procedure CheckIndex(AIndex: Integer); inline;
    function GetFirst: Pointer;
    procedure SetFirst(const Value: Pointer);
    function GetLast: Pointer;
    procedure SetLast(const Value: Pointer);
    property InternalItems[Index: Integer]: Pointer read InternalGet write InternalPut;
  public
    constructor Create(AItemSize: Integer = SizeOf(Pointer));
    destructor Destroy; override;
    class function ItemIsManaged: Boolean; virtual;
    class procedure Error(const Msg: string; Data: PtrInt);
    function Add(Item: Pointer): Integer;
    procedure AddList(Obj: TFPSList);
    procedure Assign(Obj: TFPSList);
    procedure Clear;
    procedure Delete(Index: Integer);
    procedure DeleteRange(IndexFrom, IndexTo: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function Expand: TFPSList;
    procedure Extract(Item: Pointer; ResultPtr: Pointer);
    function IndexOf(Item: Pointer): Integer;
    procedure Insert(Index: Integer; Item: Pointer);
    function Insert(Index: Integer): Pointer;
    procedure Move(CurIndex, NewIndex: Integer);
    procedure Pack;
    function Remove(Item: Pointer): Integer;
    procedure Sort(Compare: TFPSListCompareFunc);
    property Capacity: Integer read FCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: Pointer read Get write Put; default;
    property ItemSize: Integer read FItemSize;
    property List: PByte read FList;
    property First: Pointer read GetFirst write SetFirst;
    property Last: Pointer read GetLast write SetLast;
  end;

  generic TFPGListEnumerator<T> = class
  protected
    FList: TFPSList;
    FPosition: Integer;
    function GetCurrent: T; inline;
  public
    constructor Create(AList: TFPSList);
    function MoveNext: Boolean; inline;
    property Current: T read GetCurrent;
  end;

  generic TFPGList<T> = class(TFPSList)
  public type
    TCompareFunc = function(const Item1, Item2: T): Integer;
    PT = ^T;
    TTypeList = PT;
    PTypeList = ^TTypeList;
    TFPGListEnumeratorSpec = specialize TFPGListEnumerator<T>;
  private
    procedure SortPart(Lowest, Highest: SizeInt);
  protected
    FOnCompare: TCompareFunc;
    procedure CopyItem(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
    function Get(Index: Integer): T; inline;
    procedure Put(Index: Integer; const Item: T);
    function GetList: PTypeList; inline;
    function ItemPtrCompare(Item1, Item2: Pointer): Integer;
    function GetFirst: T;
    procedure SetFirst(const Value: T);
    function GetLast: T;
    procedure SetLast(const Value: T);
  public
    constructor Create;
    class function ItemIsManaged: Boolean; override;
    function Add(const Item: T): Integer; inline;
    procedure AddList(Source: TFPGList);
    procedure Assign(Source: TFPGList);
    function Extract(const Item: T): T;
    function GetEnumerator: TFPGListEnumeratorSpec;
    function IndexOf(const Item: T): Integer;
    procedure Insert(Index: Integer; const Item: T);
    function Remove(const Item: T): Integer;
    procedure Sort(Compare: TCompareFunc);
    property Items[Index: Integer]: T read Get write Put; default;
    property List: PTypeList read GetList;
    property First: T read GetFirst write SetFirst;
    property Last: T read GetLast write SetLast;
  end;

  generic TFPGObjectList<T: TObject> = class(specialize TFPGList<T>)
  protected
    FFreeObjects: Boolean;
    procedure Deref(Item: Pointer); override;
  public
    constructor Create(FreeObjects: Boolean = True);
    property FreeObjects: Boolean read FFreeObjects write FFreeObjects;
  end;

  generic TFPGInterfacedObjectList<T> = class(specialize TFPGList<T>);
