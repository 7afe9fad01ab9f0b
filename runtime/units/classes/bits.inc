{ A set of numbers that grows as they are put in. }

  TBitArray = array[0..MaxBitRec - 1] of Cardinal;

  TBits = class
  private
    { Its bits beyond the size are off. }
    FWords: array of QWord;
    FSize, FFound: LongInt;
    FWanted: Boolean;
    procedure SetSize(Value: LongInt);
    procedure SetBit(Bit: LongInt; Value: Boolean);
    function Search(From, Step: LongInt): LongInt;
  protected
    procedure CheckBitIndex(Bit: LongInt; MustExist: Boolean);
  public
    constructor Create(ASize: LongInt = 0); virtual;
    function Get(Bit: LongInt): Boolean;
    procedure SetOn(Bit: LongInt);
    procedure Clear(Bit: LongInt);
    procedure ClearAll;
    procedure Grow(Count: LongInt);
    procedure CopyBits(Other: TBits);
    procedure AndBits(Other: TBits);
    procedure OrBits(Other: TBits);
    procedure XorBits(Other: TBits);
    { Takes out the other's bits. }
    procedure NotBits(Other: TBits);
    function Equals(Other: TObject): Boolean; override;
    { These three give -1 if there is none. The last two go on from the place that was found or set. }
    function FindFirstBit(Value: Boolean): LongInt;
    function FindNextBit: LongInt;
    function FindPrevBit: LongInt;
    procedure SetIndex(Bit: LongInt);
    { The first bit that is off. }
    function OpenBit: LongInt;
    property Bits[Bit: LongInt]: Boolean read Get write SetBit; default;
    property Size: LongInt read FSize write SetSize;
  end;
