{ Operators. The two operands are first brought into one domain, which is mostly the later of their own. }

type
  TDomain = (Narrow, Truths, Wide, Reals, Money, Dates, Nothing, Unset, Foreign, Texts, WideTexts);

function DomainOf(Kind: TVarType): TDomain;
begin
  case Kind of
    varEmpty: Result := Unset;
    varNull: Result := Nothing;
    varSmallInt, varInteger, varShortInt..varWord: Result := Narrow;
    varLongWord..varQWord: Result := Wide;
    varBoolean: Result := Truths;
    varSingle, varDouble: Result := Reals;
    varCurrency: Result := Money;
    varDate: Result := Dates;
    varString: Result := Texts;
    varOleStr, varUString: Result := WideTexts;
  else
    Result := Foreign;
  end;
end;

function CommonDomain(const A, B: Variant; IsComparison: Boolean): TDomain;
var
  Left, Other: TDomain;
begin
  Left := DomainOf(Direct(A).VType);
  Result := DomainOf(Direct(B).VType);
  { Beside an integer, a boolean stays one only on the right. }
  if (Left = Truths) and (Result = Narrow) then Exit;
  Other := Left;
  if Left > Result then begin Other := Result; Result := Left end;
  if (Result < Texts) or (Other >= Texts) or (Other = Truths) and IsComparison then Exit;
  { Beside anything else, text is a number. }
  if Other in [Narrow, Wide] then Result := Reals else Result := Other;
end;

function HandlerOf(const A, B: Variant; Operation: TVarOp): TCustomVariantType;
begin
  if not FindCustomVariantType(Direct(A).VType, Result) and not FindCustomVariantType(Direct(B).VType, Result) then
    VarInvalidOp(VarType(A), VarType(B), Operation);
end;

function RealPower(Base, Exponent: Extended): Extended;
var
  Bits: Int64;
begin
  if (Frac(Exponent) <> 0) or (Abs(Exponent) > MaxLongInt) then
    if Base = 0 then Exit(0) else Exit(Exp(Exponent * Ln(Base)));
  if Exponent < 0 then Base := 1 / Base;
  Bits := Abs(Trunc(Exponent));
  Result := 1;
  while Bits > 0 do
  begin
    if Odd(Bits) then Result := Result * Base;
    Bits := Bits shr 1;
    if Bits > 0 then Base := Sqr(Base);
  end;
end;

function OnReals(A, B: Extended; Operation: TVarOp): Extended;
begin
  case Operation of
    opAdd: Result := A + B;
    opSubtract: Result := A - B;
    opMultiply: Result := A * B;
    opDivide: Result := A / B;
  else
    Result := RealPower(A, B);
  end;
end;

function OnDoubles(A, B: Double; Operation: TVarOp): Double;
begin
  case Operation of
    opAdd: Result := A + B;
    opSubtract: Result := A - B;
    opMultiply: Result := A * B;
    opDivide: Result := A / B;
  else
    Result := RealPower(A, B);
  end;
end;

{ A sum or product that overflows is a real. With IsCompact, a result that fits is a varInteger. }
function OnIntegers(A, B: Int64; Operation: TVarOp; IsCompact: Boolean): Variant;
var
  Value: Int64;
begin
  if (Operation <= opMultiply) and ((A <> LongInt(A)) or (B <> LongInt(B))) then
    if (OnReals(A, B, Operation) > High(Int64)) or (OnReals(A, B, Operation) < Low(Int64)) then Exit(OnDoubles(A, B, Operation));
  case Operation of
    opAdd: Value := A + B;
    opSubtract: Value := A - B;
    opMultiply: Value := A * B;
    opIntDivide: Value := A div B;
    opModulus: Value := A mod B;
    opShiftLeft: Value := A shl B;
    opShiftRight: Value := A shr B;
    opAnd: Value := A and B;
    opOr: Value := A or B;
    opXor: Value := A xor B;
  else
    Value := Trunc(RealPower(A, B));
  end;
  if IsCompact and (Value = LongInt(Value)) then TVarData(Result).VType := varInteger else TVarData(Result).VType := varInt64;
  TVarData(Result).VInt64 := Value;
