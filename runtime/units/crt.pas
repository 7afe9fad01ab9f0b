{ Colours, the cursor, windows and single keys on a terminal. The core does the work (runtime/core/crt),
  so that plain Write and Read take part. On a pipe, no escape codes are written and keys come from the pipe. }
unit Crt;

{$I crt.inc}
