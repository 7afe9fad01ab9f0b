{ test: args -v one --name=x -ofile two -- -z }
{ What lets a program into System: names for the linker, its own heap, longjmp, the hooks for errors, and its arguments. }
{$mode objfpc}{$H+}{$C+}
uses GetOpts;

var
  Counter: LongInt = 5; public name 'the_counter';
  Same: LongInt; external name 'the_counter';
  Usual, Counting: TMemoryManager;
  Blocks, Depth: LongInt;
  Back: jmp_buf;

function Twice(X: LongInt): LongInt; [public, alias: 'twice_of'];
begin
  Result := 2 * X;
end;

function Doubled(X: LongInt): LongInt; external name 'twice_of';

function CountedGet(Size: PtrUInt): Pointer; begin Inc(Blocks); Result := Usual.GetMem(Size) end;
function CountedFree(P: Pointer): PtrUInt; begin Dec(Blocks); Result := Usual.FreeMem(P) end;

procedure Dive;
begin
  repeat
    Inc(Depth);
    if Depth mod 10 = 0 then LongJmp(Back, Depth);
  until False;
end;

procedure Jumps;
var
  Rounds, Value: LongInt;
begin
  Rounds := 0;
  Value := SetJmp(Back);
  Inc(Rounds);
  if Value < 30 then Dive;
  WriteLn(Rounds, ' ', Value, ' ', Depth);
end;

procedure Asserted(const Message, FileName: ShortString; Line: LongInt; Address: Pointer);
begin
  WriteLn(Message, ' in line ', Line);
end;

procedure Failed(Code: LongInt; Address: CodePointer; Frame: Pointer);
begin
  WriteLn('error ', Code);
  Halt(0);
end;

var
  P: PInteger;
  Options: array[1..2] of TOption;
  Letter: Char;
  Index: LongInt;
  Parts: TDoubleRec;
begin
  Inc(Same);
  WriteLn(Doubled(Counter), ' ', SizeOf(CExtended), ' ', SizeOf(TRTLCriticalSection));
  GetMemoryManager(Usual);
  Counting := Usual;
  Counting.GetMem := @CountedGet;
  Counting.FreeMem := @CountedFree;
  SetMemoryManager(Counting);
  New(P);
  Index := Blocks;
  Dispose(P);
  SetMemoryManager(Usual);
  WriteLn(Index, ' ', Blocks);
  Jumps;

  Options[1].SetOption('name', Required_Argument, nil, 'n');
  repeat
    Letter := GetLongOpts('vo:', @Options[1], Index);
    if Letter = 'v' then WriteLn(Letter) else if Letter <> EndOfOptions then WriteLn(Letter, ' ', OptArg);
  until Letter = EndOfOptions;
  for Index := OptInd to argc - 1 do WriteLn(argv[Index]);

  Parts.Value := -6.0;
  WriteLn(Parts.Sign, ' ', Parts.Exponent, ' ', HexStr(Parts.Frac, 13), ' ', Parts.SpecialType);
  AssertErrorProc := @Asserted;
  Assert(Depth = 0, 'not at the top');
  ErrorProc := @Failed;
  WriteLn(Depth div Blocks);
end.
