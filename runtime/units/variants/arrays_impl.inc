function VarTypeIsValidArrayType(const Kind: TVarType): Boolean; begin Result := Kind in [varSmallInt..varUnknown, varShortInt..varQWord] end;

function VarTypeIsValidElementType(const Kind: TVarType): Boolean;
var
  Handler: TCustomVariantType;
begin
  Result := (Kind and not (varByRef or varArray) in [varEmpty..varUnknown, varShortInt..varQWord]) or FindCustomVariantType(Kind, Handler);
end;

function VarIsArray(const A: Variant; FollowsReferences: Boolean): Boolean;
begin
  Result := (VarType(A) and varArray <> 0) or FollowsReferences and (Direct(A).VType and varArray <> 0);
end;

function VarArrayAsPSafeArray(const A: Variant): PVarArray;
begin
  if not VarIsArray(A) then VarInvalidArgError;
  Result := Direct(A).VArray;
end;

function VarArrayCreate(const Bounds: PVarArrayBoundArray; Dimensions: SizeInt; Kind: TVarType): Variant;
var
  A: PVarArray;
  Size: Extended;
  I: LongInt;
begin
  Size := PayloadSize(Kind);
  for I := 0 to Dimensions - 1 do
    if PVarArrayBound(Bounds)[I].ElementCount < 0 then VarArrayCreateError else Size := Size * PVarArrayBound(Bounds)[I].ElementCount;
  if (Dimensions < 1) or (Dimensions > 64) or (Size > 1e15) or not (VarTypeIsValidArrayType(Kind) or IsText(Kind)) then VarArrayCreateError;
  A := AllocMem(HeaderSize(Dimensions));
  A^.DimCount := Dimensions;
  A^.Flags := Kind;
  A^.ElementSize := PayloadSize(Kind);
  for I := 1 to Dimensions do BoundOf(A, I)^ := PVarArrayBound(Bounds)[I - 1];
  A^.Data := AllocMem(Trunc(Size));
  TVarData(Result).VType := varArray or Kind;
  TVarData(Result).VArray := A;
end;

function VarArrayCreate(const Bounds: array of SizeInt; Kind: TVarType): Variant;
var
  Pairs: array of TVarArrayBound;
  I: SizeInt;
begin
  if Odd(Length(Bounds)) then VarArrayCreateError;
  SetLength(Pairs, Length(Bounds) div 2);
  for I := 0 to High(Pairs) do
  begin
    Pairs[I].LowBound := Bounds[2 * I];
    Pairs[I].ElementCount := Bounds[2 * I + 1] - Bounds[2 * I] + 1;
  end;
  Result := VarArrayCreate(Pointer(Pairs), Length(Pairs), Kind);
end;

function VarArrayOf(const Values: array of Variant): Variant;
var
  I: SizeInt;
begin
  Result := VarArrayCreate([0, High(Values)], varVariant);
  for I := 0 to High(Values) do PVariant(TVarData(Result).VArray^.Data)[I] := Values[I];
end;

function VarArrayDimCount(const A: Variant): LongInt; begin if VarIsArray(A) then Result := Direct(A).VArray^.DimCount else Result := 0 end;
function VarArrayLowBound(const A: Variant; Dimension: LongInt): LongInt; begin Result := BoundOf(VarArrayAsPSafeArray(A), Dimension)^.LowBound end;

function VarArrayHighBound(const A: Variant; Dimension: LongInt): LongInt;
begin
  with BoundOf(VarArrayAsPSafeArray(A), Dimension)^ do Result := LowBound + ElementCount - 1;
end;

function VarArrayLock(const A: Variant): Pointer;
begin
  Inc(VarArrayAsPSafeArray(A)^.LockCount);
  Result := Direct(A).VArray^.Data;
end;

procedure VarArrayUnlock(const A: Variant); begin with VarArrayAsPSafeArray(A)^ do if LockCount > 0 then Dec(LockCount) end;

