{ Methods on strings. Their indices count from 0. }

type
  TStringSplitOptions = (None, ExcludeEmpty, ExcludeLastEmpty);

  TCompareOption = (coLingIgnoreCase, coLingIgnoreDiacritic, coIgnoreCase, coIgnoreKanaType, coIgnoreNonSpace, coIgnoreSymbols,
    coIgnoreWidth, coLingCasing, coDigitAsNumbers, coStringSort);
  TCompareOptions = set of TCompareOption;

  TStringHelper = type helper for AnsiString
  private
    function GetLength: SizeInt;
    function GetChar(Index: SizeInt): Char;
  public
    const Empty = '';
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
    class function Compare(const A, B: string; Options: TCompareOptions): LongInt; static;
    class function Compare(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt; IgnoreCase: Boolean = False): LongInt; static;
    class function Compare(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt; Options: TCompareOptions): LongInt; static;
    class function CompareOrdinal(const A, B: string): LongInt; static;
    class function CompareOrdinal(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt): LongInt; static;
    class function Copy(const S: string): string; static;
    class function Create(const Characters: array of Char): string; static;
    class function Create(const Characters: array of Char; Start, Count: SizeInt): string; static;
    class function EndsText(const Part, S: string): Boolean; static;
    class function Equals(const A, B: string): Boolean; static;
    class function Join(const Separator: string; const Parts: array of string; Start, Count: SizeInt): string; static;
    class function Join(const Separator: string; const Parts: array of const): string; static;
    class function LowerCase(const S: string): string; static;
    class function UpperCase(const S: string): string; static;
    class function Parse(const Value: Boolean): string; static;
    class function Parse(const Value: Extended): string; static;
    class function Parse(const Value: Int64): string; static;
    class function ToBoolean(const S: string): Boolean; static;
    class function ToInteger(const S: string): LongInt; static;
    class function ToInt64(const S: string): Int64; static;
    class function ToSingle(const S: string): Single; static;
    class function ToDouble(const S: string): Double; static;
    class function ToExtended(const S: string): Extended; static;
    procedure CopyTo(Start: SizeInt; var Dest: array of Char; At, Count: SizeInt);
    function GetHashCode: LongInt;
    function IsDelimiter(const Delimiters: string; Index: SizeInt): Boolean;
    function ToCharArray(Start, Count: SizeInt): TCharArray;
    function IndexOf(const Part: string; Start, Count: SizeInt): SizeInt;
    function IndexOfAny(const Wanted: array of Char; Start, Count: SizeInt): SizeInt;
    function IndexOfAny(const Wanted: array of string; Start, Count: SizeInt; out Match: SizeInt): SizeInt;
    function IndexOfAny(const Wanted: array of string; Start: SizeInt = 0; Count: SizeInt = MaxLongInt): SizeInt;
    { These pass over what stands between Open and Close. }
    function IndexOfAnyUnquoted(const Wanted: array of string; Open, Close: Char; Start: SizeInt; out Match: SizeInt): SizeInt;
    function IndexOfAnyUnquoted(const Wanted: array of Char; Open, Close: Char; Start: SizeInt = 0; Count: SizeInt = MaxLongInt): SizeInt;
    function IndexOfUnQuoted(const Part: string; Open, Close: Char; Start: SizeInt = 0): SizeInt;
    { These look back from Last, over Count characters. }
    function LastIndexOf(const Part: string; Last: SizeInt; Count: SizeInt = MaxLongInt): SizeInt;
    function LastIndexOfAny(const Wanted: array of Char; Last: SizeInt; Count: SizeInt = MaxLongInt): SizeInt;
    function Split(const Separators: array of Char; Quote: Char): TStringArray;
    function Split(const Separators: array of Char; Open, Close: Char; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of Char; Open, Close: Char; Count: SizeInt; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of string; Quote: Char): TStringArray;
    function Split(const Separators: array of string; Open, Close: Char; Options: TStringSplitOptions = None): TStringArray;
    function Split(const Separators: array of string; Open, Close: Char; Count: SizeInt; Options: TStringSplitOptions = None): TStringArray;
    property Length: SizeInt read GetLength;
    property Chars[Index: SizeInt]: Char read GetChar;
  end;
