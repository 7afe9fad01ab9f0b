var
  { From CFirstUserType on. The number of one that has been freed is not given out again. }
  Handlers: array of TCustomVariantType;
  WereUsed: array of Boolean;

function FindCustomVariantType(const Kind: TVarType; out Handler: TCustomVariantType): Boolean;
begin
  if (Kind >= CFirstUserType) and (Kind - CFirstUserType < Length(Handlers)) then Handler := Handlers[Kind - CFirstUserType] else Handler := nil;
  Result := Handler <> nil;
end;

function FindCustomVariantType(const TypeName: string; out Handler: TCustomVariantType): Boolean;
begin
  for Handler in Handlers do
    if (Handler <> nil) and Handler.ClassNameIs(TypeName) then Exit(True);
  Handler := nil;
  Result := False;
end;

constructor TCustomVariantType.Create; begin Create(CFirstUserType + Length(Handlers)) end;

constructor TCustomVariantType.Create(Requested: TVarType);
var
  Other: TCustomVariantType;
begin
  if (Requested < CFirstUserType) or (Requested > CMaxVarType) then
    raise EVariantError.Create('Custom variant type ($' + HexStr(Requested, 4) + ') is out of range');
  if FindCustomVariantType(Requested, Other) then
    raise EVariantError.Create('Custom variant type ($' + HexStr(Requested, 4) + ') already used by ' + Other.ClassName);
  if Requested - CFirstUserType >= Length(Handlers) then SetLength(Handlers, Requested - CFirstUserType + 1);
  SetLength(WereUsed, Length(Handlers));
  if WereUsed[Requested - CFirstUserType] then raise EVariantError.Create('Custom variant type ($' + HexStr(Requested, 4) + ') is not usable');
  WereUsed[Requested - CFirstUserType] := True;
  Handlers[Requested - CFirstUserType] := Self;
  FVarType := Requested;
end;

destructor TCustomVariantType.Destroy; begin if FVarType <> 0 then Handlers[FVarType - CFirstUserType] := nil end;

function TCustomVariantType.QueryInterface(constref IID: TGuid; out Obj): HResult;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE;
end;

function TCustomVariantType._AddRef: LongInt; begin Result := -1 end;
function TCustomVariantType._Release: LongInt; begin Result := -1 end;
procedure TCustomVariantType.SimplisticClear(var V: TVarData); begin VarDataInit(V) end;
procedure TCustomVariantType.SimplisticCopy(var Dest: TVarData; const Source: TVarData; const Indirect: Boolean); begin Dest := Source end;
procedure TCustomVariantType.RaiseInvalidOp; begin VarInvalidOp end;
procedure TCustomVariantType.RaiseCastError; begin VarCastError end;
procedure TCustomVariantType.RaiseDispError; begin raise EVariantDispatchError.Create('No variant method call dispatch') end;
function TCustomVariantType.LeftPromotion(const V: TVarData; const Operation: TVarOp; out Required: TVarType): Boolean; begin Required := FVarType; Result := True end;
function TCustomVariantType.RightPromotion(const V: TVarData; const Operation: TVarOp; out Required: TVarType): Boolean; begin Required := FVarType; Result := True end;
function TCustomVariantType.OlePromotion(const V: TVarData; out Required: TVarType): Boolean; begin Required := varOleStr; Result := True end;
procedure TCustomVariantType.DispInvoke(Dest: PVarData; var Source: TVarData; CallDesc: PCallDesc; Params: Pointer); begin RaiseDispError end;
procedure TCustomVariantType.VarDataInit(var Dest: TVarData); begin Dest := Default(TVarData) end;
procedure TCustomVariantType.VarDataClear(var Dest: TVarData); begin VarClear(Variant(Dest)) end;
procedure TCustomVariantType.VarDataCopy(var Dest: TVarData; const Source: TVarData); begin VarCopy(Variant(Dest), Variant(Source)) end;
procedure TCustomVariantType.VarDataCopyNoInd(var Dest: TVarData; const Source: TVarData); begin VarCopyNoInd(Variant(Dest), Variant(Source)) end;
procedure TCustomVariantType.VarDataCast(var Dest: TVarData; const Source: TVarData); begin VarDataCastTo(Dest, Source, FVarType) end;
procedure TCustomVariantType.VarDataCastTo(var Dest: TVarData; const Source: TVarData; const Kind: TVarType); begin VarCast(Variant(Dest), Variant(Source), Kind) end;
procedure TCustomVariantType.VarDataCastTo(var Dest: TVarData; const Kind: TVarType); begin VarDataCastTo(Dest, Dest, Kind) end;
procedure TCustomVariantType.VarDataCastToOleStr(var Dest: TVarData); begin VarDataCastTo(Dest, varOleStr) end;
procedure TCustomVariantType.VarDataFromStr(var V: TVarData; const Value: string); begin Variant(V) := Value end;
procedure TCustomVariantType.VarDataFromOleStr(var V: TVarData; const Value: WideString); begin Variant(V) := Value end;
function TCustomVariantType.VarDataToStr(const V: TVarData): string; begin Result := Variant(V) end;
function TCustomVariantType.VarDataIsEmptyParam(const V: TVarData): Boolean; begin Result := VarIsEmptyParam(Variant(V)) end;
function TCustomVariantType.VarDataIsByRef(const V: TVarData): Boolean; begin Result := VarIsByRef(Variant(V)) end;
function TCustomVariantType.VarDataIsArray(const V: TVarData): Boolean; begin Result := VarIsArray(Variant(V)) end;
function TCustomVariantType.VarDataIsOrdinal(const V: TVarData): Boolean; begin Result := VarIsOrdinal(Variant(V)) end;
function TCustomVariantType.VarDataIsFloat(const V: TVarData): Boolean; begin Result := VarIsFloat(Variant(V)) end;
function TCustomVariantType.VarDataIsNumeric(const V: TVarData): Boolean; begin Result := VarIsNumeric(Variant(V)) end;
function TCustomVariantType.VarDataIsStr(const V: TVarData): Boolean; begin Result := VarIsStr(Variant(V)) end;
function TCustomVariantType.IsClear(const V: TVarData): Boolean; begin Result := False end;
procedure TCustomVariantType.Cast(var Dest: TVarData; const Source: TVarData); begin VarCastError(Source.VType, FVarType) end;
procedure TCustomVariantType.CastTo(var Dest: TVarData; const Source: TVarData; const Kind: TVarType); begin VarCastError(Source.VType, Kind) end;
procedure TCustomVariantType.BinaryOp(var Left: TVarData; const Right: TVarData; const Operation: TVarOp); begin RaiseInvalidOp end;
procedure TCustomVariantType.UnaryOp(var Right: TVarData; const Operation: TVarOp); begin RaiseInvalidOp end;
procedure TCustomVariantType.Compare(const Left, Right: TVarData; var Relationship: TVarCompareResult); begin RaiseInvalidOp end;

