{ The exceptions, and routines that raise them. }

type
  EVariantParamNotFoundError = class(EVariantError);
  EVariantInvalidOpError = class(EVariantError);
  EVariantInvalidNullOpError = class(EVariantInvalidOpError);
  EVariantTypeCastError = class(EVariantError);
  EVariantOverflowError = class(EVariantError);
  EVariantRangeCheckError = class(EVariantOverflowError);
  EVariantInvalidArgError = class(EVariantError);
  EVariantBadVarTypeError = class(EVariantError);
  EVariantBadIndexError = class(EVariantError);
  EVariantArrayLockedError = class(EVariantError);
  EVariantNotAnArrayError = class(EVariantError);
  EVariantArrayCreateError = class(EVariantError);
  EVariantNotImplError = class(EVariantError);
  EVariantOutOfMemoryError = class(EVariantError);
  EVariantUnexpectedError = class(EVariantError);
  EVariantDispatchError = class(EVariantError);

const
  VarOpAsText: array[TVarOp] of string = ('+', '-', '*', '/', 'div', 'mod', 'shl', 'shr', 'and', 'or', 'xor', '', '-',
    'not', '=', '<>', '<', '<=', '>', '>=', '**');

procedure VarCastError;
procedure VarCastError(const Source, Dest: TVarType);
procedure VarCastErrorOle(const Source: TVarType);
procedure VarInvalidOp;
procedure VarInvalidOp(const Left, Right: TVarType; Operation: TVarOp);
procedure VarInvalidOp(const Right: TVarType; Operation: TVarOp);
procedure VarInvalidNullOp;
procedure VarBadTypeError;
procedure VarOverflowError;
procedure VarOverflowError(const Source, Dest: TVarType);
procedure VarRangeCheckError(const Kind: TVarType);
procedure VarRangeCheckError(const Source, Dest: TVarType);
procedure VarBadIndexError;
procedure VarArrayLockedError;
procedure VarArrayCreateError;
procedure VarNotImplError;
procedure VarOutOfMemoryError;
procedure VarInvalidArgError;
procedure VarInvalidArgError(Kind: TVarType);
procedure VarUnexpectedError;
{ Raises the exception for a code of VarUtils, unless that is 0. }
procedure VarResultCheck(Code: HResult);
procedure VarResultCheck(Code: HResult; Source, Dest: TVarType);
{ In a handler: raises the exception again, as one of variants if it is about a conversion. }
procedure HandleConversionException(const Source, Dest: TVarType);
