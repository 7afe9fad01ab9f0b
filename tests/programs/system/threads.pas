{ Threads share the heap and counted references, and have their own variables, errors and exceptions. }
{$mode objfpc}{$H+}
uses CThreads, SysUtils;

const
  Workers = 4;
  Rounds = 20000;

type
  TCounted = class(TInterfacedObject)
    class threadvar Own: Integer;
    destructor Destroy; override;
  end;

threadvar
  Number: Integer;
  Title: string;

var
  Lock: TRTLCriticalSection;
  Total, Atomic, Destroyed, Stage, Spins, References: LongInt;
  Shared: string;
  Numbers: array of Integer;
  Reference: IUnknown;
  Parcels: array[0..Workers - 1, 1..Rounds] of PInteger;
  Reports: array[0..Workers - 1] of string;
  Ids: array[0..Workers - 1] of TThreadID;
  Ready: PRTLEvent;
  Stop, Found: Boolean;

destructor TCounted.Destroy; begin Inc(Destroyed) end;

{ Its shared variable must not become a global. }
function Nested(Start: Integer): Integer;
var
  Sum, I: Integer;
  procedure Add; begin Inc(Sum, Start); if Sum mod 5000 = 0 then ThreadSwitch end;
begin
  Sum := 0;
  for I := 1 to Rounds do Add;
  Result := Sum;
end;

function Work(Argument: Pointer): PtrInt;
var
  I, Caught: Integer;
  Text: string;
  Copied: array of Integer;
  Held: IUnknown;
  Missing: TextFile;
begin
  Number := PtrInt(Argument);
  TCounted.Own := 10 * Number;
  Title := 'worker ' + IntToStr(Number);
  Caught := 0;
  for I := 1 to Rounds do
  begin
    Text := Shared;
    Copied := Numbers;
    Held := Reference;
    Text := Text + IntToStr(I);
    Held := nil;
    Copied := nil;
    New(Parcels[Number, I]);
    Parcels[Number, I]^ := I;
    InterlockedIncrement(Atomic);
    EnterCriticalSection(Lock);
    EnterCriticalSection(Lock);
    Inc(Total);
    LeaveCriticalSection(Lock);
    LeaveCriticalSection(Lock);
    if I mod 100 = 0 then
      try
        if I mod 200 = 0 then raise Exception.Create(Title) else PInteger(nil)^ := 1;
      except
        on E: Exception do Inc(Caught, Ord((E.Message = Title) or (E is EAccessViolation)));
      end;
  end;
  Assign(Missing, '/no/such/file');
  if Odd(Number) then {$I-}Reset(Missing);{$I+}
  I := IOResult;
  Reports[Number] := Format('%s: %d %d %d %d', [Title, TCounted.Own, Caught, I, Nested(Number + 1)]);
  Result := 100 + Number;
end;

function FreeParcels(Argument: Pointer): PtrInt;
var
  Parcel: PInteger;
begin
  Result := 0;
  for Parcel in Parcels[PtrInt(Argument)] do
  begin
    Inc(Result, Parcel^ and 1);
    Dispose(Parcel);
  end;
  InterlockedExchangeAdd(Atomic, Result);
  RTLEventSetEvent(Ready);
  EndThread;
  Atomic := 0;
end;

function Spin(Argument: Pointer): PtrInt;
var
  I: Int64;
begin
  RTLEventSetEvent(Ready);
  while Stage = 0 do begin end;
  repeat Inc(Spins) until Stop;
  for I := 1 to High(Int64) do
    if Found then Break;
  Result := Stage;
end;

var
  I: Integer;
begin
  InitCriticalSection(Lock);
  Shared := IntToStr(12345);
  Numbers := [1, 2, 3];
  Reference := TCounted.Create;
  Number := 99;
  References := StringRefCount(Shared);
  for I := 0 to Workers - 1 do Ids[I] := BeginThread(@Work, Pointer(PtrInt(I)));
  for I := 0 to Workers - 1 do WriteLn(WaitForThreadTerminate(Ids[I], 0), ' ', Reports[I]);
  WriteLn(Total, ' ', Atomic, ' ', Number, ' "', Title, '" ', StringRefCount(Shared) - References, ' ', Destroyed, ' ', Boolean(IsMultiThread));
  Reference := nil;
  WriteLn(Destroyed);
  Ready := RTLEventCreate;
  for I := 0 to Workers - 1 do
  begin
    CloseThread(BeginThread(@FreeParcels, Pointer(PtrInt(I))));
    RTLEventWaitFor(Ready);
  end;
  WriteLn(Atomic);

  RTLEventWaitFor(Ready, 1);
  Ids[0] := BeginThread(@Spin);
  RTLEventWaitFor(Ready);
  Stage := 7;
  while Spins = 0 do begin end;
  Stop := True;
  Sleep(1);
  Found := True;
  WriteLn(WaitForThreadTerminate(Ids[0], 0));
  RTLEventDestroy(Ready);
  DoneCriticalSection(Lock);
end.
