{ Only the core for threads has this, so reaching it gives a program that core. }
procedure UseMemoryManager(Manager: Pointer); external name 'rt_use_memory_manager';

var
  CurrentManager: TMemoryManager = (NeedLock: False; GetMem: @SysGetMem; FreeMem: @SysFreeMem; FreeMemSize: @SysFreeMemSize;
    AllocMem: @SysAllocMem; ReAllocMem: @SysReAllocMem; MemSize: @SysMemSize; InitThread: nil; DoneThread: nil;
    RelocateHeap: nil; GetHeapStatus: @SysGetHeapStatus; GetFPCHeapStatus: @SysGetFPCHeapStatus);

procedure GetMemoryManager(var Manager: TMemoryManager); begin Manager := CurrentManager end;

procedure SetMemoryManager(const Manager: TMemoryManager);
begin
  CurrentManager := Manager;
  UseMemoryManager(@CurrentManager);
end;

function IsMemoryManagerSet: Boolean;
begin
  Result := (CurrentManager.GetMem <> @SysGetMem) or (CurrentManager.FreeMem <> @SysFreeMem);
end;

function SysGetMem(Size: PtrUInt): Pointer;
begin
  Result := nil;
  SysReAllocMem(Result, Size + Ord(Size = 0));
end;

function SysAllocMem(Size: PtrUInt): Pointer;
begin
  Result := SysGetMem(Size);
  FillChar(Result^, SysMemSize(Result), 0);
end;

function SysFreeMem(P: Pointer): PtrUInt;
begin
  Result := SysMemSize(P);
  SysReAllocMem(P, 0);
end;

function SysFreeMemSize(P: Pointer; Size: PtrUInt): PtrUInt; begin Result := SysFreeMem(P) end;
function SysGetFPCHeapStatus: TFPCHeapStatus; begin Result := GetFPCHeapStatus end;
function SysGetHeapStatus: THeapStatus; begin Result := GetHeapStatus end;

function GetHeapStatus: THeapStatus;
begin
  Result := Default(THeapStatus);
  Result.TotalAllocated := Cardinal(HeapUsed);
  Result.TotalAddrSpace := Result.TotalAllocated;
end;

function GetMemory(Size: PtrUInt): Pointer; begin Result := GetMem(Size) end;
procedure GetMemory(out P: Pointer; Size: PtrUInt); begin P := GetMem(Size) end;
procedure FreeMemory(P: Pointer; Size: PtrUInt); begin FreeMem(P) end;
function ReAllocMemory(P: Pointer; Size: PtrUInt): Pointer; begin Result := ReAllocMem(P, Size) end;

function FreeMemory(P: Pointer): PtrUInt;
begin
  Result := MemSize(P);
  FreeMem(P);
end;
