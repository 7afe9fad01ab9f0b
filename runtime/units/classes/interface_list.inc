{ A list that holds a reference to each of its interfaces. }

  IInterfaceList = interface ['{285DEA8A-B865-11D1-AAA7-00C04FB17A72}']
    function Get(Index: LongInt): IUnknown;
    function GetCapacity: LongInt;
    function GetCount: LongInt;
    procedure Put(Index: LongInt; Item: IUnknown);
    procedure SetCapacity(Value: LongInt);
    procedure SetCount(Value: LongInt);
    procedure Clear;
    procedure Delete(Index: LongInt);
    procedure Exchange(A, B: LongInt);
    function First: IUnknown;
    function IndexOf(const Item: IUnknown): LongInt;
    function Add(Item: IUnknown): LongInt;
    procedure Insert(Index: LongInt; Item: IUnknown);
    function Last: IUnknown;
    function Remove(Item: IUnknown): LongInt;
    procedure Lock;
    procedure Unlock;
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Count: LongInt read GetCount write SetCount;
    property Items[Index: LongInt]: IUnknown read Get write Put; default;
  end;

  TInterfaceList = class;

  TInterfaceListEnumerator = class
  private
    FList: TInterfaceList;
    FIndex: LongInt;
  public
    constructor Create(AList: TInterfaceList);
    function GetCurrent: IUnknown;
    function MoveNext: Boolean;
    property Current: IUnknown read GetCurrent;
  end;

  TInterfaceList = class(TInterfacedObject, IInterfaceList)
  private
    FList: TThreadList;
  protected
    function Get(Index: LongInt): IUnknown;
    function GetCapacity: LongInt;
    function GetCount: LongInt;
    procedure Put(Index: LongInt; Item: IUnknown);
    procedure SetCapacity(Value: LongInt);
    procedure SetCount(Value: LongInt);
  public
    constructor Create;
    destructor Destroy; override;
    procedure Clear;
    procedure Delete(Index: LongInt);
    procedure Exchange(A, B: LongInt);
    function First: IUnknown;
    function Last: IUnknown;
    function GetEnumerator: TInterfaceListEnumerator;
    function IndexOf(const Item: IUnknown): LongInt;
    function Add(Item: IUnknown): LongInt;
    procedure Insert(Index: LongInt; Item: IUnknown);
    function Remove(Item: IUnknown): LongInt;
    procedure Lock;
    procedure Unlock;
    function Expand: TInterfaceList;
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Count: LongInt read GetCount write SetCount;
    property Items[Index: LongInt]: IUnknown read Get write Put; default;
  end;
