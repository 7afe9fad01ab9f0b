{ Processes, signals and descriptors. A routine that fails gives -1, and leaves the cause for FpGetErrno. }
unit BaseUnix;

{$mode objfpc}{$H+}

interface

type
  cchar = ShortInt; cuchar = Byte; cshort = SmallInt; cushort = Word;
  cint = LongInt; cuint = LongWord; clong = Int64; culong = QWord; pcint = ^cint;
  TPid = cint; pid_t = cint; TMode = cuint; TOff = Int64; TSize = QWord; TSsize = Int64; TUid = cuint;
  TFilDes = array[0..1] of cint;
  SignalHandler = procedure(Signal: LongInt); cdecl;
  signalhandler_t = SignalHandler;
  PTimeSpec = ^TimeSpec;
  TimeSpec = record tv_sec, tv_nsec: Int64 end;

const
  SIG_DFL = 0; SIG_IGN = 1; SIG_ERR = -1;
  SIGHUP = 1; SIGINT = 2; SIGQUIT = 3; SIGILL = 4; SIGTRAP = 5; SIGABRT = 6; SIGBUS = 7; SIGFPE = 8; SIGKILL = 9;
  SIGUSR1 = 10; SIGSEGV = 11; SIGUSR2 = 12; SIGPIPE = 13; SIGALRM = 14; SIGTERM = 15; SIGCHLD = 17; SIGCONT = 18;
  SIGSTOP = 19; SIGTSTP = 20; SIGWINCH = 28;
  ESysEPERM = 1; ESysENOENT = 2; ESysESRCH = 3; ESysEINTR = 4; ESysEIO = 5; ESysEBADF = 9; ESysECHILD = 10;
  ESysEAGAIN = 11; ESysEACCES = 13; ESysEEXIST = 17; ESysENOTDIR = 20; ESysEISDIR = 21; ESysEINVAL = 22; ESysEPIPE = 32;
  O_RDONLY = 0; O_WRONLY = 1; O_RDWR = 2; O_CREAT = &100; O_EXCL = &200; O_TRUNC = &1000; O_APPEND = &2000;
  O_NONBLOCK = &4000;
  SEEK_SET = 0; SEEK_CUR = 1; SEEK_END = 2;
  F_OK = 0; X_OK = 1; W_OK = 2; R_OK = 4;
  WNOHANG = 1;

function FpGetErrno: cint;
procedure FpSetErrno(Code: cint);
function Errno: cint;

function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
function FpKill(Process: TPid; Signal: cint): cint;
function FpAlarm(Seconds: cuint): cuint;
function FpPause: cint;
function FpNanoSleep(Wanted, Left: PTimeSpec): cint;

function FpGetPid: TPid;
function FpGetPPid: TPid;
function FpGetUid: TUid;
function FpGetEnv(const Name: AnsiString): PChar;
function FpFork: TPid;
function FpExecVE(const Path: AnsiString; Arguments, Environment: PPChar): cint;
function FpExecV(const Path: AnsiString; Arguments: PPChar): cint;
function FpWaitPid(Process: TPid; Status: pcint; Options: cint): TPid;
function FpWaitPid(Process: TPid; var Status: cint; Options: cint): TPid;
function FpWait(var Status: cint): TPid;
procedure FpExit(Status: cint);
function WIfExited(Status: cint): Boolean;
function WExitStatus(Status: cint): cint;
function WIfSignaled(Status: cint): Boolean;
function WTermSig(Status: cint): cint;

function FpOpen(const Path: AnsiString; Flags: cint; Mode: TMode = &666): cint;
function FpClose(Handle: cint): cint;
function FpRead(Handle: cint; var Buffer; Count: TSize): TSsize;
function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TSsize;
function FpWrite(Handle: cint; const Buffer; Count: TSize): TSsize;
function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TSsize;
function FpLSeek(Handle: cint; Offset: TOff; Whence: cint): TOff;
function FpPipe(var Handles: TFilDes): cint;
function FpDup(Handle: cint): cint;
function FpDup2(Old, New: cint): cint;
function FpAccess(const Path: AnsiString; Mode: cint): cint;
function FpChmod(const Path: AnsiString; Mode: TMode): cint;
function FpUnlink(const Path: AnsiString): cint;

implementation

uses SysHost;

{$I linux.inc}

const
   SysPipe = 22; SysDup = 32; SysDup2 = 33; SysPause = 34; SysAlarm = 37; SysKill = 62; SysChmod = 90;
  SysGetUid = 102; SysGetPPid = 110;

var
  LastError: cint;

function SetHandler(Signal: Int64; Handler: SignalHandler): Int64; external name 'rt_set_signal_handler';

function Checked(Outcome: Int64): Int64;
begin
  Result := Outcome;
  if Outcome >= 0 then Exit;
  LastError := -Outcome;
  Result := -1;
end;

