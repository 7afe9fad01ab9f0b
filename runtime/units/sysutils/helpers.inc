{ Methods on strings. Their indices count from 0. }

type
  TStringSplitOptions = (None, ExcludeEmpty, ExcludeLastEmpty);

  TStringHelper = type helper for AnsiString
  private
    function GetLength: SizeInt;
    function GetChar(Index: SizeInt): Char;
  public
    class function Compare(const A, B: string; IgnoreCase: Boolean = False): LongInt; static;
    class function CompareText(const A, B: string): LongInt; static;
    class function Create(C: Char; Count: SizeInt): string; static;
    class function Format(const Template: string; const Args: array of const): string; static;
    class function IsNullOrEmpty(const S: string): Boolean; static;
    class function IsNullOrWhiteSpace(const S: string): Boolean; static;
    class function Join(const Separator: string; const Parts: array of string): string; static;
    function Format(const Args: array of const): string;
    function IsEmpty: Boolean;
    function Equals(const Other: string): Boolean;
    function CompareTo(const Other: string): LongInt;
    function Contains(const Part: string): Boolean;
    function StartsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function EndsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function CountChar(C: Char): SizeInt;
    function IndexOf(const Part: string; Start: SizeInt = 0): SizeInt;
    function IndexOfAny(const Wanted: array of Char; Start: SizeInt = 0): SizeInt;
    function LastIndexOf(const Part: string): SizeInt;
    function LastIndexOfAny(const Wanted: array of Char): SizeInt;
    function LastDelimiter(const Delimiters: string): SizeInt;
    function Substring(Start: SizeInt; Count: SizeInt = MaxLongInt): string;
    function Remove(Start: SizeInt; Count: SizeInt = MaxLongInt): string;
    function Insert(Start: SizeInt; const Part: string): string;
    function Replace(const Old, New: string; Flags: TReplaceFlags = [rfReplaceAll]): string;
    function PadLeft(Width: SizeInt; Filler: Char = ' '): string;
    function PadRight(Width: SizeInt; Filler: Char = ' '): string;
    function QuotedString(Quote: Char = ''''): string;
    function DeQuotedString(Quote: Char = ''''): string;
    function Trim: string;
    function TrimLeft: string;
    function TrimRight: string;
    function Trim(const Unwanted: array of Char): string;
    function TrimLeft(const Unwanted: array of Char): string;
    function TrimRight(const Unwanted: array of Char): string;
    function TrimStart(const Unwanted: array of Char): string;
    function TrimEnd(const Unwanted: array of Char): string;
    function Split(const Separators: array of Char; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of string; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of Char; Count: SizeInt; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of string; Count: SizeInt;
      Options: TStringSplitOptions = None): TStringArray;
    function ToLower: string;
    function ToUpper: string;
    function ToLowerInvariant: string;
    function ToUpperInvariant: string;
    function ToCharArray: TCharArray;
    function ToBoolean: Boolean;
    function ToInteger: LongInt;
    function ToInt64: Int64;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    property Length: SizeInt read GetLength;
    property Chars[Index: SizeInt]: Char read GetChar;
  end;
