{ Letter case, comparison, trimming, quoting and replacing. Only the letters of ASCII have a case,
  except for the Ansi routines in a program that uses CWString. }

type
  TStringArray = array of string;
  TCharArray = array of Char;
  TBytes = array of Byte;
  TByteArray = array[0..32767] of Byte;
  PByteArray = ^TByteArray;
  TWordArray = array[0..16383] of Word;
  PWordArray = ^TWordArray;
  TSysCharSet = set of Char;
  TReplaceFlags = set of (rfReplaceAll, rfIgnoreCase);

const
  EmptyStr = '';

function UpperCase(const S: string): string;
function LowerCase(const S: string): string; overload;
function AnsiUpperCase(const S: string): string;
function AnsiLowerCase(const S: string): string;
function CompareStr(const A, B: string): LongInt;
function CompareText(const A, B: string): LongInt;
function AnsiCompareStr(const A, B: string): LongInt;
function AnsiCompareText(const A, B: string): LongInt;
function SameStr(const A, B: string): Boolean;
function SameText(const A, B: string): Boolean;
function AnsiSameStr(const A, B: string): Boolean;
function AnsiSameText(const A, B: string): Boolean;
function CompareMem(A, B: Pointer; Count: SizeInt): Boolean;

function Trim(const S: string): string;
function TrimLeft(const S: string): string;
function TrimRight(const S: string): string;
function LeftStr(const S: string; Count: SizeInt): string;
function RightStr(const S: string; Count: SizeInt): string;
function QuotedStr(const S: string): string;
function AnsiQuotedStr(const S: string; Quote: Char): string;
function AnsiDequotedStr(const S: string; Quote: Char): string;
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags): string;
procedure AppendStr(var S: string; const Tail: string);

function AnsiPos(const Part, S: string): SizeInt;
function LastDelimiter(const Delimiters, S: string): SizeInt;
function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
function IsValidIdent(const S: string; AllowsDots: Boolean = False; StrictDots: Boolean = False): Boolean;
function BytesOf(const S: string): TBytes;
function StringOf(const Bytes: TBytes): string;

function AdjustLineBreaks(const S: string; Style: TTextLineBreakStyle = tlbsLF): string;
function AnsiStrComp(A, B: PChar): LongInt;
function AnsiStrIComp(A, B: PChar): LongInt;
function AnsiStrLComp(A, B: PChar; Limit: SizeInt): LongInt;
function AnsiStrLIComp(A, B: PChar; Limit: SizeInt): LongInt;
function AnsiStrLower(P: PChar): PChar;
function AnsiStrUpper(P: PChar): PChar;
function AnsiStrPos(P, Part: PChar): PChar;
function AnsiStrScan(P: PChar; C: Char): PChar;
function StrFmt(Dest, Template: PChar; const Args: array of const): PChar;