procedure TCustomVariantType.CastToOle(var Dest: TVarData; const Source: TVarData);
var
  Kind: TVarType;
begin
  if OlePromotion(Source, Kind) then CastTo(Dest, Source, Kind) else RaiseCastError;
end;

function TCustomVariantType.CompareOp(const Left, Right: TVarData; const Operation: TVarOp): Boolean;
var
  Relationship: TVarCompareResult;
begin
  Compare(Left, Right, Relationship);
  Result := Satisfies(Ord(Relationship) - Ord(crEqual), Operation);
end;

const
  { The values of TCallDesc.CallType, and the bit of an argument that is given by its address. }
  MethodCall = 1; PropertyRead = 2; PropertyWrite = 4; ByAddress = $80;

procedure TInvokeableVariantType.DispInvoke(Dest: PVarData; var Source: TVarData; CallDesc: PCallDesc; Params: Pointer);
var
  Arguments: TVarDataArray;
  Name: string;
  Unwanted: Variant;
  IsKnown: Boolean;
  I: LongInt;
begin
  Name := PChar(@CallDesc^.ArgTypes[CallDesc^.ArgCount]);
  SetLength(Arguments, CallDesc^.ArgCount);
  for I := 0 to High(Arguments) do Arguments[I] := PVarData(PPointer(Params)[I])^;
  if CallDesc^.CallType = PropertyWrite then IsKnown := SetProperty(Source, Name, Arguments[0])
  else if Dest = nil then IsKnown := DoProcedure(Source, Name, Arguments) or DoFunction(TVarData(Unwanted), Source, Name, Arguments)
  else IsKnown := (Arguments = nil) and GetProperty(Dest^, Source, Name) or DoFunction(Dest^, Source, Name, Arguments);
  if not IsKnown then RaiseDispError;
end;

function TInvokeableVariantType.DoFunction(var Dest: TVarData; const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean; begin Result := False end;
function TInvokeableVariantType.DoProcedure(const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean; begin Result := False end;
function TInvokeableVariantType.GetProperty(var Dest: TVarData; const V: TVarData; const Name: string): Boolean; begin Result := False end;
function TInvokeableVariantType.SetProperty(var V: TVarData; const Name: string; const Value: TVarData): Boolean; begin Result := False end;

function TPublishableVariantType.GetProperty(var Dest: TVarData; const V: TVarData; const Name: string): Boolean;
begin
  Variant(Dest) := TypInfo.GetPropValue(GetInstance(V), Name);
  Result := True;
end;

function TPublishableVariantType.SetProperty(var V: TVarData; const Name: string; const Value: TVarData): Boolean;
begin
  TypInfo.SetPropValue(GetInstance(V), Name, Variant(Value));
  Result := True;
end;

{ What the compiler calls for a member. }

procedure Invoke(Dest: PVarData; const V: Variant; CallType: Byte; const Name: string; const Arguments: array of Variant);
var
  Handler: TCustomVariantType;
  Description: string;
  Addresses: array of Pointer;
  I: LongInt;
begin
  if not FindCustomVariantType(FindVarData(V)^.VType, Handler) or (Length(Arguments) > High(Byte)) then VarInvalidOp;
  Description := Chr(CallType) + Chr(Length(Arguments)) + #0 + StringOfChar(Chr(varVariant or ByAddress), Length(Arguments)) + Name;
  SetLength(Addresses, Length(Arguments));
  for I := 0 to High(Arguments) do Addresses[I] := @Arguments[I];
  Handler.DispInvoke(Dest, FindVarData(V)^, Pointer(Description), Pointer(Addresses));
end;

function VariantFunction(const V: Variant; const Name: string; const Arguments: array of Variant): Variant; begin Invoke(@Result, V, MethodCall, Name, Arguments) end;
procedure VariantProcedure(const V: Variant; const Name: string; const Arguments: array of Variant); begin Invoke(nil, V, MethodCall, Name, Arguments) end;
function ReadMember(const V: Variant; const Name: string): Variant; begin Invoke(@Result, V, PropertyRead, Name, []) end;
procedure WriteMember(const V: Variant; const Name: string; const Value: Variant); begin Invoke(nil, V, PropertyWrite, Name, [Value]) end;

property VariantMember[const V: Variant; const Name: string]: Variant read ReadMember write WriteMember;
