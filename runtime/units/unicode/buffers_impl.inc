function WideStrAlloc(Count: Cardinal): PWideChar; begin Result := AllocMem(2 * Count) end;
procedure StrDispose(P: PWideChar); begin FreeMem(P) end;
function StrNew(P: PWideChar): PWideChar; begin if (P = nil) or (P^ = #0) then Result := nil else Result := StrCopy(WideStrAlloc(StrLen(P) + 1), P) end;
function StrLCopy(Dest, Source: PWideChar; Limit: SizeInt): PWideChar; begin Result := StrPLCopy(Dest, Source, Limit) end;
function StrLCat(Dest, Source: PWideChar; Limit: SizeInt): PWideChar; begin Result := StrPLCopy(Dest, UnicodeString(Dest) + Source, Limit) end;
function StrMove(Dest, Source: PWideChar; Count: SizeInt): PWideChar; begin Move(Source^, Dest^, 2 * Count); Result := Dest end;
function StrLComp(A, B: PWideChar; Limit: SizeInt): SizeInt; begin Result := StrComp(PWideChar(Copy(A, 1, Limit)), PWideChar(Copy(B, 1, Limit))) end;
function StrLIComp(A, B: PWideChar; Limit: SizeInt): SizeInt; begin Result := StrIComp(PWideChar(Copy(A, 1, Limit)), PWideChar(Copy(B, 1, Limit))) end;
function StrUpper(P: PWideChar): PWideChar; begin Result := StrPCopy(P, UpperCase(UnicodeString(P))) end;
function StrLower(P: PWideChar): PWideChar; begin Result := StrPCopy(P, LowerCase(UnicodeString(P))) end;

function StrRScan(P: PWideChar; C: WideChar): PWideChar;
begin
  Result := StrEnd(P);
  while Result^ <> C do
    if Result = P then Exit(nil) else Dec(Result);
end;

function IsLeadChar(C: WideChar): Boolean; begin Result := (C >= #$D800) and (C <= #$DFFF) end;
procedure UnicodeFmtStr(var S: UnicodeString; const Template: UnicodeString; const Args: array of const); begin S := UnicodeFormat(Template, Args) end;
procedure WideFmtStr(var S: WideString; const Template: UnicodeString; const Args: array of const); begin S := UnicodeFormat(Template, Args) end;
function GetFileAsString(const Path: string; Encoding: TEncoding): string; begin Result := Encoding.GetAnsiString(GetFileContents(Path)) end;
