type
  { The compiler makes a list of these, which ends with one that has no home. }
  PResourceString = ^TResourceString;
  TResourceString = record
    Name, Original: AnsiString;
    Home: PResStringRec;
  end;

function Hash(const S: AnsiString): LongWord;
var
  C: Char;
begin
  Result := 0;
  for C in S do
  begin
    Result := Result shl 4 + Ord(C);
    Result := (Result xor (Result shr 24 and $F0)) and $0FFFFFFF;
  end;
  if Result = 0 then Result := High(LongWord);
end;

function LoadResString(Resource: PResStringRec): AnsiString; begin Result := Resource^ end;

procedure TranslateThoseNamed(const Start: AnsiString; Translate: TResourceIterator; Arg: Pointer);
var
  Each: PResourceString;
  Translation: AnsiString;
begin
  Each := ResourceStringList;
  while Each^.Home <> nil do
  begin
    if Copy(Each^.Name, 1, Length(Start)) = Start then
    begin
      Translation := Translate(Each^.Name, Each^.Original, LongInt(Hash(Each^.Original)), Arg);
      if Translation <> '' then Each^.Home^ := Translation;
    end;
    Inc(Each);
  end;
end;

procedure SetResourceStrings(Translate: TResourceIterator; Arg: Pointer); begin TranslateThoseNamed('', Translate, Arg) end;

procedure SetUnitResourceStrings(const UnitName: string; Translate: TResourceIterator; Arg: Pointer);
begin
  TranslateThoseNamed(LowerCase(UnitName) + '.', Translate, Arg);
end;

procedure ResetResourceTables;
var
  Each: PResourceString;
begin
  Each := ResourceStringList;
  while Each^.Home <> nil do
  begin
    if Each^.Home^ <> Each^.Original then Each^.Home^ := Each^.Original;
    Inc(Each);
  end;
end;

procedure FinalizeResourceTables; begin ResetResourceTables end;
