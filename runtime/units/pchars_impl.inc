function StrPas(P: PChar): AnsiString; begin Result := P end;
function StrEnd(P: PChar): PChar; begin Result := P + StrLen(P) end;

function StrLCopy(Dest, Source: PChar; Limit: SizeInt): PChar;
var
  Count: SizeInt;
begin
  Count := 0;
  while (Count < Limit) and (Source[Count] <> #0) do Inc(Count);
  Result := StrMove(Dest, Source, Count);
  Dest[Count] := #0;
end;

function StrMove(Dest, Source: PChar; Count: SizeInt): PChar;
begin
  Move(Source^, Dest^, Count);
  Result := Dest;
end;

function StrCopy(Dest, Source: PChar): PChar; begin Result := StrMove(Dest, Source, StrLen(Source) + 1) end;
function StrECopy(Dest, Source: PChar): PChar; begin Result := StrEnd(StrCopy(Dest, Source)) end;
function StrPCopy(Dest: PChar; const Source: AnsiString): PChar; begin Result := StrCopy(Dest, PChar(Source)) end;

function StrPLCopy(Dest: PChar; const Source: AnsiString; Limit: SizeInt): PChar;
begin
  Result := StrLCopy(Dest, PChar(Source), Limit);
end;

function StrCat(Dest, Source: PChar): PChar; begin Result := StrLCat(Dest, Source, High(SizeInt)) end;

function StrLCat(Dest, Source: PChar; Limit: SizeInt): PChar;
begin
  StrLCopy(StrEnd(Dest), Source, Limit - StrLen(Dest));
  Result := Dest;
end;

function ComparePChars(A, B: PChar; Limit: SizeInt; IgnoreCase: Boolean): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 0 to Limit - 1 do
  begin
    if IgnoreCase then Result := Ord(UpCase(A[I])) - Ord(UpCase(B[I])) else Result := Ord(A[I]) - Ord(B[I]);
    if (Result <> 0) or (A[I] = #0) then Exit;
  end;
end;

function StrComp(A, B: PChar): SizeInt; begin Result := ComparePChars(A, B, High(SizeInt), False) end;
function StrIComp(A, B: PChar): SizeInt; begin Result := ComparePChars(A, B, High(SizeInt), True) end;
function StrLComp(A, B: PChar; Limit: SizeInt): SizeInt; begin Result := ComparePChars(A, B, Limit, False) end;
function StrLIComp(A, B: PChar; Limit: SizeInt): SizeInt; begin Result := ComparePChars(A, B, Limit, True) end;

function StrScan(P: PChar; C: Char): PChar;
begin
  Result := P;
  while Result^ <> C do
    if Result^ = #0 then Exit(nil) else Inc(Result);
end;

function StrRScan(P: PChar; C: Char): PChar;
begin
  Result := StrEnd(P);
  while Result^ <> C do
    if Result = P then Exit(nil) else Dec(Result);
end;

function StrPos(P, Part: PChar): PChar;
var
  Position: SizeInt;
begin
  Position := Pos(Part, P);
  if Position = 0 then Result := nil else Result := P + Position - 1;
end;

function StrUpper(P: PChar): PChar; begin Result := StrPCopy(P, UpCase(StrPas(P))) end;
function StrLower(P: PChar): PChar; begin Result := StrPCopy(P, System.LowerCase(StrPas(P))) end;
function StrAlloc(Size: SizeInt): PChar; begin Result := AllocMem(Size) end;

function StrNew(P: PChar): PChar;
begin
  if StrLen(P) = 0 then Result := nil else Result := StrCopy(StrAlloc(StrLen(P) + 1), P);
end;

procedure StrDispose(P: PChar); begin FreeMem(P) end;
