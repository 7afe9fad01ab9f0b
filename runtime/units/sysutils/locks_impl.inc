constructor TSimpleRWSync.Create; begin end;
procedure TSimpleRWSync.BeginRead; begin EnterCriticalSection(FLock) end;
procedure TSimpleRWSync.EndRead; begin LeaveCriticalSection(FLock) end;
procedure TSimpleRWSync.EndWrite; begin LeaveCriticalSection(FLock) end;

function TSimpleRWSync.BeginWrite: Boolean;
begin
  EnterCriticalSection(FLock);
  Result := True;
end;

constructor TMultiReadExclusiveWriteSynchronizer.Create; begin end;

{ The list has a thread once for each of its readings. This gives how many were taken out. }
function TMultiReadExclusiveWriteSynchronizer.TakeOut(Most: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  EnterCriticalSection(FLock);
  for I := High(FReaders) downto 0 do
    if (FReaders[I] = GetCurrentThreadId) and (Result < Most) then
    begin
      Delete(FReaders, I, 1);
      Inc(Result);
    end;
  LeaveCriticalSection(FLock);
end;

procedure TMultiReadExclusiveWriteSynchronizer.PutIn(Count: SizeInt);
var
  I: SizeInt;
begin
  EnterCriticalSection(FLock);
  for I := 1 to Count do Insert(GetCurrentThreadId, FReaders, Length(FReaders));
  LeaveCriticalSection(FLock);
end;

procedure TMultiReadExclusiveWriteSynchronizer.BeginRead;
var
  Earlier: SizeInt;
begin
  EnterCriticalSection(FLock);
  Earlier := TakeOut(1);
  PutIn(2 * Earlier);
  LeaveCriticalSection(FLock);
  if Earlier > 0 then Exit;
  EnterCriticalSection(FGate);
  PutIn(1);
  LeaveCriticalSection(FGate);
end;

procedure TMultiReadExclusiveWriteSynchronizer.EndRead;
begin
  if TakeOut(1) = 0 then raise TMREWException.Create('EndRead called before BeginRead');
  if FGate.Holder <> 0 then RTLEventSetEvent(@FReaderLeft);
end;

{ A reader stops reading meanwhile, or two who want to write would wait for each other. }
function TMultiReadExclusiveWriteSynchronizer.BeginWrite: Boolean;
var
  Readings, Others: SizeInt;
  Seen: QWord;
begin
  Seen := FWrites;
  Readings := TakeOut(High(SizeInt));
  if Readings > 0 then RTLEventSetEvent(@FReaderLeft);
  EnterCriticalSection(FGate);
  repeat
    EnterCriticalSection(FLock);
    Others := Length(FReaders);
    LeaveCriticalSection(FLock);
    if Others > 0 then RTLEventWaitFor(@FReaderLeft);
  until Others = 0;
  PutIn(Readings);
  Result := (Readings = 0) or (Seen = FWrites);
  Inc(FWrites);
end;

procedure TMultiReadExclusiveWriteSynchronizer.EndWrite;
begin
  if FGate.Holder <> GetCurrentThreadId then raise TMREWException.Create('EndWrite called before BeginWrite');
  LeaveCriticalSection(FGate);
end;
