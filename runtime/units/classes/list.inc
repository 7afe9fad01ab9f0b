{ A growing list of pointers. }

  PPointerList = ^TPointerList;
  TPointerList = array[0..MaxListSize - 1] of Pointer;
  TListAssignOp = (laCopy, laAnd, laOr, laXor, laSrcUnique, laDestUnique);
  TListNotification = (lnAdded, lnExtracted, lnDeleted);
  TListSortCompare = function(A, B: Pointer): LongInt;

  TList = class;

  TListEnumerator = class
  private
    FList: TList;
    FIndex: LongInt;
  public
    constructor Create(List: TList);
    function MoveNext: Boolean;
    function GetCurrent: Pointer;
    property Current: Pointer read GetCurrent;
  end;

  TList = class(TObject, IFPObserved)
  public type
    TDirection = Types.TDirection;
  private
    FItems: array of Pointer;
    FCount: LongInt;
    FOrder: TListSortCompare;
    FObservers: array of IFPObserver;
    procedure Check(Index, Limit: LongInt);
    procedure PutIn(Index: LongInt; Item: Pointer);
    function TakeOut(Index: LongInt): Pointer;
  protected
    function Get(Index: LongInt): Pointer;
    procedure Put(Index: LongInt; Item: Pointer);
    function GetCapacity: LongInt;
    procedure SetCapacity(Value: LongInt);
    procedure SetCount(Value: LongInt);
    function GetList: PPointerList;
    procedure Grow; virtual;
    { Tells a descendant of each item that comes or goes. }
    procedure Notify(Item: Pointer; Action: TListNotification); virtual;
  public
    destructor Destroy; override;
    procedure FPOAttachObserver(AObserver: TObject);
    procedure FPODetachObserver(AObserver: TObject);
    procedure FPONotifyObservers(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
    function Add(Item: Pointer): LongInt;
    procedure AddList(Other: TList);
    { Combines this list with A, or else A with B. }
    procedure Assign(A: TList; Operation: TListAssignOp = laCopy; B: TList = nil);
    class procedure Error(const Template: string; Data: PtrInt); virtual;
    function Expand: TList;
    function IndexOfItem(Item: Pointer; Direction: TDirection): LongInt;
    procedure ForEachCall(Visit: TListCallback; Argument: Pointer);
    procedure ForEachCall(Visit: TListStaticCallback; Argument: Pointer);
    procedure Insert(Index: LongInt; Item: Pointer);
    procedure Clear; virtual;
    procedure Delete(Index: LongInt);
    function Remove(Item: Pointer): LongInt;
    function Extract(Item: Pointer): Pointer;
    { Removes the items that are nil. }
    procedure Pack;
    procedure Exchange(A, B: LongInt);
    procedure Move(From, Dest: LongInt);
    procedure Sort(Compare: TListSortCompare);
    function IndexOf(Item: Pointer): LongInt;
    function First: Pointer;
    function Last: Pointer;
    function GetEnumerator: TListEnumerator;
    property List: PPointerList read GetList;
    property Count: LongInt read FCount write SetCount;
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Items[Index: LongInt]: Pointer read Get write Put; default;
  end;

  TFPList = class(TList)
  protected
    procedure RaiseIndexError(Index: LongInt);
  end;
  TFPListEnumerator = TListEnumerator;

  { A list that one thread at a time may use. }
  TThreadList = class
  private
    FList: TList;
    FDuplicates: TDuplicates;
    FLock: TRTLCriticalSection;
  public
    constructor Create;
    destructor Destroy; override;
    procedure Add(Item: Pointer);
    procedure Remove(Item: Pointer);
    procedure Clear;
    function LockList: TList;
    procedure UnlockList;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
  end;
