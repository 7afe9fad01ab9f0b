{ Threads as objects, and calls that they hand to the main thread. }

type
  EThread = class(Exception);
  EThreadExternalException = class(EThread);
  EThreadDestroyCalled = class(EThread);

  TThread = class;
  TThreadMethod = procedure of object;
  TSynchronizeProcVar = procedure;
  TThreadPriority = (tpIdle, tpLowest, tpLower, tpNormal, tpHigher, tpHighest, tpTimeCritical);
  TThreadReportStatus = procedure(const Status: string) of object;
  TThreadStatusNotifyEvent = procedure(Sender: TThread; const Status: string) of object;
  TThreadStatusNotifyCallBack = procedure(Sender: TThread; Data: Pointer; const Status: string);
  TThreadExecuteHandler = TThreadMethod;
  TThreadExecuteStatusHandler = procedure(ReportStatus: TThreadReportStatus) of object;
  TThreadExecuteCallBack = procedure(Data: Pointer);
  TThreadExecuteStatusCallBack = procedure(Data: Pointer; ReportStatus: TThreadReportStatus);
  TNotifyCallBack = procedure(Sender: TObject; Data: Pointer);

  TThread = class
  private
    FHandle: TThreadID;
    FReturnValue: LongInt;
    FTerminated, FFinished, FSuspended, FFreeOnTerminate, FExternalThread: Boolean;
    FPriority: TThreadPriority;
    FOnTerminate: TNotifyEvent;
    FFatalException: TObject;
    FMayRun: TRTLEvent;
    procedure CallOnTerminate;
    procedure SetSuspended(Value: Boolean);
    class function GetCurrentThread: TThread; static;
    class function GetProcessorCount: LongWord; static;
    class function GetIsSingleProcessor: Boolean; static;
  protected
    FThreadID: TThreadID;
    procedure Execute; virtual; abstract;
    procedure DoTerminate; virtual;
    procedure TerminatedSet; virtual;
    { The first waits until the main thread has run the method, and raises what that raises. }
    procedure Synchronize(Method: TThreadMethod);
    procedure Queue(Method: TThreadMethod);
    { Even the main thread puts it in the queue. }
    procedure ForceQueue(Method: TThreadMethod);
    property ReturnValue: LongInt read FReturnValue write FReturnValue;
    property Terminated: Boolean read FTerminated;
  public
    { The thread runs once the outermost constructor has ended. }
    constructor Create(CreateSuspended: Boolean; const StackSize: SizeUInt = DefaultStackSize);
    destructor Destroy; override;
    procedure AfterConstruction; override;
    procedure Start;
    procedure Resume;
    { Only a thread itself can do so. }
    procedure Suspend;
    procedure Terminate;
    function WaitFor: LongInt;
    class procedure Synchronize(Thread: TThread; Method: TThreadMethod);
    class procedure Queue(Thread: TThread; Method: TThreadMethod);
    class procedure ForceQueue(Thread: TThread; Method: TThreadMethod);
    class procedure RemoveQueuedEvents(Thread: TThread; Method: TThreadMethod);
    class procedure RemoveQueuedEvents(Thread: TThread);
    class procedure RemoveQueuedEvents(Method: TThreadMethod);
    { It is suspended, and frees itself at its end. }
    class function CreateAnonymousThread(Routine: TProcedure): TThread;
    { These run at once. }
    class function ExecuteInThread(Method: TThreadExecuteHandler; OnEnd: TNotifyEvent = nil): TThread;
    class function ExecuteInThread(Method: TThreadExecuteStatusHandler; OnStatus: TThreadStatusNotifyEvent; OnEnd: TNotifyEvent = nil): TThread;
    class function ExecuteInThread(Routine: TThreadExecuteCallBack; Data: Pointer = nil; OnEnd: TNotifyCallBack = nil): TThread;
    class function ExecuteInThread(Routine: TThreadExecuteStatusCallBack; OnStatus: TThreadStatusNotifyCallBack; Data: Pointer = nil; OnEnd: TNotifyCallBack = nil): TThread;
    class procedure NameThreadForDebugging(const Name: string; Id: TThreadID = High(TThreadID));
    class procedure SetReturnValue(Value: LongInt);
    class function CheckTerminated: Boolean;
    class procedure SpinWait(Count: LongWord);
    class procedure Sleep(Milliseconds: Cardinal);
    class procedure Yield;
    class function GetTickCount: LongWord;
    class function GetTickCount64: QWord;
    class property CurrentThread: TThread read GetCurrentThread;
    class property ProcessorCount: LongWord read GetProcessorCount;
    class property IsSingleProcessor: Boolean read GetIsSingleProcessor;
    property Handle: TThreadID read FHandle;
    property ThreadID: TThreadID read FThreadID;
    property FreeOnTerminate: Boolean read FFreeOnTerminate write FFreeOnTerminate;
    property ExternalThread: Boolean read FExternalThread;
    { It is only remembered. }
    property Priority: TThreadPriority read FPriority write FPriority;
    property Suspended: Boolean read FSuspended write SetSuspended;
    property Finished: Boolean read FFinished;
    property FatalException: TObject read FFatalException;
    property OnTerminate: TNotifyEvent read FOnTerminate write FOnTerminate;
  end;

var
  MainThreadID: TThreadID = 1;
  WakeMainThread: TNotifyEvent;

{ Runs what the threads have handed over, and tells whether there was any. It first waits so long for some. }
function CheckSynchronize(Milliseconds: LongInt = 0): Boolean;
