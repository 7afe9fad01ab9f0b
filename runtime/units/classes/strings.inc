{ Lists of strings, each with an object beside it. TStrings works through a few abstract methods, and
  TStringList supplies those with an array. }

  TStrings = class;
  TStringsClass = class of TStrings;

  TStringsFilterMethod = function(const S: string): Boolean of object;
  TStringsMapMethod = function(const S: string): string of object;
  TStringsReduceMethod = function(const SoFar, S: string): string of object;
  TStringsForEachMethod = procedure(const S: string) of object;
  TStringsForEachMethodEx = procedure(const S: string; const Index: LongInt) of object;
  TStringsForEachMethodExObj = procedure(const S: string; const Index: LongInt; AObject: TObject) of object;
  { What a line without the separator counts as. }
  TMissingNameValueSeparatorAction = (mnvaValue, mnvaName, mnvaEmpty, mnvaError);
  TMissingNameValueSeparatorActions = set of TMissingNameValueSeparatorAction;
  TStringsOption = (soStrictDelimiter, soWriteBOM, soTrailingLineBreak, soUseLocale, soPreserveBOM);
  TStringsOptions = set of TStringsOption;
  TStringsSortStyle = (sslNone, sslUser, sslAuto);
  TStringsSortStyles = set of TStringsSortStyle;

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
    FStrictDelimiter, FSkipLastLineBreak, FAlwaysQuote, FUseLocale, FWriteBOM, FPreservesBOM, FHasMark: Boolean;
    { Nil for text that is kept as it is. }
    FEncoding, FDefaultEncoding: TEncoding;
    FWithoutSeparator: TMissingNameValueSeparatorAction;
    FLineBreak: string;
    FUpdateCount: LongInt;
    function Joined(Separator, Quote: Char): string;
    procedure AddFields(const S: string; Separator, Quote: Char; IsStrict: Boolean);
    function GetCommaText: string;
    procedure SetCommaText(const S: string);
    function GetEncoding: TEncoding;
    function GetDefaultEncoding: TEncoding;
    procedure SetDefaultEncoding(Value: TEncoding);
    procedure Decode(const Contents: string; AEncoding: TEncoding);
    function Encoded(AEncoding: TEncoding): string;
    procedure ReadData(Reader: TReader);
    procedure WriteData(Writer: TWriter);
    function GetName(Index: LongInt): string;
    function GetValue(const Name: string): string;
    procedure SetValue(const Name, Value: string);
    function GetTrailingLineBreak: Boolean;
    procedure SetTrailingLineBreak(Value: Boolean);
    function GetLineBreakStyle: TTextLineBreakStyle;
    procedure SetLineBreakStyle(Value: TTextLineBreakStyle);
    function GetOptions: TStringsOptions;
    procedure SetOptions(Value: TStringsOptions);
    function NewOfSameKind: TStrings;
  protected
    procedure DefineProperties(Filer: TFiler); override;
    class function GetNextLine(const Value: string; var S: string; var P: SizeInt): Boolean;
    function GetDelimitedText: string;
    procedure SetDelimitedText(const S: string);
    function GetValueFromIndex(Index: LongInt): string;
    procedure SetValueFromIndex(Index: LongInt; const Value: string);
    procedure Error(const Template: string; Data: LongInt);
    function CompareStrings(const A, B: string): LongInt; virtual;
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
    property UpdateCount: LongInt read FUpdateCount;
  public
    constructor Create;
    destructor Destroy; override;
    procedure Clear; virtual; abstract;
    procedure Delete(Index: LongInt); virtual; abstract;
    procedure Insert(Index: LongInt; const S: string); virtual; abstract;
    procedure InsertObject(Index: LongInt; const S: string; AObject: TObject);
    function Add(const S: string): LongInt; virtual; overload;
    function Add(const Template: string; const Args: array of const): LongInt; overload;
    function AddObject(const S: string; AObject: TObject): LongInt; virtual; overload;
    function AddObject(const Template: string; const Args: array of const; AObject: TObject): LongInt; overload;
    function AddPair(const Name, Value: string; AObject: TObject = nil): TStrings;
    procedure Append(const S: string);
    procedure AddStrings(Other: TStrings); virtual; overload;
    procedure AddStrings(const Others: array of string); virtual; overload;
    procedure AddStrings(Other: TStrings; ClearsFirst: Boolean); overload;
    procedure AddStrings(const Others: array of string; ClearsFirst: Boolean); overload;
    procedure SetStrings(Other: TStrings); virtual; overload;
    procedure SetStrings(const Others: array of string); virtual; overload;
    procedure AddText(const S: string); virtual;
    procedure AddDelimitedText(const S: string);
    procedure AddCommaText(const S: string);
    procedure AddDelimitedText(const S: string; Separator: Char; IsStrict: Boolean);
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate;
    procedure EndUpdate;
    function Equals(Other: TStrings): Boolean; reintroduce;
    procedure Exchange(A, B: LongInt); virtual;
    procedure Move(From, Dest: LongInt); virtual;
    function IndexOf(const S: string): LongInt; virtual; overload;
    { In these three a negative place counts from the end. }
    function IndexOf(const S: string; First: LongInt): LongInt; virtual; overload;
    function LastIndexOf(const S: string; Last: LongInt = -1): LongInt; virtual;
    procedure Fill(const S: string; First, Last: LongInt);
    function ExtractName(const S: string): string;
    { These two remove the last string and the first. }
    function Pop: string;
    function Shift: string;
    procedure ForEach(Visit: TStringsForEachMethod);
    procedure ForEach(Visit: TStringsForEachMethodEx);
    procedure ForEach(Visit: TStringsForEachMethodExObj);
    function Reduce(Step: TStringsReduceMethod; const Start: string): string;
    { Each of these adds to a list, or gives a new one. }
    procedure Filter(Passes: TStringsFilterMethod; Dest: TStrings);
    function Filter(Passes: TStringsFilterMethod): TStrings;
    procedure Map(Change: TStringsMapMethod; Dest: TStrings);
    function Map(Change: TStringsMapMethod): TStrings;
    procedure Reverse(Dest: TStrings);
    function Reverse: TStrings;
    procedure Slice(First: LongInt; Dest: TStrings);
    function Slice(First: LongInt): TStrings;
    { The caller frees it with StrDispose. }
    function GetText: PChar; virtual;
    procedure SetText(Characters: PChar); virtual;
    function IndexOfName(const Name: string): LongInt; virtual;
    function IndexOfObject(AObject: TObject): LongInt; virtual;
    procedure GetNameValue(Index: LongInt; out Name, Value: string);
    function ToStringArray: TStringArray;
    function ToStringArray(First, Last: LongInt): TStringArray;
    function ToObjectArray: TObjectDynArray;
    function ToObjectArray(First, Last: LongInt): TObjectDynArray;
    procedure LoadFromFile(const FileName: string); virtual; overload;
    procedure LoadFromFile(const FileName: string; AEncoding: TEncoding); virtual; overload;
    procedure LoadFromFile(const FileName: string; IgnoreEncoding: Boolean); overload;
    procedure LoadFromStream(Source: TStream); virtual; overload;
    procedure LoadFromStream(Source: TStream; AEncoding: TEncoding); virtual; overload;
    procedure LoadFromStream(Source: TStream; IgnoreEncoding: Boolean); overload;
    procedure SaveToFile(const FileName: string); virtual; overload;
    procedure SaveToFile(const FileName: string; AEncoding: TEncoding); virtual; overload;
    procedure SaveToFile(const FileName: string; IgnoreEncoding: Boolean); overload;
    procedure SaveToStream(Dest: TStream); virtual; overload;
    procedure SaveToStream(Dest: TStream; AEncoding: TEncoding); virtual; overload;
    procedure SaveToStream(Dest: TStream; IgnoreEncoding: Boolean); overload;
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
    property TrailingLineBreak: Boolean read GetTrailingLineBreak write SetTrailingLineBreak;
    property TextLineBreakStyle: TTextLineBreakStyle read GetLineBreakStyle write SetLineBreakStyle;
    property AlwaysQuote: Boolean read FAlwaysQuote write FAlwaysQuote;
    property MissingNameValueSeparatorAction: TMissingNameValueSeparatorAction read FWithoutSeparator write FWithoutSeparator;
    { That of the text which was last loaded, and that for text without a byte order mark. }
    property Encoding: TEncoding read GetEncoding;
    property DefaultEncoding: TEncoding read GetDefaultEncoding write SetDefaultEncoding;
    { No comparison depends on a locale. }
    property UseLocale: Boolean read FUseLocale write FUseLocale;
    property WriteBOM: Boolean read FWriteBOM write FWriteBOM;
    property Options: TStringsOptions read GetOptions write SetOptions;
  end;

  TStringList = class;
  TStringListSortCompare = function(List: TStringList; A, B: LongInt): LongInt;

  PStringItem = ^TStringItem;
  TStringItem = record
    FString: string;
    FObject: TObject;
  end;

  PStringItemList = ^TStringItemList;
  TStringItemList = array[0..MaxListSize div 2] of TStringItem;

  TStringList = class(TStrings)
  private
    FItems: array of TStringItem;
    FCount: LongInt;
    FSortStyle: TStringsSortStyle;
    FCaseSensitive, FOwnsObjects: Boolean;
    FDuplicates: TDuplicates;
    FOrder: TStringListSortCompare;
    FOnChange, FOnChanging: TNotifyEvent;
    procedure Check(Index, Limit: LongInt);
    procedure RequireUnsorted;
    procedure SwapItems(A, B: LongInt);
    function GetSorted: Boolean;
    procedure SetSorted(Value: Boolean);
    procedure SetSortStyle(Value: TStringsSortStyle);
    procedure SetCaseSensitive(Value: Boolean);
  protected
    procedure CheckIndex(Index: LongInt);
    procedure InsertItem(Index: LongInt; const S: string); virtual; overload;
    procedure InsertItem(Index: LongInt; const S: string; AObject: TObject); virtual; overload;
    procedure ExchangeItems(A, B: LongInt); virtual;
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
    function IndexOf(const S: string): LongInt; override; overload;
    procedure Sort; virtual;
    procedure CustomSort(Compare: TStringListSortCompare); virtual;
    property Sorted: Boolean read GetSorted write SetSorted;
    { With sslUser the program keeps the order itself. }
    property SortStyle: TStringsSortStyle read FSortStyle write SetSortStyle;
    property CaseSensitive: Boolean read FCaseSensitive write SetCaseSensitive;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property OnChange: TNotifyEvent read FOnChange write FOnChange;
    property OnChanging: TNotifyEvent read FOnChanging write FOnChanging;
  end;
