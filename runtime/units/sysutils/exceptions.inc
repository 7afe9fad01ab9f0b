{ The exception classes. }

type
  Exception = class(TObject)
  private
    FMessage: string;
    FHelpContext: LongInt;
  public
    constructor Create(const Msg: string);
    constructor CreateFmt(const Msg: string; const Args: array of const);
    constructor CreateHelp(const Msg: string; AHelpContext: LongInt);
    constructor CreateRes(Msg: PString);
    constructor CreateResFmt(Msg: PString; const Args: array of const);
    constructor CreateFmtHelp(const Msg: string; const Args: array of const; AHelpContext: LongInt);
    constructor CreateResHelp(Msg: PString; AHelpContext: LongInt);
    constructor CreateResFmtHelp(Msg: PString; const Args: array of const; AHelpContext: LongInt);
    function ToString: string; override;
    property Message: string read FMessage write FMessage;
    property HelpContext: LongInt read FHelpContext write FHelpContext;
  end;
  ExceptClass = class of Exception;

  EExternal = class(Exception);
  EIntError = class(EExternal);
  EDivByZero = class(EIntError);
  ERangeError = class(EIntError);
  EIntOverflow = class(EIntError);
  EMathError = class(EExternal);
  EInvalidOp = class(EMathError);
  EZeroDivide = class(EMathError);
  EOverflow = class(EMathError);
  EUnderflow = class(EMathError);
  EAccessViolation = class(EExternal);
  EStackOverflow = class(EExternal);
  EControlC = class(EExternal);
  EBusError = class(EAccessViolation);
  EPrivilege = class(EExternal);
  EExternalException = class(EExternal);

  EHeapMemoryError = class(Exception);
  EHeapException = EHeapMemoryError;
  EOutOfMemory = class(EHeapMemoryError);
  EInvalidPointer = class(EHeapMemoryError);

  EInOutError = class(Exception)
  public
    ErrorCode: LongInt;
  end;

  EOSError = class(Exception)
  public
    ErrorCode: LongInt;
  end;

  EVariantError = class(Exception)
  public
    ErrCode: LongInt;
    constructor CreateCode(Code: LongInt);
  end;

  EAbort = class(Exception);
  EAbstractError = class(Exception);
  EAssertionFailed = class(Exception);
  EConvertError = class(Exception);
  EFormatError = class(Exception);
  EInvalidCast = class(Exception);
  EIntfCastError = class(Exception);
  EObjectCheck = class(Exception);
  EArgumentException = class(Exception);
  EArgumentNilException = class(EArgumentException);
  EArgumentOutOfRangeException = class(EArgumentException);
  EFileNotFoundException = class(Exception);
  EDirectoryNotFoundException = class(Exception);
  EPathNotFoundException = class(Exception);
  EInvalidOpException = class(Exception);
  ENotImplemented = class(Exception);
  ENotSupportedException = class(Exception);
  EPathTooLongException = class(Exception);
  EPropReadOnly = class(Exception);
  EPropWriteOnly = class(Exception);
  EInvalidContainer = class(Exception);
  EInvalidInsert = class(Exception);
  EPackageError = class(Exception);
  ESafecallException = class(Exception);
  ESigQuit = class(Exception);
  EThreadError = class(Exception);
  ENoThreadSupport = class(Exception);
  ENoWideStringSupport = class(Exception);
  ENoDynLibsSupport = class(Exception);
  ENoConstructException = class(Exception);
  EProgrammerNotFound = class(Exception);

procedure Abort;
procedure OutOfMemoryError;
procedure FreeAndNil(var Obj);

{ Where in the code the latest exception was raised, and the innermost calls that led there. }
function ExceptAddr: Pointer;
function ExceptFrameCount: LongInt;
function ExceptFrames: PPointer;

type
  TTerminateProc = function: Boolean;

var
  OnShowException: procedure(Message: ShortString);

procedure FreeMemAndNil(var P);
function ExceptionErrorMessage(Obj: TObject; Address: Pointer; Buffer: PChar; Size: LongInt): LongInt;
procedure ShowException(Obj: TObject; Address: Pointer);
procedure AddTerminateProc(Proc: TTerminateProc);
{ Asks each, the latest first, until one refuses. }
function CallTerminateProcs: Boolean;
