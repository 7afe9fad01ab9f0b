{ Blocks of memory, and the heap. }

type
  TFPCHeapStatus = record
    MaxHeapSize, MaxHeapUsed, CurrHeapSize, CurrHeapUsed, CurrHeapFree: PtrUInt;
  end;

procedure Move(const Source; var Dest; Count: SizeInt); external name 'rt_move'; movesbytes;
procedure FillChar(var X; Count: SizeInt; Value: Byte); external name 'rt_fill_bytes'; fillsbytes;
procedure FillChar(var X; Count: SizeInt; Value: Char); external name 'rt_fill_bytes'; fillsbytes;
procedure FillChar(var X; Count: SizeInt; Value: Boolean); external name 'rt_fill_bytes'; fillsbytes;
procedure FillByte(var X; Count: SizeInt; Value: Byte); external name 'rt_fill_bytes'; fillsbytes;
procedure FillWord(var X; Count: SizeInt; Value: Word); external name 'rt_fill_words'; writes;
procedure FillDWord(var X; Count: SizeInt; Value: DWord); external name 'rt_fill_dwords'; writes;
procedure FillQWord(var X; Count: SizeInt; Value: QWord); external name 'rt_fill_qwords'; writes;
function CompareByte(const A, B; Count: SizeInt): SizeInt; external name 'rt_compare_bytes'; reads;
function CompareChar(const A, B; Count: SizeInt): SizeInt; external name 'rt_compare_bytes'; reads;
function CompareWord(const A, B; Count: SizeInt): SizeInt;
function CompareDWord(const A, B; Count: SizeInt): SizeInt;
{ These also stop at a zero. }
function CompareChar0(const A, B; Count: SizeInt): SizeInt;
function IndexChar0(const X; Count: SizeInt; Value: Char): SizeInt;
procedure MoveChar0(const Source; var Dest; Count: SizeInt);
procedure Prefetch(const X); inline;

{ The index of the first element with the value, or -1. A negative count sets no limit. }
function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;
function IndexQWord(const X; Count: SizeInt; Value: QWord): SizeInt;

{ The pointers are untyped parameters so that a pointer of any type will do. }
procedure GetMem(out P; Size: PtrUInt);
function GetMem(Size: PtrUInt): Pointer; external name 'rt_get_memory'; allocates;
function AllocMem(Size: PtrUInt): Pointer; external name 'rt_get_zeroed_memory'; allocates;
function ReAllocMem(var P; Size: PtrUInt): Pointer; external name 'rt_resize_memory'; writes;
procedure FreeMem(P: Pointer; Size: PtrUInt = 0); external name 'rt_free_memory'; allocates;
function MemSize(P: Pointer): PtrUInt; external name 'rt_memory_size'; outputs;
function GetFPCHeapStatus: TFPCHeapStatus;
{ Turbo Pascal's questions before a New. The answer is always "plenty". }
function MemAvail: LongInt;
function MaxAvail: LongInt;
{ Turbo Pascal's addresses. There is one segment, 0. }
function Ptr(Segment, Offset: PtrInt): Pointer;
function Seg(const X): SmallInt;
function Ofs(const X): PtrInt;
function CSeg: Word;
function DSeg: Word;
function SSeg: Word;

function Align(Address, Boundary: PtrUInt): PtrUInt;
function Align(Address: Pointer; Boundary: PtrUInt): Pointer;
