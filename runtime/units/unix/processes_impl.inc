const
  CallMmap = 9; CallMprotect = 10; CallMunmap = 11; CallRtSigprocmask = 14; CallPause = 34; CallNanosleep = 35;
  CallAlarm = 37; CallGetpid = 39; CallWait4 = 61; CallKill = 62; CallUname = 63; CallGetrlimit = 97; CallTimes = 100;
  CallGetuid = 102; CallGetgid = 104; CallSetuid = 105; CallSetgid = 106; CallGeteuid = 107; CallGetegid = 108;
  CallGetppid = 110; CallGetpgrp = 111; CallSetsid = 112; CallGetgroups = 115; CallGetsid = 124; CallRtSigpending = 127;
  CallRtSigtimedwait = 128; CallRtSigsuspend = 130; CallGetpriority = 140; CallSetpriority = 141; CallSetrlimit = 160;
  CallSettimeofday = 164; CallTime = 201;

threadvar
  LastError: cint;

function FpGetErrno: cint; begin Result := LastError end;
procedure FpSetErrno(Code: cint); begin LastError := Code end;

function SignalAction(Signal: Int64; New, Old: PSigActionRec): Int64; external name 'rt_signal_action';

function FpSigAction(Signal: cint; New, Old: PSigActionRec): cint;
var
  Before: SigActionRec;
begin
  Before := Default(SigActionRec);
  Result := Checked(SignalAction(Signal, New, @Before));
  if (Result = 0) and (Old <> nil) then Old^ := Before;
end;

function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
var
  Action: SigActionRec;
begin
  Action := Default(SigActionRec);
  Action.sa_handler := SigActionHandler(Handler);
  if FpSigAction(Signal, @Action, @Action) < 0 then Result := SignalHandler(PtrInt(SIG_ERR))
  else Result := SignalHandler(Action.sa_handler);
end;

function FpSigProcMask(How: cint; New, Old: PSigSet): cint;
begin
  Result := Ask(CallRtSigprocmask, How, PtrInt(New), PtrInt(Old), 8);
end;

function FpSigProcMask(How: cint; constref New: TSigSet; var Old: TSigSet): cint;
begin
  Result := FpSigProcMask(How, @New, @Old);
end;

function FpSigPending(var Signals: TSigSet): cint; begin Result := Ask(CallRtSigpending, PtrInt(@Signals), 8) end;

function FpSigSuspend(const Signals: TSigSet): cint;
var
  Blocked: TSigSet;
