{ Into variants and out of them. The compiler calls the routines that are named VariantOf… and VariantTo…. }

function EmptyVariant: Variant; begin Result := Made(varEmpty, 0) end;
function VariantOfBoolean(Value: Boolean): Variant; begin Result := Made(varBoolean, -Ord(Value)) end;
function VariantOfReal(Value: Double): Variant; begin TVarData(Result).VType := varDouble; TVarData(Result).VDouble := Value end;
function VariantOfDate(Value: TDateTime): Variant; begin TVarData(Result).VType := varDate; TVarData(Result).VDate := Value end;
function VariantOfCurrency(Value: Currency): Variant; begin TVarData(Result).VType := varCurrency; TVarData(Result).VCurrency := Value end;

function VariantOfInteger(Value: Int64; Kind: TVarType): Variant; inline;
begin
  if (Kind in [varSmallInt, varShortInt..varWord]) and not PackVarCreation then Kind := varInteger;
  TVarData(Result).VType := Kind;
  TVarData(Result).VInt64 := Value;
end;

procedure Prepare(var V: Variant; Kind: TVarType); begin TVarData(V).VType := Kind; TVarData(V).VPointer := nil end;
function VariantOfString(const Value: AnsiString): Variant; begin Prepare(Result, varString); AnsiString(TVarData(Result).VString) := Value end;
function VariantOfWideString(const Value: UnicodeString): Variant; begin Prepare(Result, varOleStr); UnicodeString(TVarData(Result).VUString) := Value end;
function VariantOfInterface(const Value: IUnknown): Variant; begin Prepare(Result, varUnknown); IUnknown(TVarData(Result).VUnknown) := Value end;
function VariantOfDispatch(const Value: IDispatch): Variant; begin Prepare(Result, varDispatch); IDispatch(TVarData(Result).VDispatch) := Value end;

{ A varInteger if it fits. }
function Compact(Value: Int64): Variant;
begin
  if Value = LongInt(Value) then Result := Made(varInteger, Value) else Result := Made(varInt64, Value);
end;

function IsText(Kind: TVarType): Boolean; begin Result := (Kind = varString) or (Kind = varOleStr) or (Kind = varUString) end;

function TextIn(const Data: TVarData): AnsiString;
begin
  if Data.VType = varString then Result := AnsiString(Data.VString) else Result := UnicodeString(Data.VUString);
end;

{ What a value that is neither a number nor text becomes, on its way to the wanted kind. }
function Simplified(const Data: TVarData; Wanted: TVarType): Variant;
var
  Handler: TCustomVariantType;
begin
  if Data.VType = varNull then
  begin
    if NullStrictConvert then VarCastError(varNull, Wanted);
    if IsText(Wanted) then Result := VariantOfString(NullAsStringValue);
    Exit;
  end;
  if not FindCustomVariantType(Data.VType, Handler) then FailCast;
  Handler.CastTo(TVarData(Result), Data, Wanted);
  if VarIsCustom(Result) then VarCastError(Data.VType, Wanted);
end;

function VariantToInteger(const V: Variant): Int64;
var
  Data: TVarData;
begin
  Data := Direct(V);
  case Data.VType of
    varEmpty: Result := 0;
    varShortInt: Result := Data.VShortInt;
    varSmallInt: Result := Data.VSmallInt;
    varInteger: Result := Data.VInteger;
    varByte: Result := Data.VByte;
    varWord: Result := Data.VWord;
    varLongWord: Result := Data.VLongWord;
    varInt64, varQWord: Result := Data.VInt64;
    varBoolean: Result := -Ord(Data.VWord <> 0);
    varSingle: Result := Round(Data.VSingle);
    varDouble, varDate: Result := Round(Data.VDouble);
    varCurrency: Result := Round(Data.VCurrency);
    varString, varOleStr, varUString:
      if not TryStrToInt64(TextIn(Data), Result) and not TryStrToQWord(TextIn(Data), QWord(Result)) then FailCast;
  else
    Result := VariantToInteger(Simplified(Data, varInt64));
  end;
end;

function VariantToReal(const V: Variant): Double;
var
  Data: TVarData;
  Digits: string;
begin
  Data := Direct(V);
  case Data.VType of
    varEmpty, varSmallInt, varInteger, varBoolean, varShortInt..varInt64: Result := VariantToInteger(V);
    varQWord: Result := Data.VQWord;
    varSingle: Result := Data.VSingle;
    varDouble, varDate: Result := Data.VDouble;
    varCurrency: Result := Data.VCurrency;
    varString, varOleStr, varUString:
      begin
        Digits := TextIn(Data);
        if ThousandSeparator <> DecimalSeparator then Digits := StringReplace(Digits, ThousandSeparator, '', [rfReplaceAll]);
        if not TryStrToFloat(Digits, Result) then FailCast;
      end;
  else
    Result := VariantToReal(Simplified(Data, varDouble));
  end;
end;

function IsSimple(Kind: TVarType): Boolean;
begin
  Result := (Kind in [varEmpty, varSmallInt..varOleStr, varBoolean, varShortInt..varQWord]) or IsText(Kind);
end;

function VariantToBoolean(const V: Variant): Boolean;
var
  Data: TVarData;
begin
  Data := Direct(V);
  if not IsSimple(Data.VType) then Result := VariantToBoolean(Simplified(Data, varBoolean))
  else if not IsText(Data.VType) then Result := VariantToReal(V) <> 0
  else if not TryStrToBool(TextIn(Data), Result) then FailCast;
