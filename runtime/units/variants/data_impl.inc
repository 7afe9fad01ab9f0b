{ Making, copying and clearing. A value that is not a variant itself is a "payload": the bytes from VInt64 on. }

function PayloadSize(Kind: TVarType): LongInt;
begin
  case Kind of
    varShortInt, varByte: Result := 1;
    varSmallInt, varWord, varBoolean: Result := 2;
    varInteger, varLongWord, varSingle, varError: Result := 4;
    varVariant: Result := SizeOf(TVarData);
  else
    Result := 8;
  end;
end;

{ The value of that kind at an address. It is only borrowed. }
function DataAt(Address: Pointer; Kind: TVarType): TVarData;
begin
  if Kind = varVariant then Exit(PVarData(Address)^);
  Result := Default(TVarData);
  Result.VType := Kind;
  Move(Address^, Result.VInt64, PayloadSize(Kind));
end;

{ What a variant holds or refers to, borrowed. }
function Direct(const V: Variant): TVarData;
begin
  Result := TVarData(V);
  while Result.VType and varByRef <> 0 do Result := DataAt(Result.VPointer, Result.VType xor varByRef);
end;

function FindVarData(const V: Variant): PVarData;
begin
  Result := @V;
  while Result^.VType = varVariant or varByRef do Result := Result^.VPointer;
end;

function Made(Kind: TVarType; Payload: Int64): Variant; inline;
begin
  TVarData(Result).VType := Kind;
  TVarData(Result).VInt64 := Payload;
end;

function BoundOf(A: PVarArray; Dimension: LongInt): PVarArrayBound;
begin
  if (Dimension < 1) or (Dimension > A^.DimCount) then VarBadIndexError;
  Result := PVarArrayBound(@A^.Bounds) + (A^.DimCount - Dimension);
end;

function TotalCount(A: PVarArray): SizeInt;
var
  Dimension: LongInt;
begin
  Result := 1;
  for Dimension := 1 to A^.DimCount do Result := Result * BoundOf(A, Dimension)^.ElementCount;
end;

function HeaderSize(Dimensions: SizeInt): SizeInt; begin Result := SizeOf(TVarArray) + (Dimensions - 1) * SizeOf(TVarArrayBound) end;

function OwnsMemory(Kind: TVarType): Boolean;
begin
  Result := (Kind in [varOleStr, varDispatch, varVariant, varUnknown]) or (Kind >= varString);
end;

procedure ClearElements(A: PVarArray; Kind: TVarType; First: SizeInt);
var
  Element: TVarData;
  I: SizeInt;
begin
  if OwnsMemory(Kind) then
    for I := First to TotalCount(A) - 1 do
    begin
      Element := DataAt(A^.Data + I * A^.ElementSize, Kind);
      VarClear(Variant(Element));
    end;
end;

{ Moves a value to memory that holds none. }
procedure Deposit(var Value: Variant; Address: Pointer; Kind: TVarType);
begin
  if Kind = varVariant then PVarData(Address)^ := TVarData(Value) else Move(TVarData(Value).VInt64, Address^, PayloadSize(Kind));
  TVarData(Value).VType := varEmpty;
end;

function CopyOfArray(A: PVarArray; Kind: TVarType): PVarArray;
var
  Borrowed, Own: TVarData;
  I: SizeInt;
begin
  Result := GetMem(HeaderSize(A^.DimCount));
  Move(A^, Result^, HeaderSize(A^.DimCount));
  Result^.LockCount := 0;
  Result^.Data := GetMem(TotalCount(A) * A^.ElementSize);
  Move(A^.Data^, Result^.Data^, TotalCount(A) * A^.ElementSize);
  Own.VType := varEmpty;
  if OwnsMemory(Kind) then
    for I := 0 to TotalCount(A) - 1 do
    begin
      Borrowed := DataAt(A^.Data + I * A^.ElementSize, Kind);
      VarCopy(Variant(Own), Variant(Borrowed));
      Deposit(Variant(Own), Result^.Data + I * A^.ElementSize, Kind);
    end;
end;

procedure VarClear(var V: Variant);
var
  Handler: TCustomVariantType;
begin
  with TVarData(V) do
  begin
    case VType of
      varString: AnsiString(VString) := '';
      varOleStr, varUString: UnicodeString(VUString) := '';
      varDispatch, varUnknown: IUnknown(VUnknown) := nil;
      varArray..varArray or varTypeMask:
        if VArray <> nil then
        begin
          ClearElements(VArray, VType xor varArray, 0);
          FreeMem(VArray^.Data);
          FreeMem(VArray);
        end;
    else
      if FindCustomVariantType(VType, Handler) then Handler.Clear(TVarData(V));
    end;
    VType := varEmpty;
  end;
end;

procedure VarCopy(var Dest: Variant; const Source: Variant);
var
  Own: TVarData;
  Handler: TCustomVariantType;
begin
  Own := Default(TVarData);
  Own.VType := TVarData(Source).VType;
  with TVarData(Source) do
    case VType of
      varString: AnsiString(Own.VString) := AnsiString(VString);
      varOleStr, varUString: UnicodeString(Own.VUString) := UnicodeString(VUString);
      varDispatch, varUnknown: IUnknown(Own.VUnknown) := IUnknown(VUnknown);
      varArray..varArray or varTypeMask: if VArray <> nil then Own.VArray := CopyOfArray(VArray, VType xor varArray);
    else
      Own.VType := varEmpty;
      if FindCustomVariantType(VType, Handler) then Handler.Copy(Own, TVarData(Source), False) else Own := TVarData(Source);
    end;
  VarClear(Dest);
  TVarData(Dest) := Own;
end;

procedure VarCopyNoInd(var Dest: Variant; const Source: Variant); begin VarCopy(Dest, Variant(Direct(Source))) end;