end;

function OnNarrowIntegers(A, B: LongInt; Operation: TVarOp): Variant;
begin
  case Operation of
    opShiftLeft: Result := LongInt(LongWord(A) shl (B and 31));
    opShiftRight: Result := LongInt(LongWord(A) shr (B and 31));
  else
    Result := OnIntegers(A, B, Operation, True);
  end;
end;

function OnMoney(const A, B: Variant; Operation: TVarOp): Currency;
begin
  case Operation of
    opAdd: Result := VariantToCurrency(A) + VariantToCurrency(B);
    opSubtract: Result := VariantToCurrency(A) - VariantToCurrency(B);
  else
    Result := OnReals(VariantToReal(A), VariantToReal(B), Operation);
  end;
end;

{ As in SQL, one operand may decide an `and` or an `or`. }
function WithNull(const Other: Variant; Operation: TVarOp): Variant;
begin
  if (Operation in [opAnd, opOr]) and (Direct(Other).VType <> varNull) and (VariantToBoolean(Other) = (Operation = opOr))
    then Result := Other else Result := Null;
end;

function InDomain(Domain: TDomain; const A, B: Variant; Operation: TVarOp): Variant;
begin
  case Domain of
    Unset: Exit;
    Nothing: if Direct(A).VType = varNull then Exit(WithNull(B, Operation)) else Exit(WithNull(A, Operation));
    Foreign:
      begin
        VarCopyNoInd(Result, A);
        HandlerOf(A, B, Operation).BinaryOp(TVarData(Result), Direct(B), Operation);
        Exit;
      end;
    Narrow: if Operation <> opDivide then Exit(OnNarrowIntegers(A, B, Operation));
    Wide: if Operation <> opDivide then Exit(OnIntegers(A, B, Operation, False));
    Truths:
      case Operation of
        opDivide: VarInvalidOp(VarType(A), VarType(B), Operation);
        opIntDivide..opShiftRight: Exit(OnNarrowIntegers(A, B, Operation));
        opAnd..opXor: Exit(Boolean(OnIntegers(Ord(Boolean(A)), Ord(Boolean(B)), Operation, True)));
        opPower: Exit(OnDoubles(A, B, Operation));
      end;
    Money:
      if (Operation = opDivide) and (Direct(A).VType <> varCurrency) then Exit(OnDoubles(A, B, Operation))
      else if Operation in [opAdd..opDivide, opPower] then Exit(OnMoney(A, B, Operation));
    Dates:
      if (Operation = opSubtract) and (Direct(A).VType = Direct(B).VType) then Exit(OnDoubles(A, B, Operation))
      else if Operation <= opSubtract then Exit(VariantOfDate(OnDoubles(VariantToDate(A), VariantToDate(B), Operation)));
    Texts, WideTexts:
      if Operation = opPower then Exit(OnDoubles(A, B, Operation))
      else if (Operation = opAdd) and (Domain = Texts) then Exit(VariantToString(A) + VariantToString(B))
      else if Operation = opAdd then Exit(VariantToWideString(A) + VariantToWideString(B));
  end;
  if Operation <= opDivide then Result := OnDoubles(A, B, Operation) else Result := OnIntegers(A, B, Operation, True);
end;

function VariantOperation(const A, B: Variant; Code: Byte): Variant;
begin
  Result := InDomain(CommonDomain(A, B, False), A, B, TVarOp(Code));
end;

generic function OrderOf<T>(const A, B: T): LongInt;
begin
  if A = B then Result := 0 else if A < B then Result := -1 else Result := 1;
end;

function Satisfies(Order: LongInt; Relation: TVarOp): Boolean;
begin
  case Relation of
    opCmpEq: Result := Order = 0;
    opCmpNe: Result := Order <> 0;
    opCmpLt: Result := Order < 0;
    opCmpLe: Result := Order <= 0;
    opCmpGt: Result := Order > 0;
  else
    Result := Order >= 0;
  end;
