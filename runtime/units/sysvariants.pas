{ System's annex for variants: their types. The unit Variants has all that is done with them. }
unit SysVariants;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

const
  varEmpty = 0; varNull = 1; varSmallInt = 2; varInteger = 3; varSingle = 4; varDouble = 5; varCurrency = 6;
  varDate = 7; varOleStr = 8; varDispatch = 9; varError = 10; varBoolean = 11; varVariant = 12; varUnknown = 13;
  varDecimal = 14; varShortInt = 16; varByte = 17; varWord = 18; varLongWord = 19; varInt64 = 20; varQWord = 21;
  varWord64 = varQWord; varUInt64 = varQWord;
  varRecord = $24; varStrArg = $48; varUStrArg = $49; varString = $100; varAny = $101; varUString = $102;
  varTypeMask = $FFF; varArray = $2000; varByRef = $4000;

type
  TVarType = Word;
  TVarOp = (opAdd, opSubtract, opMultiply, opDivide, opIntDivide, opModulus, opShiftLeft, opShiftRight, opAnd, opOr,
    opXor, opCompare, opNegate, opNot, opCmpEq, opCmpNe, opCmpLt, opCmpLe, opCmpGt, opCmpGe, opPower);

  PVarArrayBound = ^TVarArrayBound;
  TVarArrayBound = record
    ElementCount, LowBound: LongInt;
  end;
  PVarArrayBoundArray = ^TVarArrayBoundArray;
  TVarArrayBoundArray = array[0..0] of TVarArrayBound;
  PVarArrayCoorArray = ^TVarArrayCoorArray;
  TVarArrayCoorArray = array[0..0] of LongInt;

  { The bounds of the last dimension come first. In the data, the last index varies fastest. }
  PVarArray = ^TVarArray;
  TVarArray = record
    DimCount, Flags: Word;
    ElementSize, LockCount: LongInt;
    Data: Pointer;
    Bounds: TVarArrayBoundArray;
  end;

  { The inside of a variant. It counts no references. }
  PVarData = ^TVarData;
  TVarData = packed record
    VType: TVarType;
    case Byte of
      0: (Res1, Res2, Res3: Word;
        case TVarType of
          varSmallInt: (VSmallInt: SmallInt);
          varInteger: (VInteger: LongInt);
          varSingle: (VSingle: Single);
          varDouble: (VDouble: Double);
          varCurrency: (VCurrency: Currency);
          varDate: (VDate: TDateTime);
          varOleStr: (VOleStr: PWideChar);
          varDispatch: (VDispatch: Pointer);
          varError: (VError: HResult);
          varBoolean: (VBoolean: WordBool);
          varUnknown: (VUnknown: Pointer);
          varShortInt: (VShortInt: ShortInt);
          varByte: (VByte: Byte);
          varWord: (VWord: Word);
          varLongWord: (VLongWord: LongWord);
          varInt64: (VInt64: Int64);
          varQWord: (VQWord: QWord);
          varTypeMask: (VWord64: QWord);
          varRecord: (VRecord, PRecInfo: Pointer);
          varString: (VString: Pointer);
          varAny: (VAny: Pointer);
          varUString: (VUString: Pointer);
          varArray: (VArray: PVarArray);
          varByRef: (VPointer: Pointer));
      1: (VWords: array[0..6] of Word);
      2: (VBytes: array[0..13] of Byte);
      3: (Res0: Word; VLongs: array[0..2] of LongInt);
  end;

  Variant = record
  strict private
    case Boolean of
      False: (Data: TVarData);
      True: (Words: array[0..2] of Int64);
  end;

  { The same, but what is assigned to one becomes a type that OLE knows. }
  OleVariant = record
  strict private
    case Boolean of
      False: (Data: TVarData);
      True: (Words: array[0..2] of Int64);
  end;

  PVariant = ^Variant;
  POleVariant = ^OleVariant;

  { A call of a member by name. The name follows the types of the arguments. }
  PCallDesc = ^TCallDesc;
  TCallDesc = packed record
    CallType, ArgCount, NamedArgCount: Byte;
    ArgTypes: array[0..255] of Byte;
  end;

function Unassigned: Variant;
function Null: Variant;

implementation

uses Variants;

type
  { The types that the compiler must tell from others of their kind. }
  TVarDate = TDateTime;
  TVarDispatch = IDispatch;

function Unassigned: Variant; begin TVarData(Result).VType := varEmpty end;
function Null: Variant; begin TVarData(Result).VType := varNull end;

function IsPlain(Kind: TVarType): Boolean; inline;
begin
  Result := Kind in [varEmpty..varDate, varError, varBoolean, varShortInt..varQWord];
end;

procedure ClearVariant(var V: Variant);
begin
  if IsPlain(TVarData(V).VType) then TVarData(V).VType := varEmpty else VarClear(V);
end;

{ V has the bytes of another, and is made a copy in its own right. }
procedure RetainVariant(var V: Variant);
var
  Other: TVarData;
begin
  if IsPlain(TVarData(V).VType) then Exit;
  Other := TVarData(V);
  TVarData(V).VType := varEmpty;
  VarCopy(V, Variant(Other));
end;

end.
