{ A string that is built piece by piece. Its methods give the builder back, so that calls can be chained. }

type
  TStringBuilder = class
  private
    FText: string;
    FCapacity, FLimit: LongInt;
    function GetCapacity: LongInt;
    procedure SetCapacity(Value: LongInt);
    function GetMaxCapacity: LongInt;
    procedure CheckPart(Start, Count, Size: LongInt);
    function GetLength: LongInt;
    procedure SetCount(Value: LongInt);
    function GetChar(Index: LongInt): Char;
    procedure SetChar(Index: LongInt; Value: Char);
    procedure Check(Index, Limit: LongInt);
  public
    constructor Create(const S: string = '');
    constructor Create(ACapacity: LongInt);
    function Append(const S: string): TStringBuilder;
    function Append(C: Char; Count: LongInt = 1): TStringBuilder;
    function Append(Value: Int64): TStringBuilder;
    function Append(Value: Double): TStringBuilder;
    function Append(Value: Boolean): TStringBuilder;
    function AppendFormat(const Template: string; const Args: array of const): TStringBuilder;
    function AppendLine(const S: string = ''): TStringBuilder;
    function Insert(Index: LongInt; const S: string): TStringBuilder;
    function Remove(Index, Count: LongInt): TStringBuilder;
    function Replace(const Old, New: string): TStringBuilder;
    procedure Clear;
    function ToString: string; override;
    constructor Create(const S: string; ACapacity: LongInt);
    constructor Create(ACapacity, AMaxCapacity: LongInt);
    constructor Create(const S: string; Start, Count, ACapacity: LongInt);
    function Append(Value: QWord): TStringBuilder;
    function Append(Value: Single): TStringBuilder;
    function Append(Value: Currency): TStringBuilder;
    function Append(Value: TObject): TStringBuilder;
    function Append(const Characters: TCharArray): TStringBuilder;
    function Append(const Characters: TCharArray; Start, Count: LongInt): TStringBuilder;
    function Append(const S: string; Start, Count: LongInt): TStringBuilder;
    function Append(const Template: string; const Args: array of const): TStringBuilder;
    function Insert(Index: LongInt; Value: Int64): TStringBuilder;
    function Insert(Index: LongInt; Value: QWord): TStringBuilder;
    function Insert(Index: LongInt; Value: Double): TStringBuilder;
    function Insert(Index: LongInt; Value: Single): TStringBuilder;
    function Insert(Index: LongInt; Value: Currency): TStringBuilder;
    function Insert(Index: LongInt; Value: Boolean): TStringBuilder;
    function Insert(Index: LongInt; Value: TObject): TStringBuilder;
    function Insert(Index: LongInt; Value: TCharArray): TStringBuilder;
    function Insert(Index: LongInt; const Characters: TCharArray; Start, Count: LongInt): TStringBuilder;
    function Insert(Index: LongInt; const S: string; Count: LongInt): TStringBuilder;
    function Replace(const Old, New: string; Start, Count: LongInt): TStringBuilder;
    function ToString(Start, Count: LongInt): string;
    procedure CopyTo(Start: LongInt; var Dest: array of Char; At, Count: LongInt);
    function Equals(Other: TStringBuilder): Boolean; overload;
    function EnsureCapacity(Value: LongInt): LongInt;
    { The text grows by itself, so these two only answer what they were told. }
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property MaxCapacity: LongInt read GetMaxCapacity;
    property Length: LongInt read GetLength write SetCount;
    property Chars[Index: LongInt]: Char read GetChar write SetChar; default;
  end;
  TAnsiStringBuilder = TStringBuilder;