function FpGetErrno: cint; begin Result := LastError end;
procedure FpSetErrno(Code: cint); begin LastError := Code end;
function Errno: cint; begin Result := LastError end;

function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
begin
  Result := SignalHandler(Checked(SetHandler(Signal, Handler)));
end;

function FpKill(Process: TPid; Signal: cint): cint; begin Result := Checked(SystemCall(SysKill, Process, Signal)) end;
function FpAlarm(Seconds: cuint): cuint; begin Result := SystemCall(SysAlarm, Seconds) end;

function FpPause: cint;
begin
  FlushFiles;
  Result := Checked(SystemCall(SysPause));
end;

function FpNanoSleep(Wanted, Left: PTimeSpec): cint;
begin
  Result := Checked(SystemCall(SysSleep, PtrInt(Wanted), PtrInt(Left)));
end;

function FpGetPid: TPid; begin Result := SystemCall(SysGetPid) end;
function FpGetPPid: TPid; begin Result := SystemCall(SysGetPPid) end;
function FpGetUid: TUid; begin Result := SystemCall(SysGetUid) end;

function FpGetEnv(const Name: AnsiString): PChar;
var
  I: SizeInt;
begin
  for I := 0 to EnvironmentCount - 1 do
    if Pos(Name + '=', EnvironmentEntry(I)) = 1 then Exit(EnvironmentEntry(I) + Length(Name) + 1);
  Result := nil;
end;

{ Output that waits in a buffer would be written twice after a fork, and never after an exec. }
function FpFork: TPid;
begin
  FlushFiles;
  Result := Checked(SystemCall(SysFork));
end;

function FpExecVE(const Path: AnsiString; Arguments, Environment: PPChar): cint;
begin
  FlushFiles;
  Result := Checked(PathCall(SysExecute, Path, PtrInt(Arguments), PtrInt(Environment)));
end;

function FpExecV(const Path: AnsiString; Arguments: PPChar): cint;
var
  Environment: array of PChar;
  I: SizeInt;
begin
  SetLength(Environment, EnvironmentCount + 1);
  for I := 0 to EnvironmentCount - 1 do Environment[I] := EnvironmentEntry(I);
  Result := FpExecVE(Path, Arguments, Pointer(Environment));
end;

function FpWaitPid(Process: TPid; Status: pcint; Options: cint): TPid;
begin
  Result := Checked(SystemCall(SysWait, Process, PtrInt(Status), Options));
end;

function FpWaitPid(Process: TPid; var Status: cint; Options: cint): TPid;
begin
  Result := FpWaitPid(Process, @Status, Options);
end;

function FpWait(var Status: cint): TPid; begin Result := FpWaitPid(-1, @Status, 0) end;
procedure FpExit(Status: cint); begin SystemCall(SysExit, Status) end;
function WIfExited(Status: cint): Boolean; begin Result := WTermSig(Status) = 0 end;
function WExitStatus(Status: cint): cint; begin Result := Status shr 8 and $FF end;
function WIfSignaled(Status: cint): Boolean; begin Result := not (WTermSig(Status) in [0, $7F]) end;
function WTermSig(Status: cint): cint; begin Result := Status and $7F end;

function FpOpen(const Path: AnsiString; Flags: cint; Mode: TMode): cint;
begin
  Result := Checked(PathCall(SysOpen, Path, Flags, Mode));
end;

function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TSsize;
begin
  Result := Checked(SystemCall(SysRead, Handle, PtrInt(Buffer), Count));
end;

function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TSsize;
begin
  Result := Checked(SystemCall(SysWrite, Handle, PtrInt(Buffer), Count));
end;

function FpLSeek(Handle: cint; Offset: TOff; Whence: cint): TOff;
begin
  Result := Checked(SystemCall(SysSeek, Handle, Offset, Whence));
end;

function FpRead(Handle: cint; var Buffer; Count: TSize): TSsize; begin Result := FpRead(Handle, PChar(@Buffer), Count) end;
function FpWrite(Handle: cint; const Buffer; Count: TSize): TSsize; begin Result := FpWrite(Handle, PChar(@Buffer), Count) end;
function FpClose(Handle: cint): cint; begin Result := Checked(SystemCall(SysClose, Handle)) end;
function FpPipe(var Handles: TFilDes): cint; begin Result := Checked(SystemCall(SysPipe, PtrInt(@Handles))) end;
function FpDup(Handle: cint): cint; begin Result := Checked(SystemCall(SysDup, Handle)) end;
function FpDup2(Old, New: cint): cint; begin Result := Checked(SystemCall(SysDup2, Old, New)) end;
function FpAccess(const Path: AnsiString; Mode: cint): cint; begin Result := Checked(PathCall(SysAccess, Path, Mode)) end;
function FpChmod(const Path: AnsiString; Mode: TMode): cint; begin Result := Checked(PathCall(SysChmod, Path, Mode)) end;
function FpUnlink(const Path: AnsiString): cint; begin Result := Checked(PathCall(SysUnlink, Path)) end;

end.
