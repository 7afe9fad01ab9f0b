{ Stacks and queues. }

type
  { A ring of items. They are taken from the front; descendants choose where they are put. }
  TOrderedList = class
  private
    FRing: array of Pointer;
    FFront, FCount: SizeInt;
    FList: TList;
    function GetList: TList;
  protected
    function PushesAtFront: Boolean; virtual;
    procedure PushItem(Item: Pointer); virtual;
    function PopItem: Pointer; virtual;
    function PeekItem: Pointer; virtual;
    { Once it is asked for, it takes the ring's place. Its last item is the front. }
    property List: TList read GetList;
  public
    destructor Destroy; override;
    function Count: LongInt;
    function AtLeast(Wanted: LongInt): Boolean;
    function Push(Item: Pointer): Pointer;
    { Both give nil if there is no item. }
    function Pop: Pointer;
    function Peek: Pointer;
  end;

  TStack = class(TOrderedList)
  protected
    function PushesAtFront: Boolean; override;
  end;

  TQueue = class(TOrderedList);

  TObjectStack = class(TStack)
  public
    function Push(Item: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;

  TObjectQueue = class(TQueue)
  public
    function Push(Item: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;
