{ Everything here waits in the kernel's futex: "sleep if this word still has that value", and "wake those who do". }

function AtomicAdd32(var Target; Amount: Int64): Int64; external name 'rt_atomic_add32';
function AtomicAdd64(var Target; Amount: Int64): Int64; external name 'rt_atomic_add64';

function InterlockedIncrement(var Target: LongInt): LongInt; begin Result := LongInt(AtomicAdd32(Target, 1) + 1) end;
function InterlockedDecrement(var Target: LongInt): LongInt; begin Result := LongInt(AtomicAdd32(Target, -1) - 1) end;
function InterlockedIncrement(var Target: Cardinal): Cardinal; begin Result := Cardinal(AtomicAdd32(Target, 1) + 1) end;
function InterlockedDecrement(var Target: Cardinal): Cardinal; begin Result := Cardinal(AtomicAdd32(Target, -1) - 1) end;
function InterlockedExchange(var Target: Cardinal; Value: Cardinal): Cardinal;
begin
  Result := Cardinal(InterlockedExchange(LongInt(Target), LongInt(Value)));
end;

function InterlockedExchangeAdd(var Target: Cardinal; Amount: Cardinal): Cardinal;
begin
  Result := Cardinal(InterlockedExchangeAdd(LongInt(Target), LongInt(Amount)));
end;

function InterlockedCompareExchange(var Target: Cardinal; Value, Expected: Cardinal): Cardinal;
begin
  Result := Cardinal(InterlockedCompareExchange(LongInt(Target), LongInt(Value), LongInt(Expected)));
end;

function InterlockedIncrement(var Target: Pointer): Pointer; begin Result := Pointer(AtomicAdd64(Target, 1) + 1) end;
function InterlockedDecrement(var Target: Pointer): Pointer; begin Result := Pointer(AtomicAdd64(Target, -1) - 1) end;
function InterlockedIncrement64(var Target: Int64): Int64; begin Result := Int64(AtomicAdd64(Target, 1) + 1) end;
function InterlockedDecrement64(var Target: Int64): Int64; begin Result := Int64(AtomicAdd64(Target, -1) - 1) end;
function InterlockedIncrement64(var Target: QWord): QWord; begin Result := QWord(AtomicAdd64(Target, 1) + 1) end;
function InterlockedDecrement64(var Target: QWord): QWord; begin Result := QWord(AtomicAdd64(Target, -1) - 1) end;

const
  SysYield = 24; SysControl = 157; SysFutex = 202; SysGetAffinity = 204;
  FutexWait = 128; FutexWake = 129;

procedure SleepWhile(var Word: LongInt; Value: LongInt; Limit: Pointer = nil);
begin
  SystemCall(SysFutex, PtrInt(@Word), FutexWait, Value, PtrInt(Limit));
end;

procedure WakeSleepers(var Word: LongInt; Count: LongInt);
begin
  SystemCall(SysFutex, PtrInt(@Word), FutexWake, Count);
end;

procedure ThreadSwitch; begin SystemCall(SysYield) end;

threadvar
  { 0 in the first thread. }
  ThreadNumber: TThreadID;

function GetCurrentThreadId: TThreadID; begin Result := ThreadNumber + 1 end;
function GetThreadID: TThreadID; begin Result := GetCurrentThreadId end;
function ThreadID: TThreadID; begin Result := GetCurrentThreadId end;

const
  SectionFree = 0; SectionHeld = 1; SectionAwaited = 2;

procedure InitCriticalSection(var Section: TRTLCriticalSection); begin Section := Default(TRTLCriticalSection) end;
{ It holds nothing of the system's. }
procedure DoneCriticalSection(var Section: TRTLCriticalSection); begin end;

function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
begin
  if Section.Holder <> GetCurrentThreadId then
  begin
    if HasThreads and (InterlockedCompareExchange(Section.State, SectionHeld, SectionFree) <> SectionFree) then Exit(0);
    Section.Holder := GetCurrentThreadId;
  end;
  Inc(Section.Depth);
  Result := 1;
end;

procedure EnterCriticalSection(var Section: TRTLCriticalSection);
begin
  if TryEnterCriticalSection(Section) <> 0 then Exit;
  while InterlockedExchange(Section.State, SectionAwaited) <> SectionFree do SleepWhile(Section.State, SectionAwaited);
  Section.Holder := GetCurrentThreadId;
  Section.Depth := 1;
end;

procedure LeaveCriticalSection(var Section: TRTLCriticalSection);
begin
  if Section.Holder <> GetCurrentThreadId then
    if HasThreads then Fault(236, 'a thread leaves a critical section that it has not entered')
    else Exit;
  Dec(Section.Depth);
  if Section.Depth > 0 then Exit;
  Section.Holder := 0;
  if HasThreads and (InterlockedExchange(Section.State, SectionFree) = SectionAwaited) then WakeSleepers(Section.State, 1);
end;

const
  EventClear = 0; EventSet = 1; EventDestroyed = 2;

function RTLEventCreate: PRTLEvent; begin Result := AllocMem(SizeOf(TRTLEvent)) end;

procedure RTLEventDestroy(Event: PRTLEvent);
begin
  if Event = nil then Exit;
  InterlockedExchange(Event^.State, EventDestroyed);
  while InterlockedExchangeAdd(Event^.Waiting, 0) > 0 do
  begin
    WakeSleepers(Event^.State, MaxLongInt);
    ThreadSwitch;
  end;
  FreeMem(Event);
end;

{ A waiter may destroy the event as soon as it is set, so nothing in it is read after that. }
procedure RTLEventSetEvent(Event: PRTLEvent);
begin
  if InterlockedCompareExchange(Event^.State, EventSet, EventClear) = EventClear then WakeSleepers(Event^.State, MaxLongInt);
end;

procedure RTLEventResetEvent(Event: PRTLEvent); begin InterlockedCompareExchange(Event^.State, EventClear, EventSet) end;

function SteadyNanoseconds: Int64;
begin
  with ReadClock(SteadyClock) do Result := Seconds * 1000000000 + Nanoseconds;
end;

function BasicEventWaitFor(Milliseconds: Cardinal; Event: PEventState): LongInt;
var
  Deadline, Left: Int64;
  Limit: TClockTime;
begin
  if Milliseconds <> High(Cardinal) then Deadline := SteadyNanoseconds + Int64(Milliseconds) * 1000000;
  with PRTLEvent(Event)^ do
  begin
    InterlockedIncrement(Waiting);
    Result := -1;
    repeat
      case InterlockedCompareExchange(State, Ord(StaysSet), EventSet) of
        EventSet: Result := 0;
        EventDestroyed: Result := 2;
        else
          if Milliseconds = High(Cardinal) then
            SleepWhile(State, EventClear)
          else
          begin
            Left := Deadline - SteadyNanoseconds;
            Limit.Seconds := Left div 1000000000;
            Limit.Nanoseconds := Left mod 1000000000;
            if Left > 0 then SleepWhile(State, EventClear, @Limit) else Result := 1;
          end;
      end;
    until Result >= 0;
    InterlockedDecrement(Waiting);
  end;
end;

procedure RTLEventWaitFor(Event: PRTLEvent); begin BasicEventWaitFor(High(Cardinal), Event) end;

procedure RTLEventWaitFor(Event: PRTLEvent; Milliseconds: LongInt);
begin
  if Milliseconds < 0 then Milliseconds := 0;
  BasicEventWaitFor(Milliseconds, Event);
end;

function BasicEventCreate(Security: Pointer; StaysSet, IsSet: Boolean; const Name: AnsiString): PEventState;
begin
  Result := RTLEventCreate;
  PRTLEvent(Result)^.StaysSet := StaysSet;
  PRTLEvent(Result)^.State := Ord(IsSet);
end;

procedure BasicEventDestroy(Event: PEventState); begin RTLEventDestroy(Event) end;
procedure BasicEventSetEvent(Event: PEventState); begin RTLEventSetEvent(Event) end;
procedure BasicEventResetEvent(Event: PEventState); begin RTLEventResetEvent(Event) end;

type
  { It lasts for as long as the thread runs, someone waits for it, or it is on the list of those that may be waited for. }
  PStartedThread = ^TStartedThread;
  TStartedThread = record
    Id: TThreadID;
    Routine: TThreadFunc;
    Argument: Pointer;
    Outcome: DWord;
    Users: LongInt;
    Ended: TRTLEvent;
    Next: PStartedThread;
  end;

var
  LastThreadNumber: QWord;
  StartedThreads: PStartedThread;
  StartedThreadsLock: TRTLCriticalSection;

threadvar
  OwnThread: PStartedThread;

{ Only the core for threads has these, and reaching the first is what gives a program that core. }
function StartThread(Routine, Argument: Pointer; StackSize: SizeUInt): Boolean; external name 'rt_start_thread';
function AdoptThread: Boolean; external name 'rt_adopt_thread';
procedure WriteByLines; external name 'rt_write_by_lines'; outputs;
procedure LeaveThread; external name 'rt_end_thread';

procedure OpenFilesOfThread;
begin
  OpenStandard(Input, StdInputHandle);
  OpenStandard(Output, StdOutputHandle);
  OpenStandard(StdErr, StdErrorHandle);
  StdOut := Output;
  WriteByLines;
end;

{ The compiler calls this first in each callback. }
procedure EnterFromC;
begin
  if not (AdoptThread and HasThreads) then Exit;
  ThreadNumber := InterlockedIncrement64(LastThreadNumber);
  OpenFilesOfThread;
end;

procedure RunThread(Thread: PStartedThread);
begin
  OwnThread := Thread;
  ThreadNumber := Thread^.Id - 1;
  OpenFilesOfThread;
  EndThread(DWord(Thread^.Routine(Thread^.Argument)));
end;

procedure LetGoOfThread(Thread: PStartedThread);
begin
  if InterlockedDecrement(Thread^.Users) = 0 then FreeMem(Thread);
end;

{ The caller becomes one of its users: in place of the list, or beside it. }
function FindThread(Id: TThreadID; TakesOffList: Boolean): PStartedThread;
var
  Link: ^PStartedThread;
begin
  EnterCriticalSection(StartedThreadsLock);
  Link := @StartedThreads;
  while (Link^ <> nil) and (Link^^.Id <> Id) do Link := @Link^^.Next;
  Result := Link^;
  if Result <> nil then
    if TakesOffList then Link^ := Result^.Next else InterlockedIncrement(Result^.Users);
  LeaveCriticalSection(StartedThreadsLock);
end;

function BeginThread(Routine: TThreadFunc; Argument: Pointer; var Id: TThreadID; StackSize: SizeUInt): TThreadID;
var
  Thread: PStartedThread;
begin
  IsMultiThread := True;
  Result := InterlockedIncrement64(LastThreadNumber) + 1;
  Id := Result;
  Thread := AllocMem(SizeOf(TStartedThread));
  Thread^.Id := Result;
  Thread^.Routine := Routine;
  Thread^.Argument := Argument;
  Thread^.Users := 2;
  Thread^.Ended.StaysSet := True;
  EnterCriticalSection(StartedThreadsLock);
  Thread^.Next := StartedThreads;
  StartedThreads := Thread;
  LeaveCriticalSection(StartedThreadsLock);
  if StartThread(@RunThread, Thread, StackSize) then Exit;
  CloseThread(Result);
  LetGoOfThread(Thread);
  Id := 0;
  Result := 0;
end;

function BeginThread(Routine: TThreadFunc; Argument: Pointer): TThreadID;
var
  Id: TThreadID;
begin
  Result := BeginThread(Routine, Argument, Id);
end;

function BeginThread(Security: Pointer; StackSize: SizeUInt; Routine: TThreadFunc; Argument: Pointer; Flags: DWord; var Id: TThreadID): TThreadID;
begin
  Result := BeginThread(Routine, Argument, Id, StackSize);
end;

procedure EndThread(Outcome: DWord);
begin
  if OwnThread = nil then Halt(Outcome);
  Finalize(Input);
  Finalize(Output);
  Finalize(StdOut);
  Finalize(StdErr);
  OwnThread^.Outcome := Outcome;
  RTLEventSetEvent(@OwnThread^.Ended);
  LetGoOfThread(OwnThread);
  LeaveThread;
end;

function WaitForThreadTerminate(Id: TThreadID; Milliseconds: LongInt): DWord;
var
  Thread: PStartedThread;
begin
  Thread := FindThread(Id, False);
  if Thread = nil then Exit(0);
  if Thread <> OwnThread then RTLEventWaitFor(@Thread^.Ended);
  Result := Thread^.Outcome;
  LetGoOfThread(Thread);
  CloseThread(Id);
end;

function CloseThread(Id: TThreadID): DWord;
var
  Thread: PStartedThread;
begin
  Thread := FindThread(Id, True);
  if Thread <> nil then LetGoOfThread(Thread);
  Result := 0;
end;

procedure FlushThread; begin SysFlushStdIO end;

function GetCPUCount: LongWord;
var
  Allowed: array[0..63] of QWord;
  I: SizeInt;
begin
  Result := 0;
  for I := 0 to SystemCall(SysGetAffinity, 0, SizeOf(Allowed), PtrInt(@Allowed)) div 8 - 1 do Inc(Result, PopCnt(Allowed[I]));
  if Result = 0 then Result := 1;
end;

function CPUCount: LongWord; begin Result := GetCPUCount end;

{ A thread can only name itself. }
procedure SetThreadDebugName(Id: TThreadID; const Name: AnsiString);
const
  SetName = 15;
begin
  if (Id = GetCurrentThreadId) or (Id = High(TThreadID)) then SystemCall(SysControl, SetName, PtrInt(PChar(Name)));
end;

function SuspendThread(Id: TThreadID): DWord; begin Result := High(DWord) end;
function ResumeThread(Id: TThreadID): DWord; begin Result := High(DWord) end;
function KillThread(Id: TThreadID): DWord; begin Result := High(DWord) end;
function ThreadSetPriority(Id: TThreadID; Priority: LongInt): Boolean; begin Result := False end;
function ThreadGetPriority(Id: TThreadID): LongInt; begin Result := 0 end;
