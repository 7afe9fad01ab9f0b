{ The maps: first that of untyped keys and data. }

constructor TFPSMap.Create(AKeySize: Integer; ADataSize: Integer);
begin
  inherited Create(AKeySize + ADataSize);
  FKeySize := AKeySize;
  FDataSize := ADataSize;
  InitOnPtrCompare;
end;

procedure TFPSMap.InitOnPtrCompare;
begin
  OnKeyPtrCompare := nil;
  OnDataPtrCompare := nil;
end;

procedure TFPSMap.SetOnKeyPtrCompare(Proc: TFPSListCompareFunc);
begin
  if Assigned(Proc) then FOnKeyPtrCompare := Proc else FOnKeyPtrCompare := @BinaryCompareKey;
end;

procedure TFPSMap.SetOnDataPtrCompare(Proc: TFPSListCompareFunc);
begin
  if Assigned(Proc) then FOnDataPtrCompare := Proc else FOnDataPtrCompare := @BinaryCompareData;
end;

function TFPSMap.BinaryCompareKey(Key1, Key2: Pointer): Integer; begin Result := CompareByte(Key1^, Key2^, FKeySize) end;
function TFPSMap.BinaryCompareData(Data1, Data2: Pointer): Integer; begin Result := CompareByte(Data1^, Data2^, FDataSize) end;
procedure TFPSMap.CopyKey(Src, Dest: Pointer); begin System.Move(Src^, Dest^, FKeySize) end;
procedure TFPSMap.CopyData(Src, Dest: Pointer); begin System.Move(Src^, Dest^, FDataSize) end;
function TFPSMap.GetKey(Index: Integer): Pointer; begin Result := Get(Index) end;
function TFPSMap.GetData(Index: Integer): Pointer; begin Result := Get(Index) + FKeySize end;
procedure TFPSMap.PutData(Index: Integer; AData: Pointer); begin CopyData(AData, GetData(Index)) end;
procedure TFPSMap.FailKey(AKey: Pointer); begin Error('Map key (address $%x) does not exist', PtrInt(AKey)) end;
procedure TFPSMap.InsertKey(Index: Integer; AKey: Pointer); begin CopyKey(AKey, Insert(Index)) end;
procedure TFPSMap.Sort; begin inherited Sort(FOnKeyPtrCompare) end;

procedure TFPSMap.RequireSorted(Wanted: Boolean);
const
  Complaints: array[Boolean] of string = ('Operation not allowed on sorted list', 'Cannot use find on unsorted list');
begin
  if FSorted <> Wanted then Error(Complaints[Wanted], 0);
end;

procedure TFPSMap.SetSorted(Value: Boolean);
begin
  if Value and not FSorted then Sort;
  FSorted := Value;
end;

procedure TFPSMap.PutKey(Index: Integer; AKey: Pointer);
begin
  RequireSorted(False);
  CopyKey(AKey, Get(Index));
end;

function TFPSMap.GetKeyData(AKey: Pointer): Pointer;
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then FailKey(AKey);
  Result := GetData(Index);
end;

procedure TFPSMap.PutKeyData(AKey: Pointer; NewData: Pointer);
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then Index := Add(AKey);
  PutData(Index, NewData);
end;

function TFPSMap.AddAt(Index: Integer; IsThere: Boolean; AKey: Pointer): Integer;
begin
  if IsThere and (FDuplicates = dupError) then Error('Duplicates not allowed in this list ($0%x)', 0);
  if not IsThere or (FDuplicates = dupAccept) then CopyKey(AKey, inherited Insert(Index));
  Result := Index;
end;

function TFPSMap.Add(AKey: Pointer): Integer;
var
  IsThere: Boolean;
begin
  Result := FCount;
  IsThere := FSorted and Find(AKey, Result);
  AddAt(Result, IsThere, AKey);
end;

function TFPSMap.Add(AKey, AData: Pointer): Integer;
begin
  Result := Add(AKey);
  PutData(Result, AData);
end;

{ Gives the first item whose key is not smaller. }
function TFPSMap.Find(AKey: Pointer; out Index: Integer): Boolean;
var
  Beyond, Middle, Order: Integer;
