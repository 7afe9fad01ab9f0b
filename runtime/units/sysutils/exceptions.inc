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

  EHeapMemoryError = class(Exception);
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

procedure Abort;
procedure OutOfMemoryError;
procedure FreeAndNil(var Obj);

{ Where in the code the latest exception was raised, and the innermost calls that led there. }
function ExceptAddr: Pointer;
function ExceptFrameCount: LongInt;
function ExceptFrames: PPointer;
function BackTraceStrFunc(Address: Pointer): ShortString;
