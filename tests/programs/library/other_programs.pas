{ Running another program and waiting for it. }
{$mode objfpc}{$H+}
uses SysUtils, Dos;
begin
  WriteLn(ExecuteProcess('/bin/sh', ['-c', 'exit 3']));
  Flush(Output);
  WriteLn(ExecuteProcess('/bin/sh', '-c "echo two  words"'));
  try
    ExecuteProcess('/no/such/program', '');
  except
    on E: EOSError do WriteLn(E.Message);
  end;
  Exec('/bin/sh', '-c "exit 5"');
  WriteLn(DosError, ' ', DosExitCode);
  Exec('/no/such/program', '');
  WriteLn(DosError);
  WriteLn(ExtractFileName(ExeSearch('sh', '/bin')), ' ', FindCmdLineSwitch('x'));
end.
