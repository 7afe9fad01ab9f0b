{ The last error, signals, time, processes and memory. }

function FpGetErrno: cint;
procedure FpSetErrno(Code: cint);

{ Signals. }
function FpSigAction(Signal: cint; New, Old: PSigActionRec): cint;
function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
function FpSigProcMask(How: cint; New, Old: PSigSet): cint;
function FpSigProcMask(How: cint; constref New: TSigSet; var Old: TSigSet): cint;
function FpSigPending(var Signals: TSigSet): cint;
function FpSigSuspend(const Signals: TSigSet): cint;
function FpSigTimedWait(const Signals: TSigSet; Info: PSigInfo; Limit: PTimeSpec): cint;
function FpSigEmptySet(var Signals: TSigSet): cint;
function FpSigFillSet(var Signals: TSigSet): cint;
function FpSigAddSet(var Signals: TSigSet; Signal: cint): cint;
function FpSigDelSet(var Signals: TSigSet; Signal: cint): cint;
function FpSigIsMember(const Signals: TSigSet; Signal: cint): cint;
function FpKill(Process: TPid; Signal: cint): cint;
function FpAlarm(Seconds: cuint): cuint;
function FpPause: cint;

{ Time. }
function FpNanoSleep(Wanted, Left: PTimeSpec): cint;
function FpSleep(Seconds: cuint): cuint;
function FpTime(var Time: time_t): time_t;
function FpTime: time_t;
function FpTimes(var Times: tms): TClock;
function FpSetTimeOfDay(Time: PTimeVal; Zone: PTimeZone): cint;

{ Processes. }
function FpGetPid: TPid;
function FpGetPPid: TPid;
function FpGetPGrp: TPid;
function FpSetSid: TPid;
function FpGetUid: TUid;
function FpGetEUid: TUid;
function FpGetGid: TGid;
function FpGetEGid: TGid;
function FpGetSid(Process: TPid): TPid;
function FpSetUid(User: TUid): cint;
function FpSetGid(Group: TGid): cint;
function FpGetGroups(Room: cint; var Groups: TGrpArr): cint;
function FpUname(var Names: UtsName): cint;
function FpGetRLimit(Resource: cint; Limit: PRLimit): cint;
function FpSetRLimit(Resource: cint; Limit: PRLimit): cint;
function FpGetPriority(Which, Who: cint): cint;
function FpSetPriority(Which, Who, Priority: cint): cint;
function FpNice(Change: cint): cint;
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
function WStopSig(Status: cint): cint;
function WIfSignaled(Status: cint): Boolean;
function WTermSig(Status: cint): cint;

{ Memory. }
function FpMMap(Start: Pointer; Size: TSize; Protection, Flags, Handle: cint; Offset: TOff): Pointer;
function FpMUnmap(Start: Pointer; Size: TSize): cint;
function FpMProtect(Start: Pointer; Size: TSize; Protection: cint): cint;

property Errno: cint read FpGetErrno write FpSetErrno;
