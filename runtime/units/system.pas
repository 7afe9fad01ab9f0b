{ The unit that every program uses without naming it.

  Each part has one file for its interface and one for its implementation. Routines that Pascal cannot
  declare, such as Write and SizeOf, are built into the compiler, which turns them into calls of the
  routines in system/builtins.inc. Every compilation reads this unit, so heavy work is left to the core.

  A directive after "external" tells the optimiser what the routine may do to the program's variables:
  nothing (pure), read them (reads, outputs), or change those that it is given (writes). One that
  changes how reals are rounded, or which of their failures fault, says so (controls). }
unit System;

{$mode objfpc}{$H+}{$I-}{$modeswitch advancedrecords}

interface

{$I system/types.inc}
{$I system/numbers.inc}
{$I system/strings.inc}
{$I system/memory.inc}
{$I system/files.inc}
{$I system/process.inc}
{$I system/objects.inc}
{$I system/tables.inc}
{$I system/interfaces.inc}
{$I system/varrec.inc}
{$I system/reals.inc}
{$I system/managers.inc}
{$I system/frames.inc}
{$I system/threads.inc}
{$I system/libraries.inc}
{$I system/translation.inc}

implementation

{$I linux.inc}
{$I system/builtins.inc}
{$I system/numbers_impl.inc}
{$I system/strings_impl.inc}
{$I system/memory_impl.inc}
{$I system/files_impl.inc}
{$I system/process_impl.inc}
{$I system/objects_impl.inc}
{$I system/interfaces_impl.inc}
{$I system/type_info_impl.inc}
{$I system/reals_impl.inc}
{$I system/managers_impl.inc}
{$I system/frames_impl.inc}
{$I system/threads_impl.inc}
{$I system/libraries_impl.inc}
{$I system/translation_impl.inc}

initialization
  OpenStandard(Input, StdInputHandle);
  OpenStandard(Output, StdOutputHandle);
  OpenStandard(StdErr, StdErrorHandle);
  StdOut := Output;
  OnFatalError(@HaltOnError);
end.
