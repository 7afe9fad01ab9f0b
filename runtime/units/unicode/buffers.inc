{ Wide characters in buffers of the caller's. }

const
  EmptyWideStr: WideString = '';

function WideStrAlloc(Count: Cardinal): PWideChar;
procedure StrDispose(P: PWideChar); overload;
function StrNew(P: PWideChar): PWideChar; overload;
function StrLCopy(Dest, Source: PWideChar; Limit: SizeInt): PWideChar; overload;
function StrLCat(Dest, Source: PWideChar; Limit: SizeInt): PWideChar; overload;
function StrMove(Dest, Source: PWideChar; Count: SizeInt): PWideChar; overload;
function StrLComp(A, B: PWideChar; Limit: SizeInt): SizeInt; overload;
function StrLIComp(A, B: PWideChar; Limit: SizeInt): SizeInt; overload;
function StrUpper(P: PWideChar): PWideChar; overload;
function StrLower(P: PWideChar): PWideChar; overload;
function StrRScan(P: PWideChar; C: WideChar): PWideChar; overload;
function IsLeadChar(C: WideChar): Boolean; overload;
procedure UnicodeFmtStr(var S: UnicodeString; const Template: UnicodeString; const Args: array of const);
procedure WideFmtStr(var S: WideString; const Template: UnicodeString; const Args: array of const);
function GetFileAsString(const Path: string; Encoding: TEncoding): string; overload;
