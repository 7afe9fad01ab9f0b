{ The generic lists. }

constructor TFPGListEnumerator.Create(AList: TFPSList);
begin
  FList := AList;
  FPosition := -1;
end;

function TFPGListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.FCount;
end;

function TFPGListEnumerator.GetCurrent: T;
begin
  FList.CheckIndex(FPosition);
  Result := T(FList.InternalGet(FPosition)^);
end;

constructor TFPGList.Create; begin inherited Create(SizeOf(T)) end;
class function TFPGList.ItemIsManaged: Boolean; begin Result := IsManagedType(T) end;
procedure TFPGList.CopyItem(Src, Dest: Pointer); begin PT(Dest)^ := PT(Src)^ end;
procedure TFPGList.Deref(Item: Pointer); begin Finalize(PT(Item)^) end;
function TFPGList.GetList: PTypeList; begin Result := PTypeList(@FList) end;
function TFPGList.ItemPtrCompare(Item1, Item2: Pointer): Integer; begin Result := FOnCompare(PT(Item1)^, PT(Item2)^) end;
function TFPGList.GetEnumerator: TFPGListEnumeratorSpec; begin Result := TFPGListEnumeratorSpec.Create(Self) end;
function TFPGList.GetFirst: T; begin if FCount = 0 then Result := Default(T) else Result := Get(0) end;
function TFPGList.GetLast: T; begin if FCount = 0 then Result := Default(T) else Result := Get(FCount - 1) end;
procedure TFPGList.SetFirst(const Value: T); begin Put(0, Value) end;
procedure TFPGList.SetLast(const Value: T); begin Put(FCount - 1, Value) end;
procedure TFPGList.AddList(Source: TFPGList); begin inherited AddList(Source) end;
procedure TFPGList.Assign(Source: TFPGList); begin inherited Assign(Source) end;
procedure TFPGList.Insert(Index: Integer; const Item: T); begin PT(inherited Insert(Index))^ := Item end;

function TFPGList.Get(Index: Integer): T;
begin
  CheckIndex(Index);
  Result := PT(FList)[Index];
end;

procedure TFPGList.Put(Index: Integer; const Item: T);
var
  Kept: T;
begin
  CheckIndex(Index);
  Kept := Item;
  Deref(PT(FList) + Index);
  CopyItem(@Kept, PT(FList) + Index);
end;

function TFPGList.Add(const Item: T): Integer;
begin
  Result := FCount;
  if Result = FCapacity then Expand;
  CopyItem(@Item, PT(FList) + Result);
  FCount := Result + 1;
end;

function TFPGList.IndexOf(const Item: T): Integer;
begin
  for Result := 0 to FCount - 1 do
    if PT(FList)[Result] = Item then Exit;
  Result := -1;
end;

function TFPGList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

{ As in fpc, the item is looked for by its bytes, so a string by its address. }
function TFPGList.Extract(const Item: T): T;
var
  Taken: T;
begin
  inherited Extract(@Item, @Taken);
  Result := Taken;
end;

{ TFPSList.QuickSort under the items' type. They change places as bytes, so no reference is counted. }
procedure TFPGList.SortPart(Lowest, Highest: SizeInt);
type
  TBytes = record Bytes: array[0..SizeOf(T) - Ord(SizeOf(T) > 0)] of Byte end;
var
  Up, Down: SizeInt;
  Pivot, Spare: TBytes;
  Item: PT;
begin
  Item := PT(FList);
  while Lowest < Highest do
  begin
    Up := Lowest;
    Down := Highest;
    Pivot := TBytes(Pointer(Item + (Lowest + Highest) div 2)^);
    while Up <= Down do
    begin
      while (Up < Highest) and (FOnCompare(PT(@Pivot)^, Item[Up]) > 0) do Inc(Up);
      while (Down > Lowest) and (FOnCompare(PT(@Pivot)^, Item[Down]) < 0) do Dec(Down);
      if Up > Down then Break;
      Spare := TBytes(Pointer(Item + Up)^);
      TBytes(Pointer(Item + Up)^) := TBytes(Pointer(Item + Down)^);
      TBytes(Pointer(Item + Down)^) := Spare;
      Inc(Up);
      Dec(Down);
    end;
    if Down - Lowest < Highest - Up then begin SortPart(Lowest, Down); Lowest := Up end
    else begin SortPart(Up, Highest); Highest := Down end;
  end;
end;

procedure TFPGList.Sort(Compare: TCompareFunc);
begin
  FOnCompare := Compare;
  if SizeOf(T) > 0 then SortPart(0, FCount - 1);
end;

constructor TFPGObjectList.Create(FreeObjects: Boolean);
begin
  inherited Create;
  FFreeObjects := FreeObjects;
end;

procedure TFPGObjectList.Deref(Item: Pointer); begin if FFreeObjects then TObject(Item^).Free end;
