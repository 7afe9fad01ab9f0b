{ A string that is built piece by piece. Its methods give the builder back, so that calls can be chained. }

type
  TStringBuilder = class
  private
    FText: string;
    function GetLength: LongInt;
    procedure SetCount(Value: LongInt);
    function GetChar(Index: LongInt): Char;
    procedure SetChar(Index: LongInt; Value: Char);
    procedure Check(Index, Limit: LongInt);
  public
    constructor Create(const S: string = '');
    constructor Create(Capacity: LongInt);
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
    property Length: LongInt read GetLength write SetCount;
    property Chars[Index: LongInt]: Char read GetChar write SetChar; default;
  end;