begin
  Index := -1;
  RequireSorted(True);
  Result := False;
  Index := 0;
  Beyond := FCount;
  while Index < Beyond do
  begin
    Middle := (Index + Beyond - 1) div 2;
    Order := FOnKeyPtrCompare(InternalGet(Middle), AKey);
    if Order < 0 then Index := Middle + 1 else Beyond := Middle;
    Result := Result or (Order = 0);
    if Result and (FDuplicates <> dupAccept) then Index := Middle;
  end;
end;

function TFPSMap.LinearIndexOf(AKey: Pointer): Integer;
begin
  for Result := 0 to FCount - 1 do
    if FOnKeyPtrCompare(InternalGet(Result), AKey) = 0 then Exit;
  Result := -1;
end;

function TFPSMap.IndexOf(AKey: Pointer): Integer;
begin
  if not FSorted then Result := LinearIndexOf(AKey) else if not Find(AKey, Result) then Result := -1;
end;

function TFPSMap.IndexOfData(AData: Pointer): Integer;
begin
  for Result := 0 to FCount - 1 do
    if FOnDataPtrCompare(GetData(Result), AData) = 0 then Exit;
  Result := -1;
end;

function TFPSMap.Insert(Index: Integer): Pointer;
begin
  RequireSorted(False);
  Result := inherited Insert(Index);
end;

procedure TFPSMap.Insert(Index: Integer; out AKey, AData: Pointer);
begin
  AKey := Insert(Index);
  AData := GetData(Index);
end;

procedure TFPSMap.InsertKeyData(Index: Integer; AKey, AData: Pointer);
begin
  InsertKey(Index, AKey);
  PutData(Index, AData);
end;

function TFPSMap.Remove(AKey: Pointer): Integer;
begin
  Result := IndexOf(AKey);
  if Result >= 0 then Delete(Result);
end;

constructor TFPGMap.Create; begin inherited Create(SizeOf(TKey), SizeOf(TData)) end;
class function TFPGMap.ItemIsManaged: Boolean; begin Result := IsManagedType(TPair) end;
procedure TFPGMap.CopyKey(Src, Dest: Pointer); begin TKey(Dest^) := TKey(Src^) end;
procedure TFPGMap.CopyData(Src, Dest: Pointer); begin TData(Dest^) := TData(Src^) end;
procedure TFPGMap.Deref(Item: Pointer); begin Finalize(PPair(Item)^) end;
function TFPGMap.KeyCustomCompare(Key1, Key2: Pointer): Integer; begin Result := FOnKeyCompare(TKey(Key1^), TKey(Key2^)) end;
function TFPGMap.DataCustomCompare(Data1, Data2: Pointer): Integer; begin Result := FOnDataCompare(TData(Data1^), TData(Data2^)) end;
procedure TFPGMap.PutKey(Index: Integer; const NewKey: TKey); begin inherited PutKey(Index, @NewKey) end;
procedure TFPGMap.PutData(Index: Integer; const NewData: TData); begin inherited PutData(Index, @NewData) end;
procedure TFPGMap.AddOrSetData(const AKey: TKey; const AData: TData); begin PutKeyData(AKey, AData) end;
function TFPGMap.IndexOfData(const AData: TData): Integer; begin Result := inherited IndexOfData(@AData) end;
procedure TFPGMap.InsertKey(Index: Integer; const AKey: TKey); begin inherited InsertKey(Index, @AKey) end;
procedure TFPGMap.InsertKeyData(Index: Integer; const AKey: TKey; const AData: TData); begin inherited InsertKeyData(Index, @AKey, @AData) end;

procedure TFPGMap.CopyItem(Src, Dest: Pointer);
begin
  CopyKey(Src, Dest);
  CopyData(Src + SizeOf(TKey), Dest + SizeOf(TKey));
end;

procedure TFPGMap.InitOnPtrCompare;
begin
  OnKeyCompare := nil;
  OnDataCompare := nil;
end;

