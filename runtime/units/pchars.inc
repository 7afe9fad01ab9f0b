{ Routines on strings that end in a zero. Both Strings and SysUtils offer them. }

function StrEnd(P: PChar): PChar;
function StrCopy(Dest, Source: PChar): PChar;
function StrECopy(Dest, Source: PChar): PChar;
function StrLCopy(Dest, Source: PChar; Limit: SizeInt): PChar;
function StrPCopy(Dest: PChar; const Source: AnsiString): PChar;
function StrPLCopy(Dest: PChar; const Source: AnsiString; Limit: SizeInt): PChar;
function StrMove(Dest, Source: PChar; Count: SizeInt): PChar;
function StrCat(Dest, Source: PChar): PChar;
function StrLCat(Dest, Source: PChar; Limit: SizeInt): PChar;
function StrComp(A, B: PChar): SizeInt;
function StrIComp(A, B: PChar): SizeInt;
function StrLComp(A, B: PChar; Limit: SizeInt): SizeInt;
function StrLIComp(A, B: PChar; Limit: SizeInt): SizeInt;
function StrScan(P: PChar; C: Char): PChar;
function StrRScan(P: PChar; C: Char): PChar;
function StrPos(P, Part: PChar): PChar;
function StrUpper(P: PChar): PChar;
function StrLower(P: PChar): PChar;
function StrAlloc(Size: SizeInt): PChar;
function StrNew(P: PChar): PChar;
procedure StrDispose(P: PChar);
function StrLen(P: PChar): SizeInt; external name 'rt_pchar_length'; reads;
function StrPas(P: PChar): AnsiString;
