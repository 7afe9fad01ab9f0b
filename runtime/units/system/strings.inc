{ Strings. A StringView parameter takes any string or character without copying it. }

type
  TTextLineBreakStyle = (tlbsLF, tlbsCRLF, tlbsCR);

const
  LineEnding = #10;
  sLineBreak = LineEnding;
  CP_ACP = 0;
  CP_UTF8 = 65001;

var
  DefaultSystemCodePage: TSystemCodePage;

function Pos(const Part, S: StringView; From: SizeInt = 1): SizeInt; external name 'rt_string_position'; reads;
function UpCase(C: Char): Char;
function UpCase(const S: StringView): AnsiString; external name 'rt_upper_case'; allocates;
function LowerCase(C: Char): Char;
function LowerCase(const S: StringView): AnsiString; external name 'rt_lower_case'; allocates;
function StringOfChar(C: Char; Count: SizeInt): AnsiString;
function Space(Count: Byte): ShortString;
function HexStr(Value: Int64; Digits: Byte): ShortString;
function HexStr(P: Pointer): ShortString;
function OctStr(Value: Int64; Digits: Byte): ShortString;
function BinStr(Value: Int64; Digits: Byte): ShortString;
function StrPas(P: PChar): AnsiString;
function StrLen(P: PChar): SizeInt; external name 'rt_pchar_length'; reads;
procedure SetString(out S: AnsiString; From: PChar; Count: SizeInt);
procedure SetString(out S: ShortString; From: PChar; Count: SizeInt);
procedure UniqueString(var S: AnsiString);
function StringRefCount(const S: AnsiString): SizeInt;

function ShortCompareText(const A, B: ShortString): SizeInt;
{ The bytes of the character at P: 0 if there is none, negative if they are no UTF-8. }
function Utf8CodePointLen(P: PChar; Limit: SizeInt; WithDiacritics: Boolean): SizeInt;
{ A list for exec, after so many free entries. It ends in nil, and the caller frees it. }
function ArrayStringToPPChar(const Words: array of AnsiString; Reserved: LongInt): PPChar;
{ The same for the words of a command line, which are cut apart where they are. }
function StringToPPChar(Line: PChar; Reserved: LongInt): PPChar;
function StringToPPChar(var Line: AnsiString; Reserved: LongInt): PPChar;
