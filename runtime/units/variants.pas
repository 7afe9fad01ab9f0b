{ Variants: asking what one holds, converting it, arrays of them, and types that a program adds.
  The compiler turns every operation on a variant into a call of a routine in the implementation. }
unit Variants;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysWide, SysVariants, TypInfo;

type
  TVariantRelationship = (vrEqual, vrLessThan, vrGreaterThan, vrNotEqual);
  { A comparison with Null raises, is false, or takes Null for the least of all values. }
  TNullCompareRule = (ncrError, ncrStrict, ncrLoose);
  TBooleanToStringRule = (bsrAsIs, bsrLower, bsrUpper);

const
  OrdinalVarTypes = [varSmallInt, varInteger, varBoolean, varShortInt..varQWord];
  FloatVarTypes = [varSingle, varDouble, varCurrency, varDecimal];
  VAR_PARAMNOTFOUND = HResult($80020004);

var
  NullEqualityRule: TNullCompareRule = ncrLoose;
  NullMagnitudeRule: TNullCompareRule = ncrLoose;
  { Without it, Null converts to zero, or to NullAsStringValue. }
  NullStrictConvert: Boolean = True;
  NullAsStringValue: string = '';
  { Without it, every small integer becomes a varInteger. }
  PackVarCreation: Boolean = True;
  OleVariantInt64AsDouble: Boolean = False;
  EmptyParamData: TVarData = (VType: varError; VError: VAR_PARAMNOTFOUND);
  EmptyParam: OleVariant absolute EmptyParamData;

function Unassigned: Variant;
function Null: Variant;
procedure VarClear(var V: Variant);
procedure VarCopy(var Dest: Variant; const Source: Variant);
procedure VarCopyNoInd(var Dest: Variant; const Source: Variant);
{ Follows references to other variants. }
function FindVarData(const V: Variant): PVarData;

function VarType(const V: Variant): TVarType;
function VarTypeDeRef(const V: Variant): TVarType;
function VarTypeDeRef(const V: TVarData): TVarType;
function VarTypeAsText(const Kind: TVarType): string;
function VarIsType(const V: Variant; Kind: TVarType): Boolean;
function VarIsType(const V: Variant; const Kinds: array of TVarType): Boolean;
function VarIsByRef(const V: Variant): Boolean;
function VarIsEmpty(const V: Variant): Boolean;
procedure VarCheckEmpty(const V: Variant);
function VarIsNull(const V: Variant): Boolean;
function VarIsClear(const V: Variant): Boolean;
function VarIsCustom(const V: Variant): Boolean;
function VarIsOrdinal(const V: Variant): Boolean;
function VarIsFloat(const V: Variant): Boolean;
function VarIsNumeric(const V: Variant): Boolean;
function VarIsStr(const V: Variant): Boolean;
function VarIsBool(const V: Variant): Boolean;
function VarIsError(const V: Variant; out Code: HResult): Boolean;
function VarIsError(const V: Variant): Boolean;
function VarAsError(Code: HResult): Variant;
function VarIsEmptyParam(const V: Variant): Boolean;
procedure SetClearVarToEmptyParam(var V: TVarData);
function VarSupports(const V: Variant; const IID: TGuid; out Intf): Boolean;
function VarSupports(const V: Variant; const IID: TGuid): Boolean;

function VarAsType(const V: Variant; Kind: TVarType): Variant;
procedure VarCast(var Dest: Variant; const Source: Variant; Kind: LongInt);
{ For these six, Null is the default or no text. }
function VarToStr(const V: Variant): string;
function VarToStrDef(const V: Variant; const Default: string): string;
function VarToWideStr(const V: Variant): WideString;
function VarToWideStrDef(const V: Variant; const Default: WideString): WideString;
function VarToUnicodeStr(const V: Variant): UnicodeString;
function VarToUnicodeStrDef(const V: Variant; const Default: UnicodeString): UnicodeString;
function VarToDateTime(const V: Variant): TDateTime;
function VarFromDateTime(const Value: TDateTime): Variant;

function VarInRange(const Value, Min, Max: Variant): Boolean;
function VarEnsureRange(const Value, Min, Max: Variant): Variant;
function VarSameValue(const A, B: Variant): Boolean;
function VarCompareValue(const A, B: Variant): TVariantRelationship;

