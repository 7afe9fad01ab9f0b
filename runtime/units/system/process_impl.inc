type
  TErrorHandler = procedure(Code: Int64; Address: Pointer);

function ArgumentCount: Int64; external name 'rt_argument_count'; reads;
function Argument(Index: Int64): PChar; external name 'rt_argument'; reads;
procedure OnFatalError(Handler: TErrorHandler); external name 'rt_on_fatal_error';
procedure ForgetError; external name 'rt_forget_error'; outputs;
procedure EndProcess(Code: Int64); external name 'rt_exit'; outputs; noreturn;

function ParamCount: LongInt;
begin
  Result := ArgumentCount - 1;
end;

function ParamStr(Index: LongInt): AnsiString;
var
  Path: array[0..LongestPath] of Char;
  Size: Int64;
begin
  Result := Argument(Index);
  if Index <> 0 then Exit;
  Size := SystemCall(SysReadLink, PtrInt(PChar('/proc/self/exe')), PtrInt(@Path), LongestPath);
  if Size > 0 then SetString(Result, PChar(@Path), Size);
end;

function GetProcessID: SizeUInt;
begin
  Result := SystemCall(SysGetPid);
end;

type
  { A stack of procedures to run at the end. }
  PPending = ^TPending;
  TPending = record
    Proc: TProcedure;
    Earlier: PPending;
  end;

var
  AddedExitProcs, Finalizations: PPending;

procedure PushPending(var Stack: PPending; Proc: TProcedure);
var
  Top: PPending;
begin
  Top := GetMem(SizeOf(TPending));
  Top^.Proc := Proc;
  Top^.Earlier := Stack;
  Stack := Top;
end;

{ Each is taken off before it runs, so one that fails or halts does not run again. }
procedure RunPending(var Stack: PPending);
var
  Top: TPending;
begin
  while Stack <> nil do
  begin
    Top := Stack^;
    FreeMem(Stack);
    Stack := Top.Earlier;
    Top.Proc();
  end;
end;

procedure AddExitProc(Proc: TProcedure);
begin
  PushPending(AddedExitProcs, Proc);
end;

procedure RegisterFinalization(Proc: TProcedure);
begin
  PushPending(Finalizations, Proc);
end;

procedure Halt(Code: LongInt);
var
  Proc: TProcedure;
begin
  ExitCode := Code;
  RunPending(AddedExitProcs);
  while ExitProc <> nil do
  begin
    Proc := TProcedure(ExitProc);
    ExitProc := nil;
    Proc();
  end;
  RunPending(Finalizations);
  if ErrorAddr = nil then ForgetError;
  EndProcess(ExitCode);
end;

procedure HaltOnError(Code: Int64; Address: Pointer);
begin
  ErrorAddr := Address;
  Halt(Code);
end;

{ The compiler calls this after the program's last statement. }
procedure EndProgram; noreturn;
begin
  Halt(ExitCode);
end;

procedure Error(Kind: TRuntimeError); begin RunError(RuntimeErrorExitCodes[Kind]) end;

var
  JoinedArguments: AnsiString;

function CmdLine: PChar;
var
  I: SizeInt;
begin
  if JoinedArguments = '' then
    for I := 0 to argc - 1 do
    begin
      if I > 0 then JoinedArguments := JoinedArguments + ' ';
      if Pos(' ', StrPas(argv[I])) > 0 then JoinedArguments := JoinedArguments + '"' + argv[I] + '"'
      else JoinedArguments := JoinedArguments + argv[I];
    end;
  Result := PChar(JoinedArguments);
end;

{ In place of AssertFailed, in a program that names AssertErrorProc. }
procedure ReportAssertion(const Message, FileName: StringView; Line: Int64);
begin
  if Assigned(AssertErrorProc) then AssertErrorProc(Message, FileName, Line, Get_Caller_Addr(Get_Frame))
  else AssertFailed(Message, FileName, Line);
end;
