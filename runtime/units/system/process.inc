{ The program's arguments, and its end. }

var
  ExitCode: LongInt;
  { Not nil while the program is ending because of a run-time error. }
  ErrorAddr: Pointer;
  { A procedure to run at the end. It may name the next one here. }
  ExitProc: Pointer;

const
  IsConsole = True;

function ParamCount: LongInt;
function ParamStr(Index: LongInt): AnsiString;
function GetProcessID: SizeUInt;
procedure AddExitProc(Proc: TProcedure);
procedure Halt(Code: LongInt = 0); noreturn;
procedure RunError(Code: Word = 0); external name 'rt_run_error'; noreturn;
