type
  { A call for the main thread. One that is awaited lies on its sender's stack, and any other on the heap. }
  PHandedCall = ^THandedCall;
  THandedCall = record
    Sender: TThread;
    Method: TThreadMethod;
    IsAwaited: Boolean;
    Done: TRTLEvent;
    Raised: TObject;
    Next: PHandedCall;
  end;

var
  FirstHandedCall, LastHandedCall: PHandedCall;
  HandedCallsLock: TRTLCriticalSection;
  MainThreadIsWanted: TRTLEvent;

threadvar
  RunningThread: TThread;

procedure HandOver(Call: PHandedCall);
var
  Sender: TThread;
begin
  Sender := Call^.Sender;
  EnterCriticalSection(HandedCallsLock);
  if FirstHandedCall = nil then FirstHandedCall := Call else LastHandedCall^.Next := Call;
  LastHandedCall := Call;
  LeaveCriticalSection(HandedCallsLock);
  RTLEventSetEvent(@MainThreadIsWanted);
  if Assigned(WakeMainThread) then WakeMainThread(Sender);
end;

function CheckSynchronize(Milliseconds: LongInt): Boolean;
var
  Call: PHandedCall;
  Method: TThreadMethod;
begin
  Result := False;
  if GetCurrentThreadId <> MainThreadID then
    raise EThread.CreateFmt('CheckSynchronize called from non-main thread "$%X"', [GetCurrentThreadId]);
  RTLEventWaitFor(@MainThreadIsWanted, Milliseconds);
  repeat
    EnterCriticalSection(HandedCallsLock);
    Call := FirstHandedCall;
    if Call <> nil then FirstHandedCall := Call^.Next;
    LeaveCriticalSection(HandedCallsLock);
    if Call = nil then Exit;
    Result := True;
    Method := Call^.Method;
    if Call^.IsAwaited then
    begin
      try
        Method();
      except
        Call^.Raised := TObject(AcquireExceptionObject);
      end;
      RTLEventSetEvent(@Call^.Done);
    end
    else
    begin
      Dispose(Call);
      Method();
    end;
  until False;
end;

class procedure TThread.Synchronize(Thread: TThread; Method: TThreadMethod);
var
  Call: THandedCall;
begin
  if GetCurrentThreadId = MainThreadID then
  begin
    Method();
    Exit;
  end;
  Call := Default(THandedCall);
  Call.Sender := Thread;
  Call.Method := Method;
  Call.IsAwaited := True;
  HandOver(@Call);
  RTLEventWaitFor(@Call.Done);
  if Call.Raised <> nil then raise Call.Raised;
end;

class procedure TThread.ForceQueue(Thread: TThread; Method: TThreadMethod);
var
  Call: PHandedCall;
begin
  if not IsMultiThread then
  begin
    Method();
    Exit;
  end;
  New(Call);
  Call^ := Default(THandedCall);
  Call^.Sender := Thread;
  Call^.Method := Method;
  HandOver(Call);
end;

class procedure TThread.Queue(Thread: TThread; Method: TThreadMethod);
begin
  if GetCurrentThreadId = MainThreadID then Method() else ForceQueue(Thread, Method);
end;

procedure TThread.Synchronize(Method: TThreadMethod); begin Synchronize(Self, Method) end;
procedure TThread.Queue(Method: TThreadMethod); begin Queue(Self, Method) end;
procedure TThread.ForceQueue(Method: TThreadMethod); begin ForceQueue(Self, Method) end;

class procedure TThread.RemoveQueuedEvents(Thread: TThread; Method: TThreadMethod);
var
  Link: ^PHandedCall;
  Call: PHandedCall;
begin
  if (Thread = nil) and not Assigned(Method) then Exit;
  EnterCriticalSection(HandedCallsLock);
  Link := @FirstHandedCall;
  while Link^ <> nil do
  begin
    Call := Link^;
    if not Call^.IsAwaited and ((Thread = nil) or (Call^.Sender = Thread))
      and (not Assigned(Method) or (CompareByte(Call^.Method, Method, SizeOf(Method)) = 0)) then
    begin
      Link^ := Call^.Next;
      Dispose(Call);
    end
    else
    begin
      LastHandedCall := Call;
      Link := @Call^.Next;
    end;
  end;
  LeaveCriticalSection(HandedCallsLock);
end;

class procedure TThread.RemoveQueuedEvents(Thread: TThread); begin RemoveQueuedEvents(Thread, nil) end;
class procedure TThread.RemoveQueuedEvents(Method: TThreadMethod); begin RemoveQueuedEvents(nil, Method) end;

function RunThreadObject(Argument: Pointer): PtrInt;
var
  Thread: TThread absolute Argument;
  FreesItself: Boolean;
begin
  RunningThread := Thread;
  RTLEventWaitFor(@Thread.FMayRun);
  try
    if not Thread.FTerminated then Thread.Execute;
  except
    Thread.FFatalException := TObject(AcquireExceptionObject);
  end;
  Result := Thread.FReturnValue;
  Thread.DoTerminate;
  FreesItself := Thread.FFreeOnTerminate;
  WriteBarrier;
  Thread.FFinished := True;
  RTLEventSetEvent(@MainThreadIsWanted);
  if FreesItself then Thread.Free;
end;

constructor TThread.Create(CreateSuspended: Boolean; const StackSize: SizeUInt);
begin
  FSuspended := CreateSuspended;
  FPriority := tpNormal;
  FHandle := BeginThread(@RunThreadObject, Self, FThreadID, StackSize);
  if FHandle = 0 then raise EThread.Create('Failed to create new thread');
end;

procedure TThread.AfterConstruction;
begin
  if not FSuspended then RTLEventSetEvent(@FMayRun);
end;

destructor TThread.Destroy;
begin
  if FHandle = GetCurrentThreadId then
    CloseThread(FHandle)
  else if FHandle <> 0 then
  begin
    FFreeOnTerminate := False;
    if not FFinished then Terminate;
    RTLEventSetEvent(@FMayRun);
    WaitFor;
  end;
  RemoveQueuedEvents(Self);
  FFatalException.Free;
end;

procedure TThread.Resume;
begin
  if not FSuspended then Exit;
  FSuspended := False;
  RTLEventSetEvent(@FMayRun);
end;

procedure TThread.Start; begin Resume end;

procedure TThread.Suspend;
begin
  if FSuspended then Exit;
  if FThreadID <> GetCurrentThreadId then raise EThread.Create('A thread can only suspend itself');
  FSuspended := True;
  RTLEventWaitFor(@FMayRun);
end;

procedure TThread.SetSuspended(Value: Boolean); begin if Value then Suspend else Resume end;

procedure TThread.Terminate;
begin
  FTerminated := True;
  TerminatedSet;
end;

procedure TThread.TerminatedSet; begin end;
procedure TThread.CallOnTerminate; begin FOnTerminate(Self) end;
procedure TThread.DoTerminate; begin if Assigned(FOnTerminate) then Synchronize(@CallOnTerminate) end;

{ The thread may be waiting for the main thread in turn. }
function TThread.WaitFor: LongInt;
var
  Id: TThreadID;
  FreesItself: Boolean;
begin
  Id := FHandle;
  FreesItself := FFreeOnTerminate;
  if GetCurrentThreadId = MainThreadID then
    while not FFinished do CheckSynchronize(100);
  Result := LongInt(WaitForThreadTerminate(Id, 0));
  if not FreesItself then Result := FReturnValue;
end;

type
  { Stands for a thread that no TThread has started. }
  TExternalThread = class(TThread)
  protected
    procedure Execute; override;
  public
    constructor Create;
  end;

  TRoutineThread = class(TThread)
  private
    FPlain: TProcedure;
    FMethod: TThreadExecuteHandler;
    FReportingMethod: TThreadExecuteStatusHandler;
    FRoutine: TThreadExecuteCallBack;
    FReportingRoutine: TThreadExecuteStatusCallBack;
    FOnStatus: TThreadStatusNotifyEvent;
    FStatusRoutine: TThreadStatusNotifyCallBack;
    FEndRoutine: TNotifyCallBack;
    FData: Pointer;
    FStatus: string;
    procedure ReportStatus(const Status: string);
    procedure ShowStatus;
    procedure CallEndRoutine(Sender: TObject);
  protected
    procedure Execute; override;
  public
    constructor Create(OnEnd: TNotifyEvent; EndRoutine: TNotifyCallBack; Data: Pointer);
  end;

constructor TExternalThread.Create;
begin
  FExternalThread := True;
  FPriority := tpNormal;
  FThreadID := GetCurrentThreadId;
end;

procedure TExternalThread.Execute; begin end;

constructor TRoutineThread.Create(OnEnd: TNotifyEvent; EndRoutine: TNotifyCallBack; Data: Pointer);
begin
  inherited Create(True);
  FFreeOnTerminate := True;
  FData := Data;
  FEndRoutine := EndRoutine;
  if Assigned(EndRoutine) then FOnTerminate := @CallEndRoutine else FOnTerminate := OnEnd;
end;

procedure TRoutineThread.CallEndRoutine(Sender: TObject); begin FEndRoutine(Self, FData) end;

procedure TRoutineThread.ShowStatus;
begin
  if Assigned(FOnStatus) then FOnStatus(Self, FStatus);
  if Assigned(FStatusRoutine) then FStatusRoutine(Self, FData, FStatus);
end;

procedure TRoutineThread.ReportStatus(const Status: string);
begin
  if Status = FStatus then Exit;
  FStatus := Status;
  if Assigned(FOnStatus) or Assigned(FStatusRoutine) then Synchronize(@ShowStatus);
end;

procedure TRoutineThread.Execute;
begin
  if Assigned(FPlain) then FPlain();
  if Assigned(FMethod) then FMethod();
  if Assigned(FReportingMethod) then FReportingMethod(@ReportStatus);
  if Assigned(FRoutine) then FRoutine(FData);
  if Assigned(FReportingRoutine) then FReportingRoutine(FData, @ReportStatus);
end;

class function TThread.CreateAnonymousThread(Routine: TProcedure): TThread;
begin
  Result := TRoutineThread.Create(nil, nil, nil);
  TRoutineThread(Result).FPlain := Routine;
end;

class function TThread.ExecuteInThread(Method: TThreadExecuteHandler; OnEnd: TNotifyEvent): TThread;
begin
  Result := TRoutineThread.Create(OnEnd, nil, nil);
  TRoutineThread(Result).FMethod := Method;
  Result.Start;
end;

class function TThread.ExecuteInThread(Method: TThreadExecuteStatusHandler; OnStatus: TThreadStatusNotifyEvent; OnEnd: TNotifyEvent): TThread;
begin
  Result := TRoutineThread.Create(OnEnd, nil, nil);
  TRoutineThread(Result).FReportingMethod := Method;
  TRoutineThread(Result).FOnStatus := OnStatus;
  Result.Start;
end;

class function TThread.ExecuteInThread(Routine: TThreadExecuteCallBack; Data: Pointer; OnEnd: TNotifyCallBack): TThread;
begin
  Result := TRoutineThread.Create(nil, OnEnd, Data);
  TRoutineThread(Result).FRoutine := Routine;
  Result.Start;
end;

class function TThread.ExecuteInThread(Routine: TThreadExecuteStatusCallBack; OnStatus: TThreadStatusNotifyCallBack; Data: Pointer; OnEnd: TNotifyCallBack): TThread;
begin
  Result := TRoutineThread.Create(nil, OnEnd, Data);
  TRoutineThread(Result).FReportingRoutine := Routine;
  TRoutineThread(Result).FStatusRoutine := OnStatus;
  Result.Start;
end;

class function TThread.GetCurrentThread: TThread;
begin
  if RunningThread = nil then RunningThread := TExternalThread.Create;
  Result := RunningThread;
end;

function OwnThreadObject: TThread;
begin
  Result := TThread.CurrentThread;
  if Result.FExternalThread then raise EThreadExternalException.Create('');
end;

class procedure TThread.SetReturnValue(Value: LongInt); begin OwnThreadObject.FReturnValue := Value end;
class function TThread.CheckTerminated: Boolean; begin Result := OwnThreadObject.FTerminated end;
class function TThread.GetProcessorCount: LongWord; begin Result := GetCPUCount end;
class function TThread.GetIsSingleProcessor: Boolean; begin Result := GetCPUCount = 1 end;
class procedure TThread.NameThreadForDebugging(const Name: string; Id: TThreadID); begin SetThreadDebugName(Id, Name) end;
class procedure TThread.Sleep(Milliseconds: Cardinal); begin SysUtils.Sleep(Milliseconds) end;
class procedure TThread.Yield; begin ThreadSwitch end;
class function TThread.GetTickCount: LongWord; begin Result := LongWord(SysUtils.GetTickCount64) end;
class function TThread.GetTickCount64: QWord; begin Result := SysUtils.GetTickCount64 end;

class procedure TThread.SpinWait(Count: LongWord);
var
  I: LongWord;
begin
  for I := 1 to Count do ReadBarrier;
end;