function VarArrayRef(const A: Variant): Variant;
begin
  if not VarIsArray(A) then VarInvalidArgError(VarType(A));
  if VarIsByRef(A) then Result := A else Result := Made(VarType(A) or varByRef, PtrInt(@TVarData(A).VArray));
end;

function ElementKind(const A: Variant): TVarType; begin Result := Direct(A).VType and varTypeMask end;

procedure VarArrayRedim(var A: Variant; HighBound: SizeInt);
var
  Before, After: SizeInt;
  Header: PVarArray;
begin
  Header := VarArrayAsPSafeArray(A);
  if Header^.LockCount > 0 then VarArrayLockedError;
  with Header^, BoundOf(Header, Header^.DimCount)^ do
  begin
    if (HighBound < Int64(LowBound) - 1) or (HighBound - LowBound >= MaxLongInt) then VarInvalidArgError;
    Before := ElementCount;
    ElementCount := HighBound - LowBound + 1;
    After := TotalCount(Header);
    ElementCount := Before;
    Before := TotalCount(Header);
    ClearElements(Header, ElementKind(A), After);
    ReallocMem(Data, After * ElementSize);
    FillChar((Data + Before * ElementSize)^, (After - Before) * ElementSize, 0);
    ElementCount := HighBound - LowBound + 1;
  end;
end;

function ElementAddress(const A: Variant; const Indices: array of LongInt): Pointer;
var
  Header: PVarArray;
  Number: SizeInt;
  I: LongInt;
begin
  Header := VarArrayAsPSafeArray(A);
  if Length(Indices) <> Header^.DimCount then VarInvalidArgError;
  Number := 0;
  for I := 0 to High(Indices) do
    with BoundOf(Header, I + 1)^ do
    begin
      if (Indices[I] < LowBound) or (Int64(Indices[I]) - LowBound >= ElementCount) then VarBadIndexError;
      Number := Number * ElementCount + (Indices[I] - LowBound);
    end;
  Result := Header^.Data + Number * Header^.ElementSize;
end;

function VarArrayGet(const A: Variant; const Indices: array of LongInt): Variant;
begin
  VarCopy(Result, Variant(DataAt(ElementAddress(A, Indices), ElementKind(A))));
end;

procedure PutElement(const A: Variant; const Indices: array of LongInt; const Value: Variant);
var
  Address: Pointer;
  Old, Own: Variant;
begin
  Address := ElementAddress(A, Indices);
  Own := VarAsType(Value, ElementKind(A));
  TVarData(Old) := DataAt(Address, ElementKind(A));
  Deposit(Own, Address, ElementKind(A));
end;

procedure VarArrayPut(var A: Variant; const Value: Variant; const Indices: array of LongInt); begin PutElement(A, Indices, Value) end;

property VariantElement[const A: Variant; const Indices: array of LongInt]: Variant read VarArrayGet write PutElement;

{ Dynamic arrays. Each level of one is a dimension. }

type
  TIndices = array of LongInt;

function ElementInfo(Info: PTypeInfo): PTypeInfo; begin Result := GetTypeData(Info)^.ElType2 end;

{ The kind whose payload a value of this type is, or varEmpty. }
function PayloadKind(Info: PTypeInfo): TVarType;
const
  Ordinals: array[TOrdType] of TVarType = (varShortInt, varByte, varSmallInt, varWord, varInteger, varLongWord, varInt64, varQWord);
  Floats: array[TFloatType] of TVarType = (varSingle, varDouble, varEmpty, varInt64, varCurrency);
begin
  case Info^.Kind of
    tkInteger, tkInt64, tkQWord, tkEnumeration, tkBool, tkChar, tkWChar: Result := Ordinals[GetTypeData(Info)^.OrdType];
    tkFloat: if Info = TypeInfo(TDateTime) then Result := varDate else Result := Floats[GetTypeData(Info)^.FloatType];
    tkAString: Result := varString;
    tkUString, tkWString: Result := varOleStr;
    tkInterface: Result := varUnknown;
    tkVariant: Result := varVariant;
  else
    Result := varEmpty;
  end;
end;

