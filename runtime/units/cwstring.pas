{ Makes UTF-8 the system's code page, whatever the locale, and gives the library its Unicode tables.
  FPWideString is another name for this unit. }
unit CWString;

{$mode objfpc}{$H+}

interface

implementation

uses SysWide, SysTables;

{ Bytes that are no text in their page keep all but the case of ASCII. }
function InCase(const S: AnsiString; ToUpper: Boolean): AnsiString;
var
  Units: UnicodeString;
  Changed: RawByteString;
  Bits: Byte = 0;
  C: Char;
begin
  if ToUpper then Result := UpCase(S) else Result := LowerCase(S);
  for C in S do Bits := Bits or Ord(C);
  if Bits < 128 then Exit;
  Units := S;
  if (StringCodePage(S) = CP_ACP) or (StringCodePage(S) = CP_UTF8) then
    if AnsiString(UTF8Encode(Units)) <> S then Exit;
  if ToUpper then Changed := UTF8Encode(UpCase(Units)) else Changed := UTF8Encode(LowerCase(Units));
  SetCodePage(Changed, StringCodePage(S));
  Result := Changed;
end;

function InUpperCase(const S: AnsiString): AnsiString; begin Result := InCase(S, True) end;
function InLowerCase(const S: AnsiString): AnsiString; begin Result := InCase(S, False) end;

initialization
  DefaultSystemCodePage := CP_UTF8;
  DefaultFileSystemCodePage := CP_UTF8;
  DefaultRTLFileSystemCodePage := CP_UTF8;
  UnicodeTables.ChangeCase := @InOtherCase;
  UnicodeTables.UpperHalf := @UpperHalfOfPage;
  WideStringManager.UpperAnsiStringProc := @InUpperCase;
  WideStringManager.LowerAnsiStringProc := @InLowerCase;
end.
