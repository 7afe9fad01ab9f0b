{ The list of untyped items. }

constructor TFPSList.Create(AItemSize: Integer); begin FItemSize := AItemSize end;

destructor TFPSList.Destroy;
begin
  Clear;
  FreeMem(FList);
  inherited;
end;

class function TFPSList.ItemIsManaged: Boolean; begin Result := False end;
class procedure TFPSList.Error(const Msg: string; Data: PtrInt); begin raise EListError.CreateFmt(Msg, [Data]) end;
procedure TFPSList.RaiseIndexError(Index: Integer); begin Error('List index (%d) out of bounds', Index) end;

procedure TFPSList.CheckIndex(AIndex: Integer);
begin
  if LongWord(AIndex) >= LongWord(FCount) then RaiseIndexError(AIndex);
end;

function TFPSList.InternalGet(Index: Integer): Pointer; begin Result := FList + SizeInt(Index) * FItemSize end;
procedure TFPSList.InternalPut(Index: Integer; NewItem: Pointer); begin CopyItem(NewItem, InternalGet(Index)) end;
procedure TFPSList.CopyItem(Src, Dest: Pointer); begin System.Move(Src^, Dest^, FItemSize) end;
procedure TFPSList.CopyItems(Src, Dest: Pointer; ACount: Integer); begin System.Move(Src^, Dest^, SizeInt(ACount) * FItemSize) end;
procedure TFPSList.Deref(Item: Pointer); begin end;

procedure TFPSList.Deref(FromIndex, ToIndex: Integer);
var
  Index: Integer;
begin
  for Index := FromIndex to ToIndex do Deref(InternalGet(Index));
end;

function TFPSList.Get(Index: Integer): Pointer;
begin
  CheckIndex(Index);
  Result := InternalGet(Index);
end;

procedure TFPSList.Put(Index: Integer; Item: Pointer);
begin
  Deref(Get(Index));
  InternalPut(Index, Item);
end;

function TFPSList.GetFirst: Pointer; begin if FCount = 0 then Result := nil else Result := FList end;
function TFPSList.GetLast: Pointer; begin if FCount = 0 then Result := nil else Result := InternalGet(FCount - 1) end;
procedure TFPSList.SetFirst(const Value: Pointer); begin Put(0, Value) end;
procedure TFPSList.SetLast(const Value: Pointer); begin Put(FCount - 1, Value) end;

procedure TFPSList.SetCapacity(NewCapacity: Integer);
begin
  if (NewCapacity < FCount) or (NewCapacity > MaxListSize) then Error('List capacity (%d) exceeded.', NewCapacity);
  if NewCapacity = FCapacity then Exit;
  ReAllocMem(Pointer(FList), (SizeInt(NewCapacity) + 1) * FItemSize);
  if NewCapacity > FCapacity then
    FillChar(InternalGet(FCapacity)^, (SizeInt(NewCapacity) + 1 - FCapacity) * FItemSize, 0);
  FCapacity := NewCapacity;
end;

function TFPSList.Expand: TFPSList;
begin
  Result := Self;
  if FCount = FCapacity then
    case FCapacity of
      0..3: SetCapacity(FCapacity + 4);
      4..8: SetCapacity(FCapacity + 8);
      9..127: SetCapacity(FCapacity + 16);
    else
      SetCapacity(FCapacity + 16 + FCapacity div 4);
    end;
end;

procedure TFPSList.SetCount(NewCount: Integer);
begin
  if (NewCount < 0) or (NewCount > MaxListSize) then Error('List count (%d) out of bounds.', NewCount);
  if NewCount > FCapacity then SetCapacity(NewCount);
  if NewCount < FCount then
  begin
    Deref(NewCount, FCount - 1);
    FillChar(InternalGet(NewCount)^, SizeInt(FCount - NewCount) * FItemSize, 0);
  end;
  FCount := NewCount;
end;

procedure TFPSList.Clear;
begin
  SetCount(0);
  SetCapacity(0);
end;

function TFPSList.Add(Item: Pointer): Integer;
begin
  Result := FCount;
  Insert(Result, Item);
end;

function TFPSList.Insert(Index: Integer): Pointer;
begin
  if Index <> FCount then CheckIndex(Index);
  Expand;
  Result := InternalGet(Index);
  if Index < FCount then
  begin
    System.Move(Result^, InternalGet(Index + 1)^, SizeInt(FCount - Index) * FItemSize);
    FillChar(Result^, FItemSize, 0);
  end;
  Inc(FCount);
end;

procedure TFPSList.Insert(Index: Integer; Item: Pointer); begin CopyItem(Item, Insert(Index)) end;

procedure TFPSList.AddList(Obj: TFPSList);
var
  Index: Integer;
begin
  if Obj.FItemSize <> FItemSize then Error('Incompatible item size in source list', 0);
  SetCapacity(FCapacity + Obj.FCount);
  for Index := 0 to Obj.FCount - 1 do Add(Obj.InternalGet(Index));
end;

