{ The stack: who has called whom, and jumps back to an earlier place. A routine that was inlined has no frame. }

type
  TBackTraceStrFunc = function(Address: CodePointer): ShortString;
  pjmp_buf = ^jmp_buf;
  jmp_buf = record
    rbx, rbp, r12, r13, r14, r15, rsp, rip: QWord;
  end;

function Get_Frame: Pointer; external name 'rt_frame'; outputs;
function SPtr: Pointer; external name 'rt_frame'; outputs;
function Get_PC_Addr: CodePointer; external name 'rt_frame_address'; outputs;
{ Nil past the outermost frame. }
function Get_Caller_Addr(Frame: Pointer; Address: CodePointer = nil): CodePointer;
function Get_Caller_Frame(Frame: Pointer; Address: CodePointer = nil): Pointer;
procedure Get_Caller_StackInfo(var Frame: Pointer; var Address: CodePointer);
function CaptureBacktrace(Skipped, Count: SizeInt; Addresses: PCodePointer): SizeInt;
function SysBackTraceStr(Address: CodePointer): ShortString;
procedure Dump_Stack(var F: Text; Frame: Pointer; Address: CodePointer = nil);
procedure Dump_Stack(var F: Text; Skipped: LongInt);
procedure DumpExceptionBackTrace(var F: Text);

function StackTop: Pointer; external name 'rt_stack_top'; outputs;
function StackBottom: Pointer; external name 'rt_stack_bottom'; outputs;
function StackLength: SizeUInt;

function SetJmp(var Buffer: jmp_buf): LongInt; external name 'rt_set_jump';
procedure LongJmp(var Buffer: jmp_buf; Value: LongInt); external name 'rt_long_jump'; noreturn;

var
  BackTraceStrFunc: TBackTraceStrFunc = @SysBackTraceStr;
  Max_Frame_Dump: Word = 8;
  RaiseMaxFrameCount: LongInt = 16;