procedure TFPGMap.SetOnKeyCompare(NewCompare: TKeyCompareFunc);
begin
  FOnKeyCompare := NewCompare;
  if Assigned(NewCompare) then OnKeyPtrCompare := @KeyCustomCompare else OnKeyPtrCompare := @KeyCompare;
end;

procedure TFPGMap.SetOnDataCompare(NewCompare: TDataCompareFunc);
begin
  FOnDataCompare := NewCompare;
  if Assigned(NewCompare) then OnDataPtrCompare := @DataCustomCompare else OnDataPtrCompare := nil;
end;

function TFPGMap.KeyCompare(Key1, Key2: Pointer): Integer;
begin
  if TKey(Key1^) < TKey(Key2^) then Result := -1 else Result := Ord(TKey(Key1^) > TKey(Key2^));
end;

function TFPGMap.HasNaturalOrder: Boolean;
var
  Natural: TFPSListCompareFunc;
begin
  Natural := @KeyCompare;
  Result := TMethod(FOnKeyPtrCompare).Code = TMethod(Natural).Code;
end;

function TFPGMap.GetKey(Index: Integer): TKey;
begin
  CheckIndex(Index);
  Result := PPair(FList)[Index].Key;
end;

function TFPGMap.GetData(Index: Integer): TData;
begin
  CheckIndex(Index);
  Result := PPair(FList)[Index].Data;
end;

function TFPGMap.Find(const AKey: TKey; out Index: Integer): Boolean;
var
  Start, Beyond, Middle: SizeInt;
begin
  if not (FSorted and HasNaturalOrder) then Exit(inherited Find(@AKey, Index));
  Start := 0;
  Beyond := FCount;
  while Start < Beyond do
  begin
    Middle := (Start + Beyond) shr 1;
    if PPair(FList)[Middle].Key < AKey then Start := Middle + 1 else Beyond := Middle;
  end;
  Index := Start;
  Result := (Start < FCount) and not (PPair(FList)[Start].Key > AKey);
  { Among equal keys that were there before the sorting, the general search says which one is meant. }
  if Result and (Start + 1 < FCount) and not (PPair(FList)[Start + 1].Key > AKey) then inherited Find(@AKey, Index);
end;

function TFPGMap.IndexOf(const AKey: TKey): Integer;
begin
  if FSorted then
  begin
    if Find(AKey, Result) then Exit;
  end
  else if not HasNaturalOrder then
    Exit(LinearIndexOf(@AKey))
  else
    for Result := 0 to FCount - 1 do
      if not ((PPair(FList)[Result].Key < AKey) or (PPair(FList)[Result].Key > AKey)) then Exit;
  Result := -1;
end;

function TFPGMap.Add(const AKey: TKey): Integer;
var
  IsThere: Boolean;
begin
  Result := FCount;
  IsThere := FSorted and Find(AKey, Result);
  AddAt(Result, IsThere, @AKey);
end;

function TFPGMap.Add(const AKey: TKey; const AData: TData): Integer;
begin
  Result := Add(AKey);
  PutData(Result, AData);
end;

function TFPGMap.GetKeyData(const AKey: TKey): TData;
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then FailKey(@AKey);
  Result := PPair(FList)[Index].Data;
end;

procedure TFPGMap.PutKeyData(const AKey: TKey; const NewData: TData);
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then Index := Add(AKey);
  PutData(Index, NewData);
end;

function TFPGMap.TryGetData(const AKey: TKey; out AData: TData): Boolean;
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  Result := Index >= 0;
  if Result then AData := PPair(FList)[Index].Data else AData := Default(TData);
end;

function TFPGMap.Remove(const AKey: TKey): Integer;
begin
  Result := IndexOf(AKey);
  if Result >= 0 then Delete(Result);
end;

constructor TFPGMapObject.Create(AFreeObjects: Boolean);
begin
  inherited Create;
  FFreeObjects := AFreeObjects;
end;

procedure TFPGMapObject.CopyData(Src, Dest: Pointer);
begin
  if FFreeObjects then TObject(Dest^).Free;
  inherited;
end;

procedure TFPGMapObject.Deref(Item: Pointer);
begin
  inherited;
  if FFreeObjects then TObject((Item + SizeOf(TKey))^).Free;
end;