procedure TFPSList.Assign(Obj: TFPSList);
begin
  if Obj.FItemSize = FItemSize then Clear;
  AddList(Obj);
end;

{ The count no longer includes these items. }
procedure TFPSList.CloseGap(First, Number: Integer);
begin
  System.Move(InternalGet(First + Number)^, InternalGet(First)^, SizeInt(FCount - First) * FItemSize);
  FillChar(InternalGet(FCount)^, SizeInt(Number) * FItemSize, 0);
  if (FCapacity > 256) and (FCount < FCapacity div 4) then SetCapacity(FCapacity div 2);
end;

procedure TFPSList.Delete(Index: Integer); begin DeleteRange(Index, Index) end;

procedure TFPSList.DeleteRange(IndexFrom, IndexTo: Integer);
begin
  CheckIndex(IndexTo);
  CheckIndex(IndexFrom);
  if IndexFrom > IndexTo then Exit;
  Dec(FCount, IndexTo - IndexFrom + 1);
  Deref(IndexFrom, IndexTo);
  CloseGap(IndexFrom, IndexTo - IndexFrom + 1);
end;

function TFPSList.IndexOf(Item: Pointer): Integer;
begin
  for Result := 0 to FCount - 1 do
    if CompareByte(InternalGet(Result)^, Item^, FItemSize) = 0 then Exit;
  Result := -1;
end;

function TFPSList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

procedure TFPSList.Extract(Item: Pointer; ResultPtr: Pointer);
var
  Index: Integer;
begin
  Index := IndexOf(Item);
  if Index < 0 then
    FillChar(ResultPtr^, FItemSize, 0)
  else
  begin
    System.Move(InternalGet(Index)^, ResultPtr^, FItemSize);
    FillChar(InternalGet(Index)^, FItemSize, 0);
    Delete(Index);
  end;
end;

procedure TFPSList.InternalExchange(Index1, Index2: Integer);
var
  Spare: Pointer;
begin
  Spare := InternalGet(FCapacity);
  System.Move(InternalGet(Index2)^, Spare^, FItemSize);
  System.Move(InternalGet(Index1)^, InternalGet(Index2)^, FItemSize);
  System.Move(Spare^, InternalGet(Index1)^, FItemSize);
end;

procedure TFPSList.Exchange(Index1, Index2: Integer);
begin
  CheckIndex(Index1);
  CheckIndex(Index2);
  InternalExchange(Index1, Index2);
end;

procedure TFPSList.Move(CurIndex, NewIndex: Integer);
var
  Between: SizeInt;
begin
  System.Move(Get(CurIndex)^, InternalGet(FCapacity)^, FItemSize);
  CheckIndex(NewIndex);
  Between := Abs(SizeInt(NewIndex) - CurIndex) * FItemSize;
  if CurIndex < NewIndex then
    System.Move(InternalGet(CurIndex + 1)^, InternalGet(CurIndex)^, Between)
  else
    System.Move(InternalGet(NewIndex)^, InternalGet(NewIndex + 1)^, Between);
  System.Move(InternalGet(FCapacity)^, InternalGet(NewIndex)^, FItemSize);
end;

{ Drops the items that are all zeros. }
procedure TFPSList.Pack;
var
  Index, Kept: Integer;
begin
  if FCount = 0 then Exit;
  FillChar(InternalGet(FCapacity)^, FItemSize, 0);
  Kept := 0;
  for Index := 0 to FCount - 1 do
    if CompareByte(InternalGet(Index)^, InternalGet(FCapacity)^, FItemSize) = 0 then
      Deref(InternalGet(Index))
    else
    begin
      System.Move(InternalGet(Index)^, InternalGet(Kept)^, FItemSize);
      Inc(Kept);
    end;
  FillChar(InternalGet(Kept)^, SizeInt(FCount - Kept) * FItemSize, 0);
  FCount := Kept;
end;

{ Hoare's quicksort about the middle item, which is followed by its index as it moves. Recursing only into the
  smaller part bounds the depth. }
procedure TFPSList.QuickSort(L, R: Integer; Compare: TFPSListCompareFunc);
var
  Up, Down, Pivot: Integer;
begin
  while L < R do
  begin
    Up := L;
    Down := R;
    Pivot := (L + R) div 2;
    while Up <= Down do
    begin
      while (Up < R) and (Compare(InternalGet(Pivot), InternalGet(Up)) > 0) do Inc(Up);
      while (Down > L) and (Compare(InternalGet(Pivot), InternalGet(Down)) < 0) do Dec(Down);
      if Up > Down then Break;
      InternalExchange(Up, Down);
      if (Pivot = Up) or (Pivot = Down) then Pivot := Up + Down - Pivot;
      Inc(Up);
      Dec(Down);
    end;
    if Down - L < R - Up then begin QuickSort(L, Down, Compare); L := Up end
    else begin QuickSort(Up, R, Compare); R := Down end;
  end;
end;

procedure TFPSList.Sort(Compare: TFPSListCompareFunc); begin QuickSort(0, FCount - 1, Compare) end;
