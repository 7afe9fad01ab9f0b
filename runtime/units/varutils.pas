{ Variants and their arrays by the names of OLE. Most of these give a code in place of an exception. }
unit VarUtils;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysVariants, Variants;

const
  VAR_OK = HResult(0); VAR_PARAMNOTFOUND = HResult($80020004); VAR_TYPEMISMATCH = HResult($80020005);
  VAR_BADVARTYPE = HResult($80020008); VAR_EXCEPTION = HResult($80020009); VAR_OVERFLOW = HResult($8002000A);
  VAR_BADINDEX = HResult($8002000B); VAR_ARRAYISLOCKED = HResult($8002000D); VAR_NOTIMPL = E_NOTIMPL;
  VAR_OUTOFMEMORY = HResult($8007000E); VAR_INVALIDARG = HResult($80070057); VAR_UNEXPECTED = E_UNEXPECTED;

procedure VariantInit(var V: TVarData);
function VariantClear(var V: TVarData): HResult;
function VariantCopy(var Dest: TVarData; const Source: TVarData): HResult;
function VariantCopyInd(var Dest: TVarData; const Source: TVarData): HResult;
function VariantChangeTypeEx(var Dest: TVarData; const Source: TVarData; Locale: LongInt; Flags, Kind: Word): HResult;
function VariantToShortInt(const V: TVarData): ShortInt;
function VariantToSmallInt(const V: TVarData): SmallInt;
function VariantToLongInt(const V: TVarData): LongInt;
function VariantToInt64(const V: TVarData): Int64;
function VariantToByte(const V: TVarData): Byte;
function VariantToCardinal(const V: TVarData): Cardinal;
function VariantToQWord(const V: TVarData): QWord;
function VariantToSingle(const V: TVarData): Single;
function VariantToDouble(const V: TVarData): Double;
function VariantToCurrency(const V: TVarData): Currency;
function VariantToBoolean(const V: TVarData): Boolean;
function VariantToAnsiString(const V: TVarData): AnsiString;
function VariantToShortString(const V: TVarData): ShortString;
function VariantToWideString(const V: TVarData): WideString;
function VariantToDate(const V: TVarData): TDateTime;
procedure DumpVariant(var F: Text; const Name: string; const V: TVarData);
procedure DumpVariant(var F: Text; const V: TVarData);
procedure DumpVariant(const Name: string; const V: TVarData);
procedure DumpVariant(const V: TVarData);
procedure DumpVariant(const Name: string; const V: Variant);
procedure DumpVariant(const V: Variant);
function SafeArrayCreate(Kind, Dimensions: DWord; constref Bounds: TVarArrayBoundArray): PVarArray;
function SafeArrayCopy(A: PVarArray; var Dest: PVarArray): HResult;
function SafeArrayDestroy(A: PVarArray): HResult;
function SafeArrayRedim(A: PVarArray; const Bound: TVarArrayBound): HResult;
function SafeArrayGetDim(A: PVarArray): HResult;
function SafeArrayGetElemSize(A: PVarArray): LongWord;
function SafeArrayGetLBound(A: PVarArray; Dimension: LongWord; var Bound: LongInt): HResult;
function SafeArrayGetUBound(A: PVarArray; Dimension: LongWord; var Bound: LongInt): HResult;
function SafeArrayLock(A: PVarArray): HResult;
function SafeArrayUnlock(A: PVarArray): HResult;
function SafeArrayAccessData(A: PVarArray; var Data: Pointer): HResult;
function SafeArrayUnaccessData(A: PVarArray): HResult;
{ Data is the address of a variable of the elements' type. }
function SafeArrayGetElement(A: PVarArray; Indices: PVarArrayCoorArray; Data: Pointer): HResult;
function SafeArrayPutElement(A: PVarArray; Indices: PVarArrayCoorArray; const Data: Pointer): HResult;

implementation

{ The code for the exception that is being handled. }
function Failure: HResult;
begin
  if ExceptObject is EVariantBadIndexError then Result := VAR_BADINDEX
  else if ExceptObject is EVariantArrayLockedError then Result := VAR_ARRAYISLOCKED
  else if ExceptObject is EVariantInvalidArgError then Result := VAR_INVALIDARG
  else if ExceptObject is EVariantError then Result := VAR_TYPEMISMATCH
  else Result := VAR_EXCEPTION;
end;

procedure VariantInit(var V: TVarData); begin V := Default(TVarData) end;
function VariantClear(var V: TVarData): HResult; begin VarClear(Variant(V)); Result := VAR_OK end;
function VariantCopy(var Dest: TVarData; const Source: TVarData): HResult; begin VarCopy(Variant(Dest), Variant(Source)); Result := VAR_OK end;
function VariantCopyInd(var Dest: TVarData; const Source: TVarData): HResult; begin VarCopyNoInd(Variant(Dest), Variant(Source)); Result := VAR_OK end;

function VariantChangeTypeEx(var Dest: TVarData; const Source: TVarData; Locale: LongInt; Flags, Kind: Word): HResult;
begin
  try VarCast(Variant(Dest), Variant(Source), Kind); Result := VAR_OK except Result := Failure end;
end;

function VariantToShortInt(const V: TVarData): ShortInt; begin Result := Variant(V) end;
function VariantToSmallInt(const V: TVarData): SmallInt; begin Result := Variant(V) end;
function VariantToLongInt(const V: TVarData): LongInt; begin Result := Variant(V) end;
function VariantToInt64(const V: TVarData): Int64; begin Result := Variant(V) end;
function VariantToByte(const V: TVarData): Byte; begin Result := Variant(V) end;
function VariantToCardinal(const V: TVarData): Cardinal; begin Result := Variant(V) end;
function VariantToQWord(const V: TVarData): QWord; begin Result := Variant(V) end;
function VariantToSingle(const V: TVarData): Single; begin Result := Variant(V) end;
function VariantToDouble(const V: TVarData): Double; begin Result := Variant(V) end;
function VariantToCurrency(const V: TVarData): Currency; begin Result := Variant(V) end;
function VariantToBoolean(const V: TVarData): Boolean; begin Result := Variant(V) end;
function VariantToAnsiString(const V: TVarData): AnsiString; begin Result := Variant(V) end;
function VariantToShortString(const V: TVarData): ShortString; begin Result := Variant(V) end;
function VariantToWideString(const V: TVarData): WideString; begin Result := Variant(V) end;
function VariantToDate(const V: TVarData): TDateTime; begin Result := Variant(V) end;

procedure DumpVariant(var F: Text; const Name: string; const V: TVarData);
begin
  if Name <> '' then Write(F, Name, ': ');
  Write(F, VarTypeAsText(V.VType));
  if VarIsNumeric(Variant(V)) or VarIsStr(Variant(V)) or (V.VType = varDate) then Write(F, ' ', Variant(V));
  WriteLn(F);
end;

procedure DumpVariant(var F: Text; const V: TVarData); begin DumpVariant(F, '', V) end;
procedure DumpVariant(const Name: string; const V: TVarData); begin DumpVariant(Output, Name, V) end;
procedure DumpVariant(const V: TVarData); begin DumpVariant('', V) end;
procedure DumpVariant(const Name: string; const V: Variant); begin DumpVariant(Name, TVarData(V)) end;
procedure DumpVariant(const V: Variant); begin DumpVariant('', V) end;

{ Only for an array that SafeArrayCreate or VarArrayCreate has made, which keep the kind of element in its flags. }
function Holding(A: PVarArray): TVarData; begin Result.VType := varArray or A^.Flags; Result.VArray := A end;

function IndicesAt(A: PVarArray; Indices: PVarArrayCoorArray): specialize TArray<LongInt>;
begin
  SetLength(Result, A^.DimCount);
  Move(Indices^, Result[0], A^.DimCount * SizeOf(LongInt));
end;

function Released(var V: Variant): PVarArray; begin Result := TVarData(V).VArray; TVarData(V).VType := varEmpty end;

function SafeArrayCreate(Kind, Dimensions: DWord; constref Bounds: TVarArrayBoundArray): PVarArray;
var
  V: Variant;
begin
  try V := VarArrayCreate(@Bounds, Dimensions, Kind); Result := Released(V) except Result := nil end;
end;

function SafeArrayCopy(A: PVarArray; var Dest: PVarArray): HResult;
var
  V: Variant;
begin
  V := Variant(Holding(A));
  Dest := Released(V);
  Result := VAR_OK;
end;

function SafeArrayDestroy(A: PVarArray): HResult;
var
  V: Variant;
begin
  if A^.LockCount > 0 then Exit(VAR_ARRAYISLOCKED);
  TVarData(V) := Holding(A);
  Result := VAR_OK;
end;

function SafeArrayRedim(A: PVarArray; const Bound: TVarArrayBound): HResult;
var
  Data: TVarData;
begin
  Data := Holding(A);
  try
    VarArrayRedim(Variant(Data), A^.Bounds[0].LowBound + Bound.ElementCount - 1);
    A^.Bounds[0] := Bound;
    Result := VAR_OK;
  except
    Result := Failure;
  end;
end;

function SafeArrayGetDim(A: PVarArray): HResult; begin Result := A^.DimCount end;
function SafeArrayGetElemSize(A: PVarArray): LongWord; begin Result := A^.ElementSize end;
function SafeArrayGetLBound(A: PVarArray; Dimension: LongWord; var Bound: LongInt): HResult; begin try Bound := VarArrayLowBound(Variant(Holding(A)), Dimension); Result := VAR_OK except Result := Failure end end;
function SafeArrayGetUBound(A: PVarArray; Dimension: LongWord; var Bound: LongInt): HResult; begin try Bound := VarArrayHighBound(Variant(Holding(A)), Dimension); Result := VAR_OK except Result := Failure end end;
function SafeArrayLock(A: PVarArray): HResult; begin Inc(A^.LockCount); Result := VAR_OK end;
function SafeArrayUnlock(A: PVarArray): HResult; begin if A^.LockCount = 0 then Exit(VAR_UNEXPECTED); Dec(A^.LockCount); Result := VAR_OK end;
function SafeArrayAccessData(A: PVarArray; var Data: Pointer): HResult; begin Data := A^.Data; Result := SafeArrayLock(A) end;
function SafeArrayUnaccessData(A: PVarArray): HResult; begin Result := SafeArrayUnlock(A) end;

function SafeArrayGetElement(A: PVarArray; Indices: PVarArrayCoorArray; Data: Pointer): HResult;
var
  V: Variant;
begin
  try V := VarArrayGet(Variant(Holding(A)), IndicesAt(A, Indices)) except Exit(Failure) end;
  if A^.Flags = varVariant then PVarData(Data)^ := TVarData(V) else Move(TVarData(V).VInt64, Data^, A^.ElementSize);
  Released(V);
  Result := VAR_OK;
end;

function SafeArrayPutElement(A: PVarArray; Indices: PVarArrayCoorArray; const Data: Pointer): HResult;
var
  Whole, Value: TVarData;
begin
  Whole := Holding(A);
  Value.VType := A^.Flags or varByRef;
  Value.VPointer := Data;
  try VarArrayPut(Variant(Whole), Variant(Value), IndicesAt(A, Indices)); Result := VAR_OK except Result := Failure end;
end;

end.
