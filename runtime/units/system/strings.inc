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
