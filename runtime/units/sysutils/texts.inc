{ Wrapping and scanning text, strings on the heap, and what code for multi-byte pages asks. Every byte is a character. }

type
  TLocaleOptions = (loInvariantLocale, loUserLocale);
  TMbcsByteType = (mbSingleByte, mbLeadByte, mbTrailByte);
  PSysCharSet = ^TSysCharSet;
  TSysLocale = record
    DefaultLCID, PriLangID, SubLangID: LongInt;
    case Byte of
      0: (FarEast, MiddleEast: Boolean);
      1: (MBCS, RightToLeft: Boolean);
  end;

const
  NoText: string = '';
  NullStr: PString = @NoText;
  HexDisplayPrefix: string = '$';

var
  SysLocale: TSysLocale;
  LeadBytes: TSysCharSet;

generic function IfThen<T>(Condition: Boolean; const IfTrue, IfFalse: T): T;
function UpperCase(const S: string; Locale: TLocaleOptions): string;
function LowerCase(const S: string; Locale: TLocaleOptions): string; overload;
function CompareStr(const A, B: string; Locale: TLocaleOptions): LongInt;
function CompareText(const A, B: string; Locale: TLocaleOptions): LongInt;
function SameStr(const A, B: string; Locale: TLocaleOptions): Boolean;
function SameText(const A, B: string; Locale: TLocaleOptions): Boolean;
function CompareMemRange(A, B: Pointer; Count: PtrUInt): LongInt;
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; out Count: LongInt): string;
{ Moves Source past the closing quote. }
function AnsiExtractQuotedStr(var Source: PChar; Quote: Char): string;
{ Breaks a line after the first of the characters, outside quotes, at which it is long enough. }
function WrapText(const Line, LineBreak: string; const BreakChars: TSysCharSet; MaxCol: LongInt): string;
function WrapText(const Line: string; MaxCol: LongInt = 45): string;
{ Reads %d, %f, %s and %c into a LongInt, an Extended, a string and a Char. Gives how many it has read. }
function SScanf(const S, Template: string; const Pointers: array of Pointer): LongInt;
function FormatBuf(var Buffer; Room: Cardinal; const Template; Size: Cardinal; const Args: array of const; const Settings: TFormatSettings): Cardinal;
function FormatBuf(var Buffer; Room: Cardinal; const Template; Size: Cardinal; const Args: array of const): Cardinal;
function StrFmt(Dest, Template: PChar; const Args: array of const; const Settings: TFormatSettings): PChar;
function StrLFmt(Dest: PChar; Limit: Cardinal; Template: PChar; const Args: array of const; const Settings: TFormatSettings): PChar;
function StrLFmt(Dest: PChar; Limit: Cardinal; Template: PChar; const Args: array of const): PChar;
procedure FmtStr(var S: string; const Template: string; const Args: array of const; const Settings: TFormatSettings);
{ The hash of ELF, without regard to case. }
function HashName(Name: PChar): LongWord;
function NewStr(const S: string): PString;
procedure DisposeStr(S: PString);
procedure DisposeStr(S: PShortString);
procedure AssignStr(var P: PString; const S: string);
{ An executable has no resources. }
function LoadStr(Ident: LongInt): string;
function AnsiStrRScan(P: PChar; C: Char): PChar;
function AnsiLastChar(const S: string): PChar;
function AnsiStrLastChar(P: PChar): PChar;
function ByteType(const S: string; Index: SizeUInt): TMbcsByteType;
function StrByteType(P: PChar; Index: SizeUInt): TMbcsByteType;
function ByteToCharLen(const S: string; Limit: SizeInt): SizeInt;
function CharToByteLen(const S: string; Limit: SizeInt): SizeInt;
function ByteToCharIndex(const S: string; Index: SizeInt): SizeInt;
function StrCharLength(const P: PChar): SizeInt;
function StrNextChar(const P: PChar): PChar;
function IsLeadChar(C: Char): Boolean;
function IsLeadChar(B: Byte): Boolean;
