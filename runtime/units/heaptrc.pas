{ Lazarus's templates name this unit, and programs set its switches. It changes nothing: `--leaks` lists the blocks that were
  never freed. }
unit HeapTrc;

{$mode objfpc}{$H+}{$I-}

interface

var
  UseHeapTrace, QuickTrace, HaltOnError, HaltOnNotReleased, KeepReleased, PrintLeakedBlock, PrintFaultyBlock,
  GlobalSkipIfNoLeaks: Boolean;
  MaxPrintedBlockLength: LongInt;

procedure SetHeapTraceOutput(const Name: string);
procedure DumpHeap(SkipIfNoLeaks: Boolean = False);

implementation

procedure SetHeapTraceOutput(const Name: string); begin end;
procedure DumpHeap(SkipIfNoLeaks: Boolean); begin end;

end.
