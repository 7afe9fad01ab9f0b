type
  generic TQueue<T> = class(specialize TCustomList<T>)
  private
    function TakeFirst(Action: TCollectionNotification): T; inline;
  public
    constructor Create(Collection: specialize TEnumerable<T>); overload;
    destructor Destroy; override;
    procedure Enqueue(constref Value: T); inline;
    function Dequeue: T; inline;
    function Extract: T;
    function Peek: T; inline;
    procedure Clear;
  end;

  generic TStack<T> = class(specialize TCustomList<T>)
  private
    function TakeLast(Action: TCollectionNotification): T; inline;
  public
    constructor Create(Collection: specialize TEnumerable<T>); overload;
    destructor Destroy; override;
    procedure Push(constref Value: T); inline;
    function Pop: T; inline;
    function Extract: T;
    function Peek: T; inline;
    procedure Clear;
  end;

  generic TObjectQueue<T: class> = class(specialize TQueue<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  generic TObjectStack<T: class> = class(specialize TStack<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: specialize TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