procedure FillVariant(const V: Variant; Elements: Pointer; Info: PTypeInfo; const Outer: TIndices);
var
  Address: Pointer;
  Inner: PTypeInfo;
  I: LongInt;
begin
  Inner := ElementInfo(Info);
  for I := 0 to High(TBytes(Elements)) do
  begin
    Address := Elements + I * GetTypeData(Info)^.ElSize;
    if Inner^.Kind = tkDynArray then FillVariant(V, PPointer(Address)^, Inner, Concat(Outer, [I]))
    else if Inner^.Kind = tkSString then PutElement(V, Concat(Outer, [I]), PShortString(Address)^)
    else if PayloadKind(Inner) = varEmpty then PutElement(V, Concat(Outer, [I]), PExtended(Address)^)
    else PutElement(V, Concat(Outer, [I]), Variant(DataAt(Address, PayloadKind(Inner))));
  end;
end;

function VariantOfArray(Elements: Pointer; Info: PTypeInfo): Variant;
var
  Bounds: array of SizeInt;
  Row: Pointer;
  Inner: PTypeInfo;
  Kind: TVarType;
begin
  Row := Elements;
  Inner := Info;
  repeat
    Bounds := Concat(Bounds, [0, High(TBytes(Row))]);
    Inner := ElementInfo(Inner);
    if (Inner^.Kind = tkDynArray) and (Row <> nil) then Row := PPointer(Row)^;
  until Inner^.Kind <> tkDynArray;
  Kind := PayloadKind(Inner);
  case Inner^.Kind of
    tkBool: Kind := varBoolean;
    tkSString, tkAString: Kind := varOleStr;
    tkFloat: if Kind = varEmpty then Kind := varDouble;
  end;
  if Kind = varEmpty then VarCastError;
  Result := VarArrayCreate(Bounds, Kind);
  FillVariant(Result, Elements, Info, nil);
end;

procedure StoreElement(Address: Pointer; Info: PTypeInfo; Value: Variant);
begin
  if Info^.Kind = tkSString then SetString(PShortString(Address)^, PChar(string(Value)), Length(Copy(Value, 1, GetTypeData(Info)^.MaxLength)))
  else if PayloadKind(Info) = varEmpty then PExtended(Address)^ := Value
  else
  begin
    if Info^.Kind = tkBool then Value := Ord(Boolean(Value));
    Value := VarAsType(Value, PayloadKind(Info));
    Deposit(Value, Address, PayloadKind(Info));
  end;
end;


procedure FillArray(var Elements: Pointer; const V: Variant; Info: PTypeInfo; const Outer: TIndices);
var
  Address: Pointer;
  Bound: TVarArrayBound;
  Count: SizeInt;
  I: LongInt;
begin
  Bound := BoundOf(VarArrayAsPSafeArray(V), Length(Outer) + 1)^;
  Count := Bound.ElementCount;
  DynArraySetLength(Elements, Info, 1, @Count);
  for I := 0 to Bound.ElementCount - 1 do
  begin
    Address := Elements + I * GetTypeData(Info)^.ElSize;
    if ElementInfo(Info)^.Kind = tkDynArray then FillArray(PPointer(Address)^, V, ElementInfo(Info), Concat(Outer, [Bound.LowBound + I]))
    else StoreElement(Address, ElementInfo(Info), VarArrayGet(V, Concat(Outer, [Bound.LowBound + I])));
  end;
end;

procedure DynArrayToVariant(var V: Variant; const DynArray: Pointer; Info: Pointer); begin V := VariantOfArray(DynArray, Info) end;

procedure DynArrayFromVariant(var DynArray: Pointer; const V: Variant; Info: Pointer);
begin
  FinalizeArray(@DynArray, Info, 1);
  if not VarIsArray(V) then VarCastError;
  try
    FillArray(DynArray, V, Info, nil);
  except
    FinalizeArray(@DynArray, Info, 1);
    raise;
  end;
end;

function VariantToArray(const V: Variant; Info: PTypeInfo): TBytes; begin DynArrayFromVariant(Pointer(Result), V, Info) end;
