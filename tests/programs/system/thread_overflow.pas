{ test: exit 202; fpc differs: it dies of the signal }
uses CThreads;

{ On one line, as the stack may end at the entry or at either call. }
function Down(Depth: PtrInt): PtrInt; begin if Depth < 0 then Down := 0 else Down := Down(Depth + 1) div 2 + Down(Depth + 2) end;

function Work(Argument: Pointer): PtrInt;
begin
  WriteLn('second');
  Work := Down(0);
end;

begin
  WriteLn('first');
  WaitForThreadTerminate(BeginThread(@Work), 0);
end.
