{ test: exit 3 }
var Earlier: Pointer; Zero: Integer;

procedure First;
begin
  WriteLn('first sees ', ExitCode, ' ', ErrorAddr <> nil);
  ErrorAddr := nil;
  ExitCode := 3;
end;

procedure Second;
begin
  ExitProc := Earlier;
  WriteLn('second');
end;

begin
  ExitProc := @First;
  Earlier := ExitProc;
  ExitProc := @Second;
  Zero := ParamCount;
  WriteLn(1 div Zero);
end.