end;

function VariantToCurrency(const V: Variant): Currency;
var
  Data: TVarData;
begin
  Data := Direct(V);
  if Data.VType = varCurrency then Exit(Data.VCurrency);
  if not IsSimple(Data.VType) then Exit(VariantToCurrency(Simplified(Data, varCurrency)));
  if Abs(VariantToReal(V)) > 922337203685477.0 then FailCast;
  if not IsText(Data.VType) or not TryStrToCurr(TextIn(Data), Result) then Result := VariantToReal(V);
end;

function VariantToDate(const V: Variant): TDateTime;
var
  Data: TVarData;
begin
  Data := Direct(V);
  if not IsSimple(Data.VType) then Exit(VariantToDate(Simplified(Data, varDate)));
  if not IsText(Data.VType) then Result := VariantToReal(V)
  else if not TryStrToDateTime(TextIn(Data), Result) and not TryStrToDate(TextIn(Data), Result) then FailCast;
  if (Data.VType <> varDate) and ((Result < MinDateTime) or (Result > MaxDateTime)) then FailCast;
end;

function VariantToString(const V: Variant): AnsiString;
var
  Data: TVarData;
begin
  Data := Direct(V);
  case Data.VType of
    varEmpty: Result := '';
    varSmallInt, varInteger, varShortInt..varInt64: Str(VariantToInteger(V), Result);
    varQWord: Str(Data.VQWord, Result);
    varBoolean: Result := BoolToStr(Data.VBoolean, 'True', 'False');
    varSingle: Result := FloatToStr(Data.VSingle);
    varDouble: Result := FloatToStr(Data.VDouble);
    varCurrency: Result := CurrToStr(Data.VCurrency);
    varDate: if Trunc(Data.VDate) = 0 then Result := TimeToStr(Data.VDate) else Result := DateTimeToStr(Data.VDate);
    varString, varOleStr, varUString: Result := TextIn(Data);
  else
    Result := VariantToString(Simplified(Data, varString));
  end;
end;

function VariantToWideString(const V: Variant): UnicodeString;
var
  Data: TVarData;
begin
  Data := Direct(V);
  if (Data.VType = varOleStr) or (Data.VType = varUString) then Result := UnicodeString(Data.VUString)
  else if IsSimple(Data.VType) then Result := VariantToString(V)
  else Result := VariantToWideString(Simplified(Data, varOleStr));
end;

function VariantToChar(const V: Variant): Char; begin Result := PChar(VariantToString(V))^ end;
function VariantToWideChar(const V: Variant): WideChar; begin Result := PWideChar(VariantToWideString(V))^ end;

function VariantToInterface(const V: Variant): IUnknown;
var
  Data: TVarData;
begin
  Data := Direct(V);
  if Data.VType in [varDispatch, varUnknown] then Result := IUnknown(Data.VUnknown)
  else if Data.VType = varEmpty then Result := nil
  else if IsSimple(Data.VType) then VarCastError(Data.VType, varUnknown)
  else Result := VariantToInterface(Simplified(Data, varUnknown));
end;

function VarAsType(const V: Variant; Kind: TVarType): Variant;
var
  Handler: TCustomVariantType;
begin
  if (Kind = varVariant) or (Kind = Direct(V).VType) then
    VarCopyNoInd(Result, V)
  else
    case Kind of
      varEmpty: if VarIsNull(V) and NullStrictConvert then VarCastError(varNull, varEmpty);
      varNull: Result := Null;
      varSmallInt, varInteger, varError, varShortInt..varQWord: Result := Made(Kind, VariantToInteger(V));
      varBoolean: Result := VariantToBoolean(V);
      varSingle: begin TVarData(Result).VSingle := VariantToReal(V); TVarData(Result).VType := Kind end;
      varDouble: Result := VariantToReal(V);
      varCurrency: Result := VariantToCurrency(V);
      varDate: Result := VariantToDate(V);
      varString: Result := VariantToString(V);
      varOleStr, varUString: begin Result := VariantToWideString(V); TVarData(Result).VType := Kind end;
      varUnknown: Result := VariantToInterface(V);
      varDispatch: Result := VariantToInterface(V) as IDispatch;
    else
      if not FindCustomVariantType(Kind, Handler) then VarCastError(VarType(V), Kind);
      Handler.Cast(TVarData(Result), Direct(V));
    end;
end;

function OleVariantOf(const V: Variant): OleVariant;
var
  Data: TVarData;
  Handler: TCustomVariantType;
begin
  Data := Direct(V);
  case Data.VType of
    varSmallInt, varShortInt..varQWord:
      if (Data.VType = varQWord) and (Data.VInt64 < 0) then Variant(Result) := VariantToReal(V)
      else if OleVariantInt64AsDouble and (VarType(Compact(V)) = varInt64) then Variant(Result) := VariantToReal(V)
      else Variant(Result) := Compact(V);
    varString, varUString: Variant(Result) := VariantToWideString(V);
  else
    if FindCustomVariantType(Data.VType, Handler) then Handler.CastToOle(TVarData(Result), Data) else VarCopyNoInd(Result, V);
  end;
end;

function ArgumentAsText(const Arg: TVarRec): AnsiString; begin Result := Arg.VVariant^ end;

{ Is given each variant that goes into an array of const. So only then does Format need this unit. }
function VariantArgument(const V: Variant): Pointer;
begin
  WideStringManager.VariantArgumentProc := @ArgumentAsText;
  Result := @V;
end;
