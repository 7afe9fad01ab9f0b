function StepOut(var Frame: Pointer): CodePointer; external name 'rt_step_out'; writes;

function Get_Caller_Addr(Frame: Pointer; Address: CodePointer): CodePointer; begin Result := StepOut(Frame) end;
procedure Get_Caller_StackInfo(var Frame: Pointer; var Address: CodePointer); begin Address := StepOut(Frame) end;

function Get_Caller_Frame(Frame: Pointer; Address: CodePointer): Pointer;
begin
  StepOut(Frame);
  Result := Frame;
end;

function CaptureBacktrace(Skipped, Count: SizeInt; Addresses: PCodePointer): SizeInt;
var
  Frame: Pointer;
begin
  Frame := Get_Frame;
  for Result := 1 to Skipped do StepOut(Frame);
  Result := 0;
  while Result < Count do
  begin
    Addresses[Result] := StepOut(Frame);
    if Frame = nil then Exit;
    Inc(Result);
  end;
end;

function SysBackTraceStr(Address: CodePointer): ShortString; begin Result := '  $' + HexStr(Address) end;

procedure Dump_Stack(var F: Text; Frame: Pointer; Address: CodePointer);
var
  I: SizeInt;
begin
  for I := 1 to Max_Frame_Dump do
  begin
    Address := StepOut(Frame);
    if Frame = nil then Exit;
    WriteLn(F, BackTraceStrFunc(Address));
  end;
end;

procedure Dump_Stack(var F: Text; Skipped: LongInt);
var
  Frame: Pointer;
  I: SizeInt;
begin
  Frame := Get_Frame;
  for I := 1 to Skipped do StepOut(Frame);
  Dump_Stack(F, Frame);
end;

procedure DumpExceptionBackTrace(var F: Text);
var
  Depth: SizeInt = 0;
begin
  while (ExceptObject <> nil) and (RaiseAddress(Depth) <> nil) do
  begin
    WriteLn(F, BackTraceStrFunc(RaiseAddress(Depth)));
    Inc(Depth);
  end;
end;

function StackLength: SizeUInt; begin Result := PtrUInt(StackTop) - PtrUInt(StackBottom) end;
