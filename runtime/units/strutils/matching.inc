{ Strings that sound alike or sort as people do; searches; command lines. }

type
  TSoundexLength = 1..MaxInt;
  TSoundexIntLength = 1..8;
  TCompareTextProc = function(const S, Other: string): Boolean;
  TStringSearchOption = (soDown, soMatchCase, soWholeWord);
  TStringSearchOptions = set of TStringSearchOption;
  TRawByteStringArray = array of RawByteString;

const
  StdSwitchChars = ['-', '/'];
  WordDelimiters: set of Char = [#0..#255] - ['a'..'z', 'A'..'Z', '0'..'9'];

function Soundex(const S: string; Count: TSoundexLength = 4): string;
function SoundexInt(const S: string; Count: TSoundexIntLength = 4): LongInt;
function SoundexWord(const S: string): Word;
function DecodeSoundexInt(Code: LongInt): string;
function DecodeSoundexWord(Code: Word): string;
function SoundexSimilar(const S, Other: string; Count: TSoundexLength = 4): Boolean;
function SoundexCompare(const S, Other: string; Count: TSoundexLength = 4): LongInt;
function SoundexProc(const S, Other: string): Boolean;
function ResemblesText(const S, Other: string): Boolean;
function AnsiResemblesText(const S, Other: string): Boolean;

const
  ResemblesProc: TCompareTextProc = @SoundexProc;
  AnsiResemblesProc: TCompareTextProc = @SoundexProc;

{ Runs of digits count as numbers, so that `a9` comes before `a10`. }
function NaturalCompareText(const A, B: string): LongInt;
{ A question mark stands for any character. }
function FindPart(const Pattern, S: string): SizeInt;
{ Searches from the end of the selection, or without soDown backwards from its start. }
function SearchBuf(Buffer: PChar; Size, SelectionStart, SelectionSize: SizeInt; const Wanted: string;
  Options: TStringSearchOptions = [soDown]): PChar;

function SplitCommandLine(const S: RawByteString): TRawByteStringArray;
{ The argument that follows a switch. }
function GetCmdLineArg(const Switch: string; Signs: TSysCharSet): string;

function LeftBStr(const S: string; Count: SizeInt): string;
function RightBStr(const S: string; Count: SizeInt): string;
function MidBStr(const S: string; Start, Count: SizeInt): string;
function Hex2Dec64(const S: string): Int64;
procedure BinToHex(Bytes: Pointer; Digits: PChar; Count: LongInt);
function HexToBin(Digits, Bytes: PChar; Count: LongInt): LongInt;
function XorString(const Key, S: ShortString): ShortString;
{ The same, to and from hexadecimal digits. }
function XorEncode(const Key, S: string): string;
function XorDecode(const Key, S: string): string;

type
  SizeIntArray = array of SizeInt;
  TStringReplaceAlgorithm = (sraDefault, sraManySmall, sraBoyerMoore);
  TStringSeachOption = TStringSearchOption;

{ The positions of the first match, or of all that do not overlap. }
function FindMatchesBoyerMooreCaseSensitive(const S, Part: string; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
function FindMatchesBoyerMooreCaseInSensitive(const S, Part: string; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
{ These two count from 0. }
function FindMatchesBoyerMooreCaseSensitive(const S, Part: PChar; const Size, PartSize: SizeInt; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
function FindMatchesBoyerMooreCaseInSensitive(const S, Part: PChar; const Size, PartSize: SizeInt; out Matches: SizeIntArray; const FindsAll: Boolean): Boolean;
{ Every algorithm gives the same. }
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; Algorithm: TStringReplaceAlgorithm): string; overload;
function StringReplace(const S, Old, New: string; Flags: TReplaceFlags; out Count: LongInt; Algorithm: TStringReplaceAlgorithm): string; overload;
{ With a blank between each Group of digits, counted from the right. }
function IntToBin(Value, Digits, Group: LongInt): string;
