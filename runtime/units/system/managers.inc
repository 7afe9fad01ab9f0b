{ Routines of the program's own in place of the heap. }

type
  THeapStatus = record
    TotalAddrSpace, TotalUncommitted, TotalCommitted, TotalAllocated, TotalFree, FreeSmall, FreeBig, Unused, Overhead,
    HeapErrorCode: Cardinal;
  end;

  PMemoryManager = ^TMemoryManager;
  TMemoryManager = record
    NeedLock: Boolean;
    GetMem: function(Size: PtrUInt): Pointer;
    FreeMem: function(P: Pointer): PtrUInt;
    FreeMemSize: function(P: Pointer; Size: PtrUInt): PtrUInt;
    AllocMem: function(Size: PtrUInt): Pointer;
    ReAllocMem: function(var P: Pointer; Size: PtrUInt): Pointer;
    MemSize: function(P: Pointer): PtrUInt;
    InitThread, DoneThread, RelocateHeap: procedure;
    GetHeapStatus: function: THeapStatus;
    GetFPCHeapStatus: function: TFPCHeapStatus;
  end;

var
  { Programs tune fpc's heap with these. Ours does not look at them. }
  MaxKeptOSChunks: DWord = 4;
  GrowHeapSizeSmall: PtrUInt = 32 * 1024;
  GrowHeapSize1: PtrUInt = 256 * 1024;
  GrowHeapSize2: PtrUInt = 1024 * 1024;
  ReturnNilIfGrowHeapFails: Boolean;

procedure GetMemoryManager(var Manager: TMemoryManager);
procedure SetMemoryManager(const Manager: TMemoryManager);
function IsMemoryManagerSet: Boolean;
function GetHeapStatus: THeapStatus;

{ The heap itself, whatever the manager. }
function SysGetMem(Size: PtrUInt): Pointer;
function SysAllocMem(Size: PtrUInt): Pointer;
function SysReAllocMem(var P: Pointer; Size: PtrUInt): Pointer; external name 'rt_resize_own_memory'; writes;
function SysMemSize(P: Pointer): PtrUInt; external name 'rt_own_memory_size'; outputs;
function SysFreeMem(P: Pointer): PtrUInt;
function SysFreeMemSize(P: Pointer; Size: PtrUInt): PtrUInt;
function SysGetHeapStatus: THeapStatus;
function SysGetFPCHeapStatus: TFPCHeapStatus;

function GetMemory(Size: PtrUInt): Pointer; cdecl;
procedure GetMemory(out P: Pointer; Size: PtrUInt);
function FreeMemory(P: Pointer): PtrUInt; cdecl;
procedure FreeMemory(P: Pointer; Size: PtrUInt);
function ReAllocMemory(P: Pointer; Size: PtrUInt): Pointer; cdecl;
