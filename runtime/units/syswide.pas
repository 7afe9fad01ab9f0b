{ System's annex for UTF-16 and code pages. docs/unicode.md has the rules. }
unit SysWide;

{$mode objfpc}{$H+}{$I-}

interface

const
  CP_OEMCP = 1; CP_UTF16 = 1200; CP_UTF16BE = 1201; CP_ASCII = 20127; CP_UTF7 = 65000; CP_NONE = $FFFF;

type
  WChar = WideChar; UnicodeChar = WideChar; UCS2Char = WideChar;
  PUnicodeChar = PWideChar; PUCS2Char = PWideChar; PPWideChar = ^PWideChar;
  PWideString = ^WideString; PUnicodeString = ^UnicodeString;
  PUTF8String = ^UTF8String; PRawByteString = ^RawByteString;
  UCS4Char = 0..$10FFFF;
  PUCS4Char = ^UCS4Char;
  { Its last element is a zero. }
  UCS4String = array of UCS4Char;

var
  DefaultFileSystemCodePage, DefaultRTLFileSystemCodePage: TSystemCodePage;
  { What CWString knows of Unicode. Without it only ASCII has a case, and every page is Latin-1. }
  UnicodeTables: record
    ChangeCase: function(Code: LongInt; ToUpper: Boolean): LongInt;
    UpperHalf: function(Page: TSystemCodePage): UnicodeString;
  end;

function Pos(const Part, S: UnicodeString; From: SizeInt = 1): SizeInt; overload;
function UpCase(C: WideChar): WideChar; overload;
function UpCase(const S: UnicodeString): UnicodeString; overload;
function LowerCase(C: WideChar): WideChar; overload;
function LowerCase(const S: UnicodeString): UnicodeString; overload;
function StringOfChar(C: WideChar; Count: SizeInt): UnicodeString; overload;
function StrLen(P: PWideChar): SizeInt; overload;
function StrPas(P: PWideChar): UnicodeString; overload;
procedure SetString(out S: UnicodeString; From: PWideChar; Count: SizeInt); overload;
procedure SetString(out S: UnicodeString; From: PChar; Count: SizeInt); overload;
procedure SetString(out S: AnsiString; From: PWideChar; Count: SizeInt); overload;
procedure UniqueString(var S: UnicodeString); overload;
function StringRefCount(const S: UnicodeString): SizeInt; overload;
function StringElementSize(const S: RawByteString): Word;
function StringElementSize(const S: UnicodeString): Word;

function StringCodePage(const S: RawByteString): TSystemCodePage;
function StringCodePage(const S: UnicodeString): TSystemCodePage;
procedure SetCodePage(var S: RawByteString; Page: TSystemCodePage; Convert: Boolean = True);
procedure SetMultiByteConversionCodePage(Page: TSystemCodePage);
procedure SetMultiByteFileSystemCodePage(Page: TSystemCodePage);
procedure SetMultiByteRTLFileSystemCodePage(Page: TSystemCodePage);
procedure SetTextCodePage(var F: Text; Page: TSystemCodePage); external name 'rt_set_text_code_page'; writes;
function GetTextCodePage(var F: Text): TSystemCodePage;

function UTF8Encode(const S: RawByteString): RawByteString;
function UTF8Encode(const S: UnicodeString): RawByteString;
function UTF8Decode(const S: RawByteString): UnicodeString;
function UTF8ToString(const S: RawByteString): UnicodeString;
function AnsiToUtf8(const S: RawByteString): RawByteString;
function Utf8ToAnsi(const S: RawByteString): RawByteString;
{ These give the count with the closing zero, and with no Dest only that. }
function UnicodeToUtf8(Dest: PChar; Room: SizeUInt; Source: PWideChar; Count: SizeUInt): SizeUInt;
function UnicodeToUtf8(Dest: PChar; Source: PWideChar; Room: SizeInt): SizeInt;
function Utf8ToUnicode(Dest: PWideChar; Room: SizeUInt; Source: PChar; Count: SizeUInt): SizeUInt;
function Utf8ToUnicode(Dest: PWideChar; Source: PChar; Room: SizeInt): SizeInt;
function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
function WideStringToUCS4String(const S: UnicodeString): UCS4String;
function UCS4StringToWideString(const S: UCS4String): UnicodeString;
function WideCharToString(P: PWideChar): UnicodeString;
function WideCharLenToString(P: PWideChar; Count: SizeInt): UnicodeString;
function UnicodeCharToString(P: PWideChar): UnicodeString;
function UnicodeCharLenToString(P: PWideChar; Count: SizeInt): UnicodeString;
function StringToWideChar(const S: RawByteString; Dest: PWideChar; Room: SizeInt): PWideChar;
function StringToUnicodeChar(const S: RawByteString; Dest: PWideChar; Room: SizeInt): PWideChar;

implementation

{$I unicode/forms_impl.inc}
{$I unicode/pages_impl.inc}
{$I unicode/builtins.inc}

function Pos(const Part, S: UnicodeString; From: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  if (Part <> '') and (From > 0) then
    for I := From to Length(S) - Length(Part) + 1 do
      if (S[I] = Part[1]) and (Copy(S, I, Length(Part)) = Part) then Exit(I);
  Result := 0;
end;

function InCase(Code: LongInt; ToUpper: Boolean): LongInt;
begin
  if Code < 128 then
    if ToUpper then Result := Ord(System.UpCase(Chr(Code))) else Result := Ord(System.LowerCase(Chr(Code)))
  else if Assigned(UnicodeTables.ChangeCase) then
    Result := UnicodeTables.ChangeCase(Code, ToUpper)
  else
    Result := Code;
end;

function AllInCase(const S: UnicodeString; ToUpper: Boolean): UnicodeString;
var
  Next: SizeInt;
begin
  Result := '';
  Next := 1;
  while Next <= Length(S) do AppendCode(Result, InCase(NextCode(S, Next), ToUpper));
end;

function UpCase(C: WideChar): WideChar; begin Result := WideChar(InCase(Ord(C), True)) end;
function UpCase(const S: UnicodeString): UnicodeString; begin Result := AllInCase(S, True) end;
function LowerCase(C: WideChar): WideChar; begin Result := WideChar(InCase(Ord(C), False)) end;
function LowerCase(const S: UnicodeString): UnicodeString; begin Result := AllInCase(S, False) end;

function StringOfChar(C: WideChar; Count: SizeInt): UnicodeString;
begin
  SetLength(Result, Count);
  FillWord(Pointer(Result)^, Count, Ord(C));
end;

function StrLen(P: PWideChar): SizeInt; begin Result := Length(P) end;
function StrPas(P: PWideChar): UnicodeString; begin Result := P end;

procedure SetString(out S: UnicodeString; From: PWideChar; Count: SizeInt);
begin
  SetLength(S, Count);
  if From <> nil then Move(From^, Pointer(S)^, 2 * Count);
end;

procedure SetString(out S: UnicodeString; From: PChar; Count: SizeInt);
var
  Bytes: AnsiString;
begin
  SetString(Bytes, From, Count);
  S := Bytes;
end;

procedure SetString(out S: AnsiString; From: PWideChar; Count: SizeInt); begin S := WideCharLenToString(From, Count) end;
procedure UniqueString(var S: UnicodeString); begin SetLength(S, Length(S)) end;
function StringRefCount(const S: UnicodeString): SizeInt; begin Result := System.StringRefCount(AnsiString(Pointer(S))) end;
function StringElementSize(const S: RawByteString): Word; begin Result := 1 end;
function StringElementSize(const S: UnicodeString): Word; begin Result := 2 end;

function StringCodePage(const S: RawByteString): TSystemCodePage;
begin
  Result := MarkOf(S);
  if (Result = CP_ACP) and (System.StringRefCount(S) >= 0) then Result := DefaultSystemCodePage;
end;

function StringCodePage(const S: UnicodeString): TSystemCodePage; begin Result := CP_UTF16 end;

procedure SetCodePage(var S: RawByteString; Page: TSystemCodePage; Convert: Boolean);
begin
  if Convert and (Page <> CP_NONE) then S := Recoded(S, Page);
  S := Marked(S, Page);
end;

procedure SetMultiByteConversionCodePage(Page: TSystemCodePage); begin DefaultSystemCodePage := Page end;
procedure SetMultiByteFileSystemCodePage(Page: TSystemCodePage); begin DefaultFileSystemCodePage := Page end;
procedure SetMultiByteRTLFileSystemCodePage(Page: TSystemCodePage); begin DefaultRTLFileSystemCodePage := Page end;

function GetTextCodePage(var F: Text): TSystemCodePage;
begin
  Result := PageOfFile(F);
  if Result = CP_ACP then Result := DefaultSystemCodePage;
end;

function UTF8Encode(const S: RawByteString): RawByteString; begin Result := Recoded(S, CP_UTF8) end;
function UTF8Encode(const S: UnicodeString): RawByteString; begin Result := ToUtf8(S, False) end;

function UTF8Decode(const S: RawByteString): UnicodeString;
begin
  Result := FromUtf8(S);
  if Length(Result) < Length(S) then HasDecoded := True;
end;

function UTF8ToString(const S: RawByteString): UnicodeString; begin Result := UTF8Decode(S) end;
function AnsiToUtf8(const S: RawByteString): RawByteString; begin Result := Recoded(S, CP_UTF8) end;
function Utf8ToAnsi(const S: RawByteString): RawByteString; begin Result := Recoded(Marked(S, CP_UTF8), CP_ACP) end;

function UnicodeToUtf8(Dest: PChar; Room: SizeUInt; Source: PWideChar; Count: SizeUInt): SizeUInt;
var
  Bytes: RawByteString;
begin
  if (Source = nil) or (Dest <> nil) and (Room = 0) then Exit(0);
  Bytes := ToUtf8(WideCharLenToString(Source, Count), False);
  Result := Length(Bytes);
  if Dest <> nil then
  begin
    while (Result >= Room) or (Result > 0) and (PChar(Bytes)[Result] in Continuations) do Dec(Result);
    Move(Pointer(Bytes)^, Dest^, Result);
    Dest[Result] := #0;
  end;
  Inc(Result);
end;

function UnicodeToUtf8(Dest: PChar; Source: PWideChar; Room: SizeInt): SizeInt;
begin
  Result := UnicodeToUtf8(Dest, Room, Source, Length(Source));
end;

function Utf8ToUnicode(Dest: PWideChar; Room: SizeUInt; Source: PChar; Count: SizeUInt): SizeUInt;
var
  Bytes: AnsiString;
  Units: UnicodeString;
begin
  if Source = nil then Exit(0);
  SetString(Bytes, Source, Count);
  Units := UTF8Decode(Bytes);
  Result := Length(Units);
  if Dest <> nil then
  begin
    if Result > Room then Result := Room;
    Move(Pointer(Units)^, Dest^, 2 * Result);
    if Result < Room then Dest[Result] := #0;
  end;
  Inc(Result);
end;

function Utf8ToUnicode(Dest: PWideChar; Source: PChar; Room: SizeInt): SizeInt;
begin
  Result := Utf8ToUnicode(Dest, Room, Source, Length(Source));
end;

function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
var
  Next: SizeInt;
begin
  Result := nil;
  Next := 1;
  while Next <= Length(S) do Result := Result + [NextCode(S, Next)];
  Result := Result + [0];
end;

function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
var
  I: SizeInt;
begin
  Result := '';
  for I := 0 to High(S) - 1 do AppendCode(Result, S[I]);
end;

function WideStringToUCS4String(const S: UnicodeString): UCS4String; begin Result := UnicodeStringToUCS4String(S) end;
function UCS4StringToWideString(const S: UCS4String): UnicodeString; begin Result := UCS4StringToUnicodeString(S) end;
function WideCharToString(P: PWideChar): UnicodeString; begin Result := P end;
function WideCharLenToString(P: PWideChar; Count: SizeInt): UnicodeString; begin SetString(Result, P, Count) end;
function UnicodeCharToString(P: PWideChar): UnicodeString; begin Result := P end;
function UnicodeCharLenToString(P: PWideChar; Count: SizeInt): UnicodeString; begin SetString(Result, P, Count) end;

function StringToWideChar(const S: RawByteString; Dest: PWideChar; Room: SizeInt): PWideChar;
var
  Units: UnicodeString;
begin
  Units := Copy(Widened(S), 1, Room - 1);
  Move(PWideChar(Units)^, Dest^, 2 * Length(Units) + 2);
  Result := Dest;
end;

function StringToUnicodeChar(const S: RawByteString; Dest: PWideChar; Room: SizeInt): PWideChar;
begin
  Result := StringToWideChar(S, Dest, Room);
end;

function WideArgument(const Arg: TVarRec): AnsiString;
begin
  case Arg.VType of
    vtWideChar: Result := Arg.VWideChar;
    vtPWideChar: Result := Arg.VPWideChar;
  else
    Result := UnicodeString(Arg.VUnicodeString);
  end;
end;

initialization
  WideStringManager.WideArgumentProc := @WideArgument;
end.
