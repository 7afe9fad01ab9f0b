{ TThread, calls that are handed to the main thread, and SyncObjs. }
{$mode objfpc}{$H+}
uses CThreads, SysUtils, Classes, SyncObjs;

type
  TWorker = class(TThread)
    Log: string;
    procedure Note;
    procedure Refuse;
    procedure Ended(Sender: TObject);
    procedure Execute; override;
  end;

  TLooper = class(TThread)
    procedure Execute; override;
    destructor Destroy; override;
  end;

var
  Go, Gone: TEvent;
  Section: TCriticalSection;
  Many: TMultiReadExclusiveWriteSynchronizer;
  List: TThreadList;
  Left, Right, Torn: LongInt;

procedure TWorker.Note; begin WriteLn('in the main thread: ', GetCurrentThreadId = MainThreadID, ' ', Log) end;
procedure TWorker.Refuse; begin raise EAbort.Create('refused') end;
procedure TWorker.Ended(Sender: TObject); begin WriteLn('ended by ', Exception(FatalException).Message) end;

procedure TWorker.Execute;
begin
  Log := BoolToStr(CurrentThread = Self, True) + BoolToStr(Section.TryEnter, True);
  Queue(@Note);
  Synchronize(@Note);
  try
    Synchronize(@Refuse);
  except
    on E: EAbort do Log := E.Message;
  end;
  Synchronize(@Note);
  ReturnValue := 42;
  raise Exception.Create('a mistake');
end;

procedure TLooper.Execute;
begin
  Go.SetEvent;
  while not Terminated do begin end;
end;

destructor TLooper.Destroy;
begin
  inherited;
  Gone.SetEvent;
end;

procedure ReadAndWrite;
var
  I: Integer;
begin
  for I := 1 to 2000 do
  begin
    Many.BeginRead;
    if Left <> Right then InterlockedIncrement(Torn);
    Many.EndRead;
    Many.BeginWrite;
    Inc(Left);
    List.Add(Pointer(PtrInt(I mod 10)));
    Inc(Right);
    Many.EndWrite;
  end;
end;

var
  Worker: TWorker;
  Looper: TLooper;
  Others: array[1..3] of TThread;
  I: Integer;
begin
  Go := TEvent.Create(nil, False, False, '');
  Gone := TSimpleEvent.Create;
  Section := TCriticalSection.Create;
  Section.Acquire;
  Worker := TWorker.Create(True);
  Worker.OnTerminate := @Worker.Ended;
  WriteLn(Worker.Suspended, ' ', Worker.Finished, ' ', CheckSynchronize(1));
  Worker.Start;
  I := Worker.WaitFor;
  WriteLn(I, ' ', Worker.Finished, ' ', TThread.CurrentThread.ExternalThread);
  Worker.Free;
  Section.Release;
  TWorker.Create(True).Free;

  WriteLn(Go.WaitFor(2));
  Looper := TLooper.Create(False);
  Looper.FreeOnTerminate := True;
  WriteLn(Go.WaitFor(INFINITE), ' ', Go.WaitFor(0));
  Looper.Terminate;
  WriteLn(Gone.WaitFor(60000), ' ', Gone.WaitFor(0));

  Many := TMultiReadExclusiveWriteSynchronizer.Create;
  List := TThreadList.Create;
  for I := 1 to 3 do
  begin
    Others[I] := TThread.CreateAnonymousThread(@ReadAndWrite);
    Others[I].FreeOnTerminate := False;
    Others[I].Start;
  end;
  for I := 1 to 3 do Others[I].WaitFor;
  WriteLn(Left, ' ', Right, ' ', Torn, ' ', List.LockList.Count);
  List.UnlockList;
end.
