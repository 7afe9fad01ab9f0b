{ Sorting and searching. }

class procedure TArrayHelper.Swap(Left, Right: PT);
var
  Spare: TBytes;
begin
  Spare := PBytes(Left)^;
  PBytes(Left)^ := PBytes(Right)^;
  PBytes(Right)^ := Spare;
end;

class function TArrayHelper.Order(constref Left, Right: T; const Comparer: specialize IComparer<T>): Integer;
begin
  if Comparer = nil then Result := specialize TNatural<T>.Compare(Left, Right) else Result := Comparer.Compare(Left, Right);
end;

{ Hoare's quicksort about the middle item, which leaves equal items in the order that fpc does. Recursing only into the
  smaller part bounds the depth. }
class procedure TArrayHelper.SortBy(First, Last: PT; const Comparer: specialize IComparer<T>);
var
  Up, Down: PT;
  Pivot: TBytes;
begin
  while First < Last do
  begin
    Up := First;
    Down := Last;
    Pivot := PBytes(First + (Last - First) shr 1)^;
    while Up <= Down do
    begin
      while (Up < Last) and (Comparer.Compare(Up^, PT(@Pivot)^) < 0) do Inc(Up);
      while (Down > First) and (Comparer.Compare(Down^, PT(@Pivot)^) > 0) do Dec(Down);
      if Up > Down then Break;
      Swap(Up, Down);
      Inc(Up);
      Dec(Down);
    end;
    if Down - First < Last - Up then begin SortBy(First, Down, Comparer); First := Up end
    else begin SortBy(Up, Last, Comparer); Last := Down end;
  end;
end;

{ Here equal items cannot be told apart, so any method will do. The partition swaps every item, and has no branch
  that depends on the data. Items that equal the pivot are gathered when it turns out to be the least. }
class procedure TArrayHelper.SortNaturally(First, Last: PT);
const
  Few = 12;
var
  Item, Border, Middle: PT;
  IsLess: Boolean;
begin
  while Last - First >= Few do
  begin
    Middle := First + (Last - First) shr 1;
    Item := First + (Last - First) shr 2;
    Border := Middle + (Last - First) shr 2;
    if specialize TNatural<T>.Precedes(Middle^, Item^) then Swap(Middle, Item);
    if specialize TNatural<T>.Precedes(Border^, Middle^) then Swap(Border, Middle);
    if specialize TNatural<T>.Precedes(Middle^, Item^) then Swap(Middle, Item);
    Swap(Middle, Last);
    Border := First;
    Item := First;
    while Item < Last do
    begin
      IsLess := specialize TNatural<T>.Precedes(Item^, Last^);
      Swap(Item, Border);
      Inc(Border, Ord(IsLess));
      Inc(Item);
    end;
    Swap(Border, Last);
    Middle := Border + 1;
    if Border = First then
    begin
      Item := Middle;
      while Item <= Last do
      begin
        if not specialize TNatural<T>.Precedes(First^, Item^) then begin Swap(Item, Middle); Inc(Middle) end;
        Inc(Item);
      end;
    end;
    if Border - First < Last - Middle then begin SortNaturally(First, Border - 1); First := Middle end
    else begin SortNaturally(Middle, Last); Last := Border - 1 end;
  end;
  Border := First;
  while Border < Last do
  begin
    Item := Border;
    while (Item >= First) and specialize TNatural<T>.Precedes(Item[1], Item^) do begin Swap(Item + 1, Item); Dec(Item) end;
    Inc(Border);
  end;
end;

class procedure TArrayHelper.Sort(var Values: array of T); begin Sort(Values, nil, 0, Length(Values)) end;
class procedure TArrayHelper.Sort(var Values: array of T; const Comparer: specialize IComparer<T>); begin Sort(Values, Comparer, 0, Length(Values)) end;

class procedure TArrayHelper.Sort(var Values: array of T; const Comparer: specialize IComparer<T>; Index, Count: SizeInt);
begin
  if (Count <= 1) or (SizeOf(T) = 0) then Exit;
  CheckBelow(Index, Length(Values));
  CheckBelow(Count - 1, Length(Values) - Index);
  if Comparer = nil then SortNaturally(@Values[Index], @Values[Index + Count - 1])
  else SortBy(@Values[Index], @Values[Index + Count - 1], Comparer);
end;

{ The candidate is the item at which the search has ended, and CompareResult tells how that compares with Item. }
class function TArrayHelper.BinarySearch(constref Values: array of T; constref Item: T; out Found: TBinarySearchResult;
  const Comparer: specialize IComparer<T>; Index, Count: SizeInt): Boolean;
var
  Last, Middle: SizeInt;
begin
  Found.FoundIndex := -1;
  Found.CandidateIndex := -1;
  Found.CompareResult := 0;
  if Count <= 0 then Exit(False);
  CheckBelow(Index, Length(Values));
  CheckBelow(Count - 1, Length(Values) - Index);
  Last := Index + Count - 1;
  repeat
    Middle := (Index + Last) shr 1;
    Found.CompareResult := Order(Values[Middle], Item, Comparer);
    if (Found.CompareResult = 0) or (Index = Last) then Break;
    if Found.CompareResult < 0 then Index := Middle + 1 else Last := Middle;
  until False;
  Found.CandidateIndex := Middle;
  Result := Found.CompareResult = 0;
  if Result then Found.FoundIndex := Middle;
end;

class function TArrayHelper.BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
  const Comparer: specialize IComparer<T>; Index, Count: SizeInt): Boolean;
var
  Found: TBinarySearchResult;
begin
  Result := BinarySearch(Values, Item, Found, Comparer, Index, Count);
  FoundIndex := Found.FoundIndex;
end;

class function TArrayHelper.BinarySearch(constref Values: array of T; constref Item: T; out Found: TBinarySearchResult;
  const Comparer: specialize IComparer<T>): Boolean;
begin
  Result := BinarySearch(Values, Item, Found, Comparer, 0, Length(Values));
end;

class function TArrayHelper.BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
  const Comparer: specialize IComparer<T>): Boolean;
begin
  Result := BinarySearch(Values, Item, FoundIndex, Comparer, 0, Length(Values));
end;
