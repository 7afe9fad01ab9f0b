{ Lists of strings, each with an object beside it. TStrings works through a few abstract methods, and
  TStringList supplies those with an array. }

type
  TStrings = class;

  TStringsEnumerator = class
  private
    FList: TStrings;
    FIndex: LongInt;
  public
    constructor Create(List: TStrings);
    function MoveNext: Boolean;
    function GetCurrent: string;
    property Current: string read GetCurrent;
  end;

  TStrings = class(TPersistent)
  private
    FDelimiter, FQuoteChar, FNameValueSeparator: Char;
    FStrictDelimiter, FSkipLastLineBreak: Boolean;
    FLineBreak: string;
    FUpdateCount: LongInt;
    function Joined(Separator, Quote: Char): string;
    procedure AddFields(const S: string; Separator, Quote: Char; IsStrict: Boolean);
    function GetCommaText: string;
    procedure SetCommaText(const S: string);
    function GetDelimitedText: string;
    procedure SetDelimitedText(const S: string);
    function GetName(Index: LongInt): string;
    function GetValue(const Name: string): string;
    procedure SetValue(const Name, Value: string);
    function GetValueFromIndex(Index: LongInt): string;
    procedure SetValueFromIndex(Index: LongInt; const Value: string);
  protected
    function Get(Index: LongInt): string; virtual; abstract;
    function GetCount: LongInt; virtual; abstract;
    procedure Put(Index: LongInt; const S: string); virtual;
    function GetObject(Index: LongInt): TObject; virtual;
    procedure PutObject(Index: LongInt; AObject: TObject); virtual;
    function GetCapacity: LongInt; virtual;
    procedure SetCapacity(Value: LongInt); virtual;
    function GetTextStr: string; virtual;
    procedure SetTextStr(const S: string); virtual;
    function DoCompareText(const A, B: string): PtrInt; virtual;
    procedure SetUpdateState(IsUpdating: Boolean); virtual;
  public
    constructor Create;
    procedure Clear; virtual; abstract;
    procedure Delete(Index: LongInt); virtual; abstract;
    procedure Insert(Index: LongInt; const S: string); virtual; abstract;
    procedure InsertObject(Index: LongInt; const S: string; AObject: TObject);
    function Add(const S: string): LongInt; virtual; overload;
    function Add(const Template: string; const Args: array of const): LongInt; overload;
    function AddObject(const S: string; AObject: TObject): LongInt; virtual;
    function AddPair(const Name, Value: string): TStrings;
    procedure Append(const S: string);
    procedure AddStrings(Other: TStrings); overload;
    procedure AddStrings(const Others: array of string); overload;
    procedure AddText(const S: string);
    procedure AddCommaText(const S: string);
    procedure AddDelimitedText(const S: string; Separator: Char; IsStrict: Boolean);
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate;
    procedure EndUpdate;
    function Equals(Other: TStrings): Boolean; reintroduce;
    procedure Exchange(A, B: LongInt); virtual;
    procedure Move(From, Dest: LongInt); virtual;
    function IndexOf(const S: string): LongInt; virtual;
    function IndexOfName(const Name: string): LongInt; virtual;
    function IndexOfObject(AObject: TObject): LongInt; virtual;
    procedure GetNameValue(Index: LongInt; out Name, Value: string);
    function ToStringArray: TStringArray;
    procedure LoadFromFile(const FileName: string); virtual;
    procedure LoadFromStream(Source: TStream); virtual;
    procedure SaveToFile(const FileName: string); virtual;
    procedure SaveToStream(Dest: TStream); virtual;
    function GetEnumerator: TStringsEnumerator;
    property Count: LongInt read GetCount;
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property Strings[Index: LongInt]: string read Get write Put; default;
    property Objects[Index: LongInt]: TObject read GetObject write PutObject;
    property Names[Index: LongInt]: string read GetName;
    property Values[const Name: string]: string read GetValue write SetValue;
    property ValueFromIndex[Index: LongInt]: string read GetValueFromIndex write SetValueFromIndex;
    property Text: string read GetTextStr write SetTextStr;
    property CommaText: string read GetCommaText write SetCommaText;
    property DelimitedText: string read GetDelimitedText write SetDelimitedText;
    property Delimiter: Char read FDelimiter write FDelimiter;
    property QuoteChar: Char read FQuoteChar write FQuoteChar;
    property NameValueSeparator: Char read FNameValueSeparator write FNameValueSeparator;
    { Without it, blanks separate fields too. }
    property StrictDelimiter: Boolean read FStrictDelimiter write FStrictDelimiter;
    property LineBreak: string read FLineBreak write FLineBreak;
    property SkipLastLineBreak: Boolean read FSkipLastLineBreak write FSkipLastLineBreak;
  end;

  TStringList = class;
  TStringListSortCompare = function(List: TStringList; A, B: LongInt): LongInt;

  TStringItem = record
    FString: string;
    FObject: TObject;
  end;

  TStringList = class(TStrings)
  private
    FItems: array of TStringItem;
    FCount: LongInt;
    FSorted, FCaseSensitive, FOwnsObjects: Boolean;
    FDuplicates: TDuplicates;
    FOrder: TStringListSortCompare;
    FOnChange, FOnChanging: TNotifyEvent;
    procedure Check(Index, Limit: LongInt);
    procedure RequireUnsorted;
    procedure InsertItem(Index: LongInt; const S: string);
    procedure SwapItems(A, B: LongInt);
    procedure SetSorted(Value: Boolean);
    procedure SetCaseSensitive(Value: Boolean);
  protected
    function Get(Index: LongInt): string; override;
    function GetCount: LongInt; override;
    procedure Put(Index: LongInt; const S: string); override;
    function GetObject(Index: LongInt): TObject; override;
    procedure PutObject(Index: LongInt; AObject: TObject); override;
    function GetCapacity: LongInt; override;
    procedure SetCapacity(Value: LongInt); override;
    function DoCompareText(const A, B: string): PtrInt; override;
    procedure SetUpdateState(IsUpdating: Boolean); override;
    procedure Changing; virtual;
    procedure Changed; virtual;
  public
    destructor Destroy; override;
    function Add(const S: string): LongInt; override; overload;
    procedure Clear; override;
    procedure Delete(Index: LongInt); override;
    procedure Insert(Index: LongInt; const S: string); override;
    procedure Exchange(A, B: LongInt); override;
    { In a sorted list: whether the string is there, and where it is or would go. }
    function Find(const S: string; out Index: LongInt): Boolean; virtual;
    function IndexOf(const S: string): LongInt; override;
    procedure Sort; virtual;
    procedure CustomSort(Compare: TStringListSortCompare); virtual;
    property Sorted: Boolean read FSorted write SetSorted;
    property CaseSensitive: Boolean read FCaseSensitive write SetCaseSensitive;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property OnChange: TNotifyEvent read FOnChange write FOnChange;
    property OnChanging: TNotifyEvent read FOnChanging write FOnChanging;
  end;
