{ The text file Lst. What is written to it goes to `lpr` when the program ends. }
unit Printer;

{$mode objfpc}{$H+}

interface

var
  Lst: Text;

implementation

uses SysHost;

{$I linux.inc}

var
  Spool: string;
  Facts: TFileFacts;

initialization
  { A file in memory, which the shell below inherits. }
  WriteStr(Spool, '/proc/self/fd/', SystemCall(SysMemoryFile, PtrInt(PChar('printer'))));
  Assign(Lst, Spool);
  Rewrite(Lst);
finalization
  {$I-}
  Close(Lst);
  { The program may have closed it already. }
  IOResult;
  if FindFacts(Spool, Facts) and (Facts.Size > 0) then RunProgram('/bin/sh', ['-c', 'lpr <' + Spool]);
end.
