{ Programs print these messages, so they are fpc's. }

function VarTypeAsText(const Kind: TVarType): string;
const
  Names: array[varEmpty..varQWord] of PChar = ('Empty', 'Null', 'Smallint', 'Integer', 'Single', 'Double', 'Currency',
    'Date', 'OleStr', 'Dispatch', 'Error', 'Boolean', 'Variant', 'Unknown', 'Decimal', '???', 'ShortInt', 'Byte', 'Word',
    'DWord', 'Int64', 'QWord');
var
  Handler: TCustomVariantType;
begin
  case Kind and varTypeMask of
    Low(Names)..High(Names): Result := Names[Kind and varTypeMask];
    varString: Result := 'String';
    varAny: Result := 'Any';
    varUString: Result := 'UnicodeString';
  else
    if FindCustomVariantType(Kind, Handler) then Result := Handler.ClassName else Result := '$' + HexStr(Kind, 4);
  end;
  if Kind and varArray <> 0 then Result := 'Array of ' + Result;
  if Kind and varByRef <> 0 then Result := 'Ref to ' + Result;
end;

function Between(Source, Dest: TVarType): string;
begin
  Result := 'variant of type (' + VarTypeAsText(Source) + ') into type (' + VarTypeAsText(Dest) + ')';
end;

procedure FailCast; noreturn; begin raise EVariantError.Create('Invalid variant type cast') end;
procedure VarCastError; begin raise EVariantTypeCastError.Create('Invalid variant type cast') end;
procedure VarCastError(const Source, Dest: TVarType); begin raise EVariantTypeCastError.Create('Could not convert ' + Between(Source, Dest)) end;
procedure VarCastErrorOle(const Source: TVarType); begin VarCastError(Source, varVariant) end;
procedure VarInvalidOp; begin raise EVariantInvalidOpError.Create('Invalid variant operation') end;
procedure VarInvalidNullOp; begin raise EVariantInvalidOpError.Create('Invalid NULL variant operation') end;
procedure VarBadTypeError; begin raise EVariantBadVarTypeError.Create('Invalid variant type') end;
procedure VarOverflowError; begin raise EVariantOverflowError.Create('Variant overflow') end;
procedure VarOverflowError(const Source, Dest: TVarType); begin raise EVariantOverflowError.Create('Overflow while converting ' + Between(Source, Dest)) end;
procedure VarRangeCheckError(const Kind: TVarType); begin raise EVariantOverflowError.Create('Range check error for variant of type (' + VarTypeAsText(Kind) + ')') end;
procedure VarRangeCheckError(const Source, Dest: TVarType); begin raise EVariantOverflowError.Create('Range check error while converting ' + Between(Source, Dest)) end;
procedure VarBadIndexError; begin raise EVariantBadIndexError.Create('Variant array bounds error') end;
procedure VarArrayLockedError; begin raise EVariantArrayLockedError.Create('Variant array locked') end;
procedure VarArrayCreateError; begin raise EVariantArrayCreateError.Create('Variant array cannot be created') end;
procedure VarNotImplError; begin raise EVariantNotImplError.Create('Operation not supported') end;
procedure VarOutOfMemoryError; begin raise EVariantOutOfMemoryError.Create('Variant operation ran out of memory') end;
procedure VarInvalidArgError; begin raise EVariantInvalidArgError.Create('Invalid argument') end;
procedure VarInvalidArgError(Kind: TVarType); begin raise EVariantInvalidArgError.Create('Invalid argument: ' + VarTypeAsText(Kind)) end;
procedure VarUnexpectedError; begin raise EVariantUnexpectedError.Create('Unexpected variant error') end;

procedure VarInvalidOp(const Left, Right: TVarType; Operation: TVarOp);
begin
  raise EVariantInvalidOpError.Create('Invalid variant operation ' + VarTypeAsText(Left) + ' ' + VarOpAsText[Operation] + ' ' + VarTypeAsText(Right));
end;

procedure VarInvalidOp(const Right: TVarType; Operation: TVarOp);
begin
  raise EVariantInvalidOpError.Create('Invalid variant operation ' + VarOpAsText[Operation] + ' ' + VarTypeAsText(Right));
end;

const
  TypeMismatch = HResult($80020005);
  Overflowed = HResult($8002000A);

procedure VarResultCheck(Code: HResult);
begin
  case Code of
    S_OK: ;
    VAR_PARAMNOTFOUND: raise EVariantParamNotFoundError.Create('Variant Parameter not found');
    TypeMismatch: VarCastError;
    HResult($80020008): VarBadTypeError;
    HResult($80020009): VarInvalidOp;
    Overflowed: VarOverflowError;
    HResult($8002000B): VarBadIndexError;
    HResult($8002000D): VarArrayLockedError;
    E_NOTIMPL: VarNotImplError;
    HResult($8007000E): VarOutOfMemoryError;
    HResult($80070057): VarInvalidArgError;
    E_UNEXPECTED: VarUnexpectedError;
  else
    raise EVariantError.CreateCode(Code);
  end;
end;

procedure VarResultCheck(Code: HResult; Source, Dest: TVarType);
begin
  if Code = TypeMismatch then VarCastError(Source, Dest);
  if Code = Overflowed then VarOverflowError(Source, Dest);
  VarResultCheck(Code);
end;

procedure HandleConversionException(const Source, Dest: TVarType);
begin
  if ExceptObject is EConvertError then VarCastError(Source, Dest);
  if ExceptObject is ERangeError then VarRangeCheckError(Source, Dest);
  if ExceptObject is EOverflow then VarOverflowError(Source, Dest);
  raise TObject(AcquireExceptionObject);
end;