function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean): Variant; overload;
procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant); overload;
function GetVariantProp(Instance: TObject; PropInfo: PPropInfo): Variant;
function GetVariantProp(Instance: TObject; const PropName: string): Variant;
procedure SetVariantProp(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
procedure SetVariantProp(Instance: TObject; const PropName: string; const Value: Variant);

{$I variants/errors.inc}
{$I variants/arrays.inc}
{$I variants/custom.inc}

implementation

{$I variants/errors_impl.inc}
{$I variants/data_impl.inc}
{$I variants/conversions_impl.inc}
{$I variants/operators_impl.inc}
{$I variants/arrays_impl.inc}
{$I variants/custom_impl.inc}

function Unassigned: Variant; begin Result := SysVariants.Unassigned end;
function Null: Variant; begin Result := SysVariants.Null end;
function VarType(const V: Variant): TVarType; begin Result := TVarData(V).VType end;
function VarTypeDeRef(const V: Variant): TVarType; begin Result := Direct(V).VType end;
function VarTypeDeRef(const V: TVarData): TVarType; begin Result := Direct(Variant(V)).VType end;
function VarIsType(const V: Variant; Kind: TVarType): Boolean; begin Result := VarType(V) and varTypeMask = Kind end;
function VarIsByRef(const V: Variant): Boolean; begin Result := VarType(V) and varByRef <> 0 end;
function VarIsEmpty(const V: Variant): Boolean; begin Result := VarType(V) = varEmpty end;
function VarIsNull(const V: Variant): Boolean; begin Result := VarType(V) = varNull end;
function VarIsCustom(const V: Variant): Boolean; begin Result := VarType(V) and varTypeMask >= CFirstUserType end;
function VarIsOrdinal(const V: Variant): Boolean; begin Result := VarType(V) and varTypeMask in OrdinalVarTypes end;
function VarIsFloat(const V: Variant): Boolean; begin Result := VarType(V) and varTypeMask in FloatVarTypes end;
function VarIsNumeric(const V: Variant): Boolean; begin Result := VarIsOrdinal(V) or VarIsFloat(V) end;
function VarIsStr(const V: Variant): Boolean; begin Result := VarIsType(V, [varOleStr, varString, varUString]) end;
function VarIsBool(const V: Variant): Boolean; begin Result := VarIsType(V, varBoolean) end;
function VarIsError(const V: Variant): Boolean; begin Result := VarType(V) = varError end;
function VarAsError(Code: HResult): Variant; begin Result := Made(varError, Code) end;
function VarIsEmptyParam(const V: Variant): Boolean; begin Result := VarIsError(V) and (TVarData(V).VError = VAR_PARAMNOTFOUND) end;
procedure SetClearVarToEmptyParam(var V: TVarData); begin Variant(V) := VarAsError(VAR_PARAMNOTFOUND) end;
procedure VarCheckEmpty(const V: Variant); begin if VarIsEmpty(V) then raise EVariantError.Create('Variant is empty') end;

function VarIsType(const V: Variant; const Kinds: array of TVarType): Boolean;
var
  Kind: TVarType;
begin
  for Kind in Kinds do
    if VarIsType(V, Kind) then Exit(True);
  Result := False;
end;

function VarIsClear(const V: Variant): Boolean;
var
  Handler: TCustomVariantType;
begin
  if FindCustomVariantType(VarType(V), Handler) then Exit(Handler.IsClear(TVarData(V)));
  with Direct(V) do Result := (VType = varEmpty) or (VType in [varDispatch, varUnknown]) and (VUnknown = nil);
end;

function VarIsError(const V: Variant; out Code: HResult): Boolean;
begin
  Result := VarIsError(V);
  if Result then Code := TVarData(V).VError;
end;

function VarSupports(const V: Variant; const IID: TGuid; out Intf): Boolean;
begin
  Result := (Direct(V).VType in [varDispatch, varUnknown]) and Supports(VariantToInterface(V), IID, Intf);
end;

function VarSupports(const V: Variant; const IID: TGuid): Boolean;
var
  Found: IInterface;
begin
  Result := VarSupports(V, IID, Found);
end;

procedure VarCast(var Dest: Variant; const Source: Variant; Kind: LongInt); begin Dest := VarAsType(Source, Kind) end;
function VarToStr(const V: Variant): string; begin Result := VarToStrDef(V, '') end;
function VarToWideStr(const V: Variant): WideString; begin Result := VarToUnicodeStrDef(V, '') end;
function VarToUnicodeStr(const V: Variant): UnicodeString; begin Result := VarToUnicodeStrDef(V, '') end;
function VarToWideStrDef(const V: Variant; const Default: WideString): WideString; begin Result := VarToUnicodeStrDef(V, Default) end;
function VarToStrDef(const V: Variant; const Default: string): string; begin if VarIsNull(V) then Result := Default else Result := V end;
function VarToUnicodeStrDef(const V: Variant; const Default: UnicodeString): UnicodeString; begin if VarIsNull(V) then Result := Default else Result := V end;
function VarToDateTime(const V: Variant): TDateTime; begin Result := V end;
function VarFromDateTime(const Value: TDateTime): Variant; begin Result := Value end;
function VarInRange(const Value, Min, Max: Variant): Boolean; begin Result := (Value >= Min) and (Value <= Max) end;
function VarSameValue(const A, B: Variant): Boolean; begin Result := VarCompareValue(A, B) = vrEqual end;

function VarEnsureRange(const Value, Min, Max: Variant): Variant;
begin
  if Value > Max then Result := Max else if Value < Min then Result := Min else Result := Value;
end;

function VarCompareValue(const A, B: Variant): TVariantRelationship;
begin
  if (Direct(A).VType <= varNull) or (Direct(B).VType <= varNull) then
    if Direct(A).VType = Direct(B).VType then Result := vrEqual else Result := vrNotEqual
  else if A = B then Result := vrEqual
  else if A > B then Result := vrGreaterThan
  else Result := vrLessThan;
end;

function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean): Variant; begin Result := TypInfo.GetPropValue(Instance, PropInfo, PreferStrings) end;
procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant); begin TypInfo.SetPropValue(Instance, PropInfo, Value) end;
function GetVariantProp(Instance: TObject; PropInfo: PPropInfo): Variant; begin Result := TypInfo.GetVariantProp(Instance, PropInfo) end;
function GetVariantProp(Instance: TObject; const PropName: string): Variant; begin Result := TypInfo.GetVariantProp(Instance, PropName) end;
procedure SetVariantProp(Instance: TObject; PropInfo: PPropInfo; const Value: Variant); begin TypInfo.SetVariantProp(Instance, PropInfo, Value) end;
procedure SetVariantProp(Instance: TObject; const PropName: string; const Value: Variant); begin TypInfo.SetVariantProp(Instance, PropName, Value) end;

end.
