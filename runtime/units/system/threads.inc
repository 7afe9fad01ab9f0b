{ Threads, and what lets them wait for one another. docs/threads-and-c.md has the rules. }

const
  DefaultStackSize = 4 * 1024 * 1024;

type
  TThreadID = PtrUInt;
  TThreadFunc = function(Argument: Pointer): PtrInt;

  { Its holder may enter it again. All zeros is a free one, and its size is that of C's mutex. }
  PRTLCriticalSection = ^TRTLCriticalSection;
  TRTLCriticalSection = record
    State, Depth: LongInt;
    Holder: TThreadID;
    Unused: array[1..3] of Int64;
  end;

  { All zeros is one that is not set, and that a thread resets by getting past it. }
  PRTLEvent = ^TRTLEvent;
  TRTLEvent = record
    State, Waiting: LongInt;
    StaysSet: Boolean;
  end;
  PEventState = Pointer;

var
  IsMultiThread: LongBool;

{ These give 0 if the system has no room for another thread. }
function BeginThread(Routine: TThreadFunc; Argument: Pointer = nil): TThreadID;
function BeginThread(Routine: TThreadFunc; Argument: Pointer; var Id: TThreadID; StackSize: SizeUInt = DefaultStackSize): TThreadID;
function BeginThread(Security: Pointer; StackSize: SizeUInt; Routine: TThreadFunc; Argument: Pointer; Flags: DWord; var Id: TThreadID): TThreadID;
procedure EndThread(Outcome: DWord = 0);
{ As in fpc, it waits without a limit. }
function WaitForThreadTerminate(Id: TThreadID; Milliseconds: LongInt): DWord;
{ Says that nobody will wait for the thread. }
function CloseThread(Id: TThreadID): DWord;
function GetCurrentThreadId: TThreadID;
function GetThreadID: TThreadID;
function ThreadID: TThreadID;
procedure ThreadSwitch;
procedure FlushThread;
function GetCPUCount: LongWord;
function CPUCount: LongWord;
procedure SetThreadDebugName(Id: TThreadID; const Name: AnsiString);

{ Linux has no such thing for one thread of a process. They fail. }
function SuspendThread(Id: TThreadID): DWord;
function ResumeThread(Id: TThreadID): DWord;
function KillThread(Id: TThreadID): DWord;
function ThreadSetPriority(Id: TThreadID; Priority: LongInt): Boolean;
function ThreadGetPriority(Id: TThreadID): LongInt;

procedure InitCriticalSection(var Section: TRTLCriticalSection);
procedure DoneCriticalSection(var Section: TRTLCriticalSection);
procedure EnterCriticalSection(var Section: TRTLCriticalSection);
function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
procedure LeaveCriticalSection(var Section: TRTLCriticalSection);

function RTLEventCreate: PRTLEvent;
procedure RTLEventDestroy(Event: PRTLEvent);
procedure RTLEventSetEvent(Event: PRTLEvent);
procedure RTLEventResetEvent(Event: PRTLEvent);
procedure RTLEventWaitFor(Event: PRTLEvent);
procedure RTLEventWaitFor(Event: PRTLEvent; Milliseconds: LongInt);

function BasicEventCreate(Security: Pointer; StaysSet, IsSet: Boolean; const Name: AnsiString): PEventState;
procedure BasicEventDestroy(Event: PEventState);
procedure BasicEventSetEvent(Event: PEventState);
procedure BasicEventResetEvent(Event: PEventState);
{ Gives 0 once it is set, 1 when the time is up, and 2 if it is destroyed. High(Cardinal) sets no limit. }
function BasicEventWaitFor(Milliseconds: Cardinal; Event: PEventState): LongInt;

{ The first two give the new value, and the others the old one. }
function InterlockedIncrement(var Target: LongInt): LongInt;
function InterlockedDecrement(var Target: LongInt): LongInt;
function InterlockedExchange(var Target: LongInt; Value: LongInt): LongInt; external name 'rt_atomic_swap32';
function InterlockedExchangeAdd(var Target: LongInt; Amount: LongInt): LongInt; external name 'rt_atomic_add32';
function InterlockedCompareExchange(var Target: LongInt; Value, Expected: LongInt): LongInt; external name 'rt_atomic_swap32_if';
function InterlockedIncrement(var Target: Cardinal): Cardinal;
function InterlockedDecrement(var Target: Cardinal): Cardinal;
function InterlockedExchange(var Target: Cardinal; Value: Cardinal): Cardinal;
function InterlockedExchangeAdd(var Target: Cardinal; Amount: Cardinal): Cardinal;
function InterlockedCompareExchange(var Target: Cardinal; Value, Expected: Cardinal): Cardinal;
function InterlockedIncrement(var Target: Pointer): Pointer;
function InterlockedDecrement(var Target: Pointer): Pointer;
function InterlockedExchange(var Target: Pointer; Value: Pointer): Pointer; external name 'rt_atomic_swap64';
function InterlockedExchangeAdd(var Target: Pointer; Amount: Pointer): Pointer; external name 'rt_atomic_add64';
function InterlockedCompareExchange(var Target: Pointer; Value, Expected: Pointer): Pointer; external name 'rt_atomic_swap64_if';
function InterlockedIncrement64(var Target: Int64): Int64;
function InterlockedDecrement64(var Target: Int64): Int64;
function InterlockedExchange64(var Target: Int64; Value: Int64): Int64; external name 'rt_atomic_swap64';
function InterlockedExchangeAdd64(var Target: Int64; Amount: Int64): Int64; external name 'rt_atomic_add64';
function InterlockedCompareExchange64(var Target: Int64; Value, Expected: Int64): Int64; external name 'rt_atomic_swap64_if';
function InterlockedIncrement64(var Target: QWord): QWord;
function InterlockedDecrement64(var Target: QWord): QWord;
function InterlockedExchange64(var Target: QWord; Value: QWord): QWord; external name 'rt_atomic_swap64';
function InterlockedExchangeAdd64(var Target: QWord; Amount: QWord): QWord; external name 'rt_atomic_add64';
function InterlockedCompareExchange64(var Target: QWord; Value, Expected: QWord): QWord; external name 'rt_atomic_swap64_if';
function InterlockedCompareExchangePointer(var Target: Pointer; Value, Expected: Pointer): Pointer; external name 'rt_atomic_swap64_if';

procedure ReadBarrier; external name 'rt_fence';
procedure ReadDependencyBarrier; external name 'rt_fence';
procedure WriteBarrier; external name 'rt_fence';
procedure ReadWriteBarrier; external name 'rt_fence';
