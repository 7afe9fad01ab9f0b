{ Tables from pointers to pointers, with a fixed number of buckets. }

type
  TBucketItem = record
    Item, Data: Pointer;
  end;
  TBucketItemArray = array of TBucketItem;
  PBucket = ^TBucket;
  TBucket = record
    Count: LongInt;
    Items: TBucketItemArray;
  end;
  TBucketArray = array of TBucket;
  TBucketProc = procedure(Info, Item, Data: Pointer; out GoOn: Boolean);
  TBucketProcObject = procedure(Item, Data: Pointer; out GoOn: Boolean) of object;
  TBucketListSizes = (bl2, bl4, bl8, bl16, bl32, bl64, bl128, bl256);

  TCustomBucketList = class
  private
    FBuckets: TBucketArray;
    function GetBucketCount: LongInt;
    procedure SetBucketCount(Value: LongInt);
    function GetData(Item: Pointer): Pointer;
    procedure SetData(Item, Value: Pointer);
  protected
    function BucketFor(Item: Pointer): LongInt; virtual; abstract;
    function FindItem(Item: Pointer; out Bucket, Index: LongInt): Boolean; virtual;
    { Raises where FindItem would give false. }
    procedure GetBucketItem(Item: Pointer; out Bucket, Index: LongInt);
    function AddItem(Bucket: LongInt; Item, Value: Pointer): Pointer; virtual;
    function DeleteItem(Bucket, Index: LongInt): Pointer; virtual;
    property Buckets: TBucketArray read FBuckets;
    property BucketCount: LongInt read GetBucketCount write SetBucketCount;
  public
    procedure Clear;
    procedure Assign(Other: TCustomBucketList);
    function Add(Item, Value: Pointer): Pointer;
    function Remove(Item: Pointer): Pointer;
    function Exists(Item: Pointer): Boolean;
    function Find(Item: Pointer; out Value: Pointer): Boolean;
    { Both say whether they came to the end. }
    function ForEach(Visit: TBucketProc; Info: Pointer = nil): Boolean;
    function ForEach(Visit: TBucketProcObject): Boolean;
    property Data[Item: Pointer]: Pointer read GetData write SetData; default;
  end;

  TBucketList = class(TCustomBucketList)
  protected
    function BucketFor(Item: Pointer): LongInt; override;
  public
    constructor Create(Size: TBucketListSizes = bl16);
  end;

  TObjectBucketList = class(TBucketList)
  protected
    function GetData(Item: TObject): TObject;
    procedure SetData(Item, Value: TObject);
  public
    function Add(Item, Value: TObject): TObject;
    function Remove(Item: TObject): TObject;
    property Data[Item: TObject]: TObject read GetData write SetData; default;
  end;