begin
  { The core's timer must not end the wait. }
  Blocked := Signals;
  FpSigAddSet(Blocked, SIGURG);
  Result := Ask(CallRtSigsuspend, PtrInt(@Blocked), 8);
end;

function FpSigTimedWait(const Signals: TSigSet; Info: PSigInfo; Limit: PTimeSpec): cint;
begin
  Result := AskAndWait(CallRtSigtimedwait, PtrInt(@Signals), PtrInt(Info), PtrInt(Limit), 8);
end;

function FpSigEmptySet(var Signals: TSigSet): cint;
begin
  FillChar(Signals, SizeOf(Signals), 0);
  Result := 0;
end;

function FpSigFillSet(var Signals: TSigSet): cint;
begin
  FillChar(Signals, SizeOf(Signals), $FF);
  Result := 0;
end;

{ Gives the bit as it was, or -1 if there is none. A negative value leaves it. }
function BitOfSet(var Words; Count, Number, Value: Int64): cint;
begin
  if (Number < 0) or (Number >= Count) then Exit(-1);
  Result := PByte(@Words)[Number div 8] shr (Number mod 8) and 1;
  if (Value >= 0) and (Value <> Result) then PByte(@Words)[Number div 8] := PByte(@Words)[Number div 8] xor (1 shl (Number mod 8));
end;

function FpSigAddSet(var Signals: TSigSet; Signal: cint): cint;
begin
  Result := -Ord(BitOfSet(Signals, SIG_MAXSIG, Signal - 1, 1) < 0);
end;

function FpSigDelSet(var Signals: TSigSet; Signal: cint): cint;
begin
  Result := -Ord(BitOfSet(Signals, SIG_MAXSIG, Signal - 1, 0) < 0);
end;

function FpSigIsMember(const Signals: TSigSet; Signal: cint): cint;
begin
  Result := BitOfSet(PSigSet(@Signals)^, SIG_MAXSIG, Signal - 1, -1);
end;

function FpKill(Process: TPid; Signal: cint): cint; begin Result := Ask(CallKill, Process, Signal) end;
function FpAlarm(Seconds: cuint): cuint; begin Result := Ask(CallAlarm, Seconds) end;

function FpPause: cint;
begin
  FlushFiles;
  Result := AskAndWait(CallPause);
end;

function FpNanoSleep(Wanted, Left: PTimeSpec): cint; begin Result := Ask(CallNanosleep, PtrInt(Wanted), PtrInt(Left)) end;

function FpSleep(Seconds: cuint): cuint;
var
  Time: TimeSpec;
begin
  FlushFiles;
  Time.tv_sec := Seconds;
  Time.tv_nsec := 0;
  if FpNanoSleep(@Time, @Time) = 0 then Result := 0 else Result := Time.tv_sec;
end;

function FpTime(var Time: time_t): time_t; begin Result := Ask(CallTime, PtrInt(@Time)) end;
function FpTime: time_t; begin Result := Ask(CallTime) end;
function FpTimes(var Times: tms): TClock; begin Result := Ask(CallTimes, PtrInt(@Times)) end;

function FpSetTimeOfDay(Time: PTimeVal; Zone: PTimeZone): cint;
begin
  Result := Ask(CallSettimeofday, PtrInt(Time), PtrInt(Zone));
end;

function FpGetPid: TPid; begin Result := Ask(CallGetpid) end;
function FpGetPPid: TPid; begin Result := Ask(CallGetppid) end;
function FpGetPGrp: TPid; begin Result := Ask(CallGetpgrp) end;
function FpSetSid: TPid; begin Result := Ask(CallSetsid) end;
function FpGetUid: TUid; begin Result := Ask(CallGetuid) end;
function FpGetEUid: TUid; begin Result := Ask(CallGeteuid) end;
function FpGetGid: TGid; begin Result := Ask(CallGetgid) end;
function FpGetEGid: TGid; begin Result := Ask(CallGetegid) end;
function FpGetSid(Process: TPid): TPid; begin Result := Ask(CallGetsid, Process) end;
function FpSetUid(User: TUid): cint; begin Result := Ask(CallSetuid, User) end;
function FpSetGid(Group: TGid): cint; begin Result := Ask(CallSetgid, Group) end;
function FpGetGroups(Room: cint; var Groups: TGrpArr): cint; begin Result := Ask(CallGetgroups, Room, PtrInt(@Groups)) end;
function FpUname(var Names: UtsName): cint; begin Result := Ask(CallUname, PtrInt(@Names)) end;
function FpGetRLimit(Resource: cint; Limit: PRLimit): cint; begin Result := Ask(CallGetrlimit, Resource, PtrInt(Limit)) end;
function FpSetRLimit(Resource: cint; Limit: PRLimit): cint; begin Result := Ask(CallSetrlimit, Resource, PtrInt(Limit)) end;

function FpGetPriority(Which, Who: cint): cint;
begin
  Result := Ask(CallGetpriority, Which, Who);
  if Result > 0 then Result := 20 - Result;
end;

function FpSetPriority(Which, Who, Priority: cint): cint; begin Result := Ask(CallSetpriority, Which, Who, Priority) end;
function FpNice(Change: cint): cint; begin Result := FpSetPriority(PRIO_PROCESS, 0, FpGetPriority(PRIO_PROCESS, 0) + Change) end;

function FpGetEnv(const Name: AnsiString): PChar;
var
  Entry: PPChar;
begin
  Entry := envp;
  while (Entry^ <> nil) and (Pos(Name + '=', StrPas(Entry^)) <> 1) do Inc(Entry);
  Result := Entry^;
  if Result <> nil then Inc(Result, Length(Name) + 1);
end;

function FpFork: TPid;
begin
  { Output that waits in a buffer would be written twice after a fork, and never after an exec. }
  FlushFiles;
  Result := Ask(SysFork);
end;

function FpExecVE(const Path: AnsiString; Arguments, Environment: PPChar): cint;
begin
  FlushFiles;
  Result := Ask(SysExecute, PtrInt(PChar(Path)), PtrInt(Arguments), PtrInt(Environment));
end;

function FpExecV(const Path: AnsiString; Arguments: PPChar): cint; begin Result := FpExecVE(Path, Arguments, envp) end;

function FpWaitPid(Process: TPid; Status: pcint; Options: cint): TPid;
begin
  Result := Ask(CallWait4, Process, PtrInt(Status), Options);
end;

function FpWaitPid(Process: TPid; var Status: cint; Options: cint): TPid;
begin
  Result := Ask(CallWait4, Process, PtrInt(@Status), Options);
end;

function FpWait(var Status: cint): TPid; begin Result := FpWaitPid(-1, @Status, 0) end;
procedure FpExit(Status: cint); begin SystemCall(SysExit, Status) end;
function WIfExited(Status: cint): Boolean; begin Result := WTermSig(Status) = 0 end;
function WExitStatus(Status: cint): cint; begin Result := Status shr 8 and $FF end;
function WStopSig(Status: cint): cint; begin Result := WExitStatus(Status) end;
function WIfSignaled(Status: cint): Boolean; begin Result := not (WTermSig(Status) in [0, $7F]) end;
function WTermSig(Status: cint): cint; begin Result := Status and $7F end;

function FpMMap(Start: Pointer; Size: TSize; Protection, Flags, Handle: cint; Offset: TOff): Pointer;
begin
  Result := Pointer(AskAndWait(CallMmap, PtrInt(Start), PtrInt(Size), Protection, Flags, Handle, Offset));
end;

function FpMUnmap(Start: Pointer; Size: TSize): cint; begin Result := Ask(CallMunmap, PtrInt(Start), PtrInt(Size)) end;

function FpMProtect(Start: Pointer; Size: TSize; Protection: cint): cint;
begin
  Result := Ask(CallMprotect, PtrInt(Start), PtrInt(Size), Protection);
end;
