{ SysUtils' annex for UTF-16, and TEncoding. }
unit SysUtilsWide;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysWide;

{$I unicode/encoding.inc}

{ These four change or ignore the case of ASCII only. }
function UpperCase(const S: UnicodeString): UnicodeString; overload;
function LowerCase(const S: UnicodeString): UnicodeString; overload;
function CompareText(const A, B: UnicodeString): LongInt; overload;
function SameText(const A, B: UnicodeString): Boolean; overload;
function Trim(const S: UnicodeString): UnicodeString; overload;
function TrimLeft(const S: UnicodeString): UnicodeString; overload;
function TrimRight(const S: UnicodeString): UnicodeString; overload;
function LeftStr(const S: UnicodeString; Count: SizeInt): UnicodeString; overload;
function RightStr(const S: UnicodeString; Count: SizeInt): UnicodeString; overload;
function CharInSet(C: WideChar; const Chars: TSysCharSet): Boolean; overload;
function BytesOf(const S: UnicodeString): TBytes; overload;
function WideBytesOf(const S: UnicodeString): TBytes;
function WideStringOf(const Bytes: TBytes): UnicodeString;
function ByteLength(const S: UnicodeString): LongInt;
function StrPCopy(Dest: PWideChar; const S: UnicodeString): PWideChar; overload;
function StrPLCopy(Dest: PWideChar; const S: UnicodeString; Limit: SizeInt): PWideChar; overload;
function StrCopy(Dest, Source: PWideChar): PWideChar; overload;
function StrECopy(Dest, Source: PWideChar): PWideChar; overload;
function StrCat(Dest, Source: PWideChar): PWideChar; overload;
function StrEnd(P: PWideChar): PWideChar; overload;
function StrScan(P: PWideChar; C: WideChar): PWideChar; overload;
function StrPos(P, Part: PWideChar): PWideChar; overload;
function StrComp(A, B: PWideChar): SizeInt; overload;
function StrIComp(A, B: PWideChar): SizeInt; overload;
function CodePageToCodePageName(Page: TSystemCodePage): string;
{ $FFFF for a name that is not known. }
function CodePageNameToCodePage(const Name: string): TSystemCodePage;

function UnicodeUpperCase(const S: UnicodeString): UnicodeString;
function UnicodeLowerCase(const S: UnicodeString): UnicodeString;
function UnicodeCompareStr(const A, B: UnicodeString): PtrInt;
function UnicodeCompareText(const A, B: UnicodeString): PtrInt;
function UnicodeSameStr(const A, B: UnicodeString): Boolean;
function UnicodeSameText(const A, B: UnicodeString): Boolean;
function UnicodeFormat(const Template: UnicodeString; const Args: array of const): UnicodeString;
function UnicodeStringReplace(const S, Old, New: UnicodeString; Flags: TReplaceFlags): UnicodeString;

function WideUpperCase(const S: UnicodeString): UnicodeString;
function WideLowerCase(const S: UnicodeString): UnicodeString;
function WideCompareStr(const A, B: UnicodeString): PtrInt;
function WideCompareText(const A, B: UnicodeString): PtrInt;
function WideSameStr(const A, B: UnicodeString): Boolean;
function WideSameText(const A, B: UnicodeString): Boolean;
function WideFormat(const Template: UnicodeString; const Args: array of const): UnicodeString;
function WideStringReplace(const S, Old, New: UnicodeString; Flags: TReplaceFlags): UnicodeString;

{$I unicode/buffers.inc}

implementation



{$I unicode/encoding_impl.inc}
{$I unicode/buffers_impl.inc}

function Shifted(const S: UnicodeString; First: Char; Distance: LongInt): UnicodeString;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    if Word(Ord(S[I]) - Ord(First)) < 26 then Result[I] := WideChar(Ord(S[I]) + Distance);
end;

function UpperCase(const S: UnicodeString): UnicodeString; begin Result := Shifted(S, 'a', -32) end;
function LowerCase(const S: UnicodeString): UnicodeString; begin Result := Shifted(S, 'A', 32) end;
function CompareText(const A, B: UnicodeString): LongInt; begin Result := CompareText(UTF8Encode(A), UTF8Encode(B)) end;
function SameText(const A, B: UnicodeString): Boolean; begin Result := UpperCase(A) = UpperCase(B) end;
function Trim(const S: UnicodeString): UnicodeString; begin Result := TrimLeft(TrimRight(S)) end;

function TrimLeft(const S: UnicodeString): UnicodeString;
var
  First: SizeInt = 1;
begin
  while (First <= Length(S)) and (S[First] <= ' ') do Inc(First);
  Result := Copy(S, First);
end;

function TrimRight(const S: UnicodeString): UnicodeString;
var
  Last: SizeInt;
begin
  Last := Length(S);
  while (Last > 0) and (S[Last] <= ' ') do Dec(Last);
  Result := Copy(S, 1, Last);
end;

function LeftStr(const S: UnicodeString; Count: SizeInt): UnicodeString; begin Result := Copy(S, 1, Count) end;
function RightStr(const S: UnicodeString; Count: SizeInt): UnicodeString; begin Result := Copy(S, Length(S) - Count + 1) end;
function CharInSet(C: WideChar; const Chars: TSysCharSet): Boolean; begin Result := C in Chars end;
function BytesOf(const S: UnicodeString): TBytes; begin Result := SysUtils.BytesOf(AnsiString(S)) end;
function WideBytesOf(const S: UnicodeString): TBytes; begin Result := TEncoding.Unicode.GetBytes(S) end;
function WideStringOf(const Bytes: TBytes): UnicodeString; begin Result := TEncoding.Unicode.GetString(Bytes) end;
function ByteLength(const S: UnicodeString): LongInt; begin Result := 2 * Length(S) end;

function StrPCopy(Dest: PWideChar; const S: UnicodeString): PWideChar;
begin
  Move(PWideChar(S)^, Dest^, 2 * Length(S) + 2);
  Result := Dest;
end;

function StrPLCopy(Dest: PWideChar; const S: UnicodeString; Limit: SizeInt): PWideChar;
begin
  Result := StrPCopy(Dest, Copy(S, 1, Limit));
end;

function StrCopy(Dest, Source: PWideChar): PWideChar; begin Result := StrPCopy(Dest, Source) end;

function StrECopy(Dest, Source: PWideChar): PWideChar; begin Result := StrEnd(StrCopy(Dest, Source)) end;
function StrEnd(P: PWideChar): PWideChar; begin Result := P + Length(P) end;
function StrIComp(A, B: PWideChar): SizeInt; begin Result := StrComp(PWideChar(UpperCase(A)), PWideChar(UpperCase(B))) end;

function StrCat(Dest, Source: PWideChar): PWideChar;
begin
  StrCopy(StrEnd(Dest), Source);
  Result := Dest;
end;

function StrScan(P: PWideChar; C: WideChar): PWideChar;
begin
  while (P^ <> C) and (P^ <> #0) do Inc(P);
  if P^ = C then Result := P else Result := nil;
end;

function StrPos(P, Part: PWideChar): PWideChar;
begin
  if Pos(Part, P) = 0 then Result := nil else Result := P + Pos(Part, P) - 1;
end;

function StrComp(A, B: PWideChar): SizeInt;
begin
  while (A^ = B^) and (A^ <> #0) do
  begin
    Inc(A);
    Inc(B);
  end;
  Result := Ord(A^) - Ord(B^);
end;

function CodePageToCodePageName(Page: TSystemCodePage): string;
begin
  case Page of
    CP_UTF8: Result := 'utf-8';
    CP_UTF16: Result := 'utf-16';
    CP_UTF16BE: Result := 'unicodeFFFE';
    CP_ASCII: Result := 'us-ascii';
    20866: Result := 'koi8-r';
    21866: Result := 'koi8-u';
    437, 737, 775, 850..865, 869: Result := 'ibm' + IntToStr(Page);
    866: Result := 'cp866';
    874, 1250..1258: Result := 'windows-' + IntToStr(Page);
    28591..28606: Result := 'iso-8859-' + IntToStr(Page - 28590);
  else
    Result := '';
  end;
end;

function CodePageNameToCodePage(const Name: string): TSystemCodePage;
var
  Page: TSystemCodePage;
begin
  if SameText(Name, 'utf8') then Exit(CP_UTF8);
  if SameText(Copy(Name, 1, 2), 'cp') then Exit(StrToIntDef(Copy(Name, 3), CP_NONE));
  if Name <> '' then
    for Page := 1 to CP_UTF8 do
      if SameText(CodePageToCodePageName(Page), Name) then Exit(Page);
  Result := CP_NONE;
end;

function UnicodeUpperCase(const S: UnicodeString): UnicodeString; begin Result := UpCase(S) end;
function UnicodeLowerCase(const S: UnicodeString): UnicodeString; begin Result := SysWide.LowerCase(S) end;
function UnicodeCompareStr(const A, B: UnicodeString): PtrInt; begin Result := Ord(A > B) - Ord(A < B) end;
function UnicodeCompareText(const A, B: UnicodeString): PtrInt; begin Result := UnicodeCompareStr(UpCase(A), UpCase(B)) end;
function UnicodeSameStr(const A, B: UnicodeString): Boolean; begin Result := A = B end;
function UnicodeSameText(const A, B: UnicodeString): Boolean; begin Result := UpCase(A) = UpCase(B) end;

{ Format counts bytes, so each unit beyond ASCII passes through it as one byte, a stand-in. Where there
  are more kinds of them than bytes to spare, the others take four bytes, and widths count those. }
function UnicodeFormat(const Template: UnicodeString; const Args: array of const): UnicodeString;
const
  Escape = #255;
var
  Meanings: UnicodeString;
  Narrow: array of TVarRec;
  Texts: array of AnsiString;
  Formatted: AnsiString;
  I: SizeInt;

  function Disguised(const S: UnicodeString): AnsiString;
  var
    C: WideChar;
  begin
    Result := '';
    for C in S do
    begin
      if (C > #127) and (Pos(C, Meanings) = 0) and (Length(Meanings) < 127) then Meanings := Meanings + C;
      if C <= #127 then
        Result := Result + Chr(Ord(C))
      else if Pos(C, Meanings) > 0 then
        Result := Result + Chr(127 + Pos(C, Meanings))
      else
        Result := Result + Escape + Chr(128 + Ord(C) shr 12) + Chr(128 + Ord(C) shr 6 and 63) + Chr(128 + Ord(C) and 63);
    end;
  end;

begin
  SetLength(Narrow, Length(Args));
  SetLength(Texts, Length(Args));
  for I := 0 to High(Args) do
  begin
    Narrow[I] := Args[I];
    case Args[I].VType of
      vtWideChar: Texts[I] := Disguised(Args[I].VWideChar);
      vtPWideChar: Texts[I] := Disguised(Args[I].VPWideChar);
      vtUnicodeString: Texts[I] := Disguised(UnicodeString(Args[I].VUnicodeString));
      vtAnsiString: Texts[I] := Disguised(AnsiString(Args[I].VAnsiString));
      vtChar, vtString, vtPChar: Texts[I] := Disguised(Format('%s', [Args[I]]));
    else
      Continue;
    end;
    Narrow[I].VType := vtAnsiString;
    Narrow[I].VAnsiString := Pointer(Texts[I]);
  end;
  Formatted := Format(Disguised(Template), Narrow);
  Result := '';
  I := 1;
  while I <= Length(Formatted) do
  begin
    if (Formatted[I] = Escape) and (I + 3 <= Length(Formatted)) then
    begin
      Result := Result + WideChar((Ord(Formatted[I + 1]) and 15) shl 12 + (Ord(Formatted[I + 2]) and 63) shl 6 +
        Ord(Formatted[I + 3]) and 63);
      Inc(I, 3);
    end
    else if Formatted[I] > #127 then
      Result := Result + Copy(Meanings, Ord(Formatted[I]) - 127, 1)
    else
      Result := Result + Formatted[I];
    Inc(I);
  end;
end;

function UnicodeStringReplace(const S, Old, New: UnicodeString; Flags: TReplaceFlags): UnicodeString;
var
  Searched, Wanted: UnicodeString;
  Start, Found: SizeInt;
begin
  if rfIgnoreCase in Flags then Searched := UpCase(S) else Searched := S;
  if rfIgnoreCase in Flags then Wanted := UpCase(Old) else Wanted := Old;
  Result := '';
  Start := 1;
  repeat
    Found := Pos(Wanted, Searched, Start);
    if Found = 0 then Break;
    Result := Result + Copy(S, Start, Found - Start) + New;
    Start := Found + Length(Old);
  until not (rfReplaceAll in Flags);
  Result := Result + Copy(S, Start);
end;

function WideUpperCase(const S: UnicodeString): UnicodeString; begin Result := UnicodeUpperCase(S) end;
function WideLowerCase(const S: UnicodeString): UnicodeString; begin Result := UnicodeLowerCase(S) end;
function WideCompareStr(const A, B: UnicodeString): PtrInt; begin Result := UnicodeCompareStr(A, B) end;
function WideCompareText(const A, B: UnicodeString): PtrInt; begin Result := UnicodeCompareText(A, B) end;
function WideSameStr(const A, B: UnicodeString): Boolean; begin Result := A = B end;
function WideSameText(const A, B: UnicodeString): Boolean; begin Result := UnicodeSameText(A, B) end;

function WideFormat(const Template: UnicodeString; const Args: array of const): UnicodeString;
begin
  Result := UnicodeFormat(Template, Args);
end;

function WideStringReplace(const S, Old, New: UnicodeString; Flags: TReplaceFlags): UnicodeString;
begin
  Result := UnicodeStringReplace(S, Old, New, Flags);
end;

finalization
  FreeStandardEncodings;
end.