end;

function VariantRelation(const A, B: Variant; Code: Byte): Boolean;
var
  Domain: TDomain;
  Rule: TNullCompareRule;
  Order: LongInt;
begin
  Domain := CommonDomain(A, B, True);
  if (Domain = Foreign) and ((Direct(A).VType = varNull) or (Direct(B).VType = varNull)) then Domain := Nothing;
  case Domain of
    Unset: Order := Ord(Direct(A).VType <> varEmpty) - Ord(Direct(B).VType <> varEmpty);
    Nothing:
      begin
        if TVarOp(Code) in [opCmpEq, opCmpNe] then Rule := NullEqualityRule else Rule := NullMagnitudeRule;
        if Rule = ncrError then VarInvalidNullOp;
        if Rule = ncrStrict then Exit(False);
        Order := Ord(Direct(A).VType <> varNull) - Ord(Direct(B).VType <> varNull);
      end;
    Narrow, Wide: Order := specialize OrderOf<Int64>(A, B);
    Truths: Order := specialize OrderOf<Boolean>(A, B);
    Reals: Order := specialize OrderOf<Double>(A, B);
    Money: Order := specialize OrderOf<Currency>(A, B);
    Dates: Order := specialize OrderOf<TDateTime>(A, B);
    Texts: Order := specialize OrderOf<AnsiString>(A, B);
    WideTexts: Order := specialize OrderOf<UnicodeString>(A, B);
  else
    Exit(HandlerOf(A, B, TVarOp(Code)).CompareOp(Direct(A), Direct(B), TVarOp(Code)));
  end;
  Result := Satisfies(Order, TVarOp(Code));
end;

function OnForeign(const V: Variant; Operation: TVarOp): Variant;
var
  Handler: TCustomVariantType;
begin
  if not FindCustomVariantType(Direct(V).VType, Handler) then VarInvalidOp(VarType(V), Operation);
  VarCopyNoInd(Result, V);
  Handler.UnaryOp(TVarData(Result), Operation);
end;

function VariantNegation(const V: Variant): Variant;
var
  Kind: TVarType;
begin
  Kind := Direct(V).VType;
  case Kind of
    varNull: Result := Null;
    varShortInt, varSmallInt, varInteger, varInt64: Result := Made(Kind, -VariantToInteger(V));
    varEmpty, varByte: Result := Made(varSmallInt, -VariantToInteger(V));
    varBoolean: Result := Made(varSmallInt, VariantToInteger(V));
    varWord: Result := Made(varInteger, -VariantToInteger(V));
    varLongWord, varQWord: if VariantToInteger(V) < 0 then VarRangeCheckError(Kind, varInt64) else Result := -VariantToInteger(V);
    varSingle, varDouble, varDate: Result := VarAsType(-VariantToReal(V), Kind);
    varCurrency: Result := -VariantToCurrency(V);
    varString, varOleStr, varUString: Result := -VariantToReal(V);
  else
    Result := OnForeign(V, opNegate);
  end;
end;

function VariantComplement(const V: Variant): Variant;
var
  Kind: TVarType;
  Number: Int64;
  Truth: Boolean;
begin
  Kind := Direct(V).VType;
  case Kind of
    varEmpty: Result := -1;
    varNull: Result := Null;
    varBoolean: Result := not VariantToBoolean(V);
    varSmallInt, varInteger, varShortInt..varQWord: Result := Made(Kind, not VariantToInteger(V));
    varSingle..varDate: Result := Compact(not VariantToInteger(V));
    varString, varOleStr, varUString:
      if TryStrToInt64(V, Number) then Result := Compact(not Number)
      else if TryStrToBool(V, Truth) then Result := not Truth
      else VarInvalidOp(Kind, opNot);
  else
    Result := OnForeign(V, opNot);
  end;
end;
