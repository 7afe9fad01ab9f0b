{ The program's arguments, and its end. }

var
  ExitCode: LongInt;
  { Not nil while the program is ending because of a run-time error. }
  ErrorAddr: Pointer;
  { A procedure to run at the end. It may name the next one here. }
  ExitProc: Pointer;
  ErrorCode: Word absolute ExitCode;
  argc: LongInt; external name 'rt_argc';
  argv: PPChar; external name 'rt_argv';
  envp: PPChar; external name 'rt_envp';

type
  TErrorProc = procedure(Code: LongInt; Address: CodePointer; Frame: Pointer);
  TAssertErrorProc = procedure(const Message, FileName: ShortString; Line: LongInt; Address: Pointer);
  TAbstractErrorProc = procedure;
  TRuntimeError = (reNone, reOutOfMemory, reInvalidPtr, reDivByZero, reRangeError, reIntOverflow, reInvalidOp,
    reZeroDivide, reOverflow, reUnderflow, reInvalidCast, reAccessViolation, rePrivInstruction, reControlBreak,
    reStackOverflow, reVarTypeCast, reVarInvalidOp, reVarDispatch, reVarArrayCreate, reVarNotArray, reVarArrayBounds,
    reAssertionFailed, reExternalException, reIntfCastError, reSafeCallError, reQuit, reCodesetConversion,
    reNoDynLibsSupport, reThreadError);

var
  { Each is called first, if it is assigned. When it returns, a run-time error takes its usual course. }
  ErrorProc: TErrorProc; external name 'rt_error_handler';
  AssertErrorProc: TAssertErrorProc;
  AbstractErrorProc: TAbstractErrorProc;

const
  IsConsole = True;
  IsLibrary = False; ModuleIsLib = False; ModuleIsPackage = False; ModuleIsCpp = False;
  MaxExitCode = 255;
  RuntimeErrorExitCodes: array[TRuntimeError] of Byte = (0, 203, 204, 200, 201, 215, 207, 200, 205, 206, 219, 216, 218,
    217, 202, 220, 221, 222, 223, 224, 225, 227, 212, 228, 229, 233, 234, 235, 236);

function ParamCount: LongInt;
function ParamStr(Index: LongInt): AnsiString;
function GetProcessID: SizeUInt;
procedure AddExitProc(Proc: TProcedure);
procedure Halt(Code: LongInt = 0); noreturn;
procedure RunError(Code: Word = 0); external name 'rt_run_error'; noreturn;

procedure Error(Kind: TRuntimeError);
procedure AbstractError;
{ The arguments, with a blank between them. }
function CmdLine: PChar;
