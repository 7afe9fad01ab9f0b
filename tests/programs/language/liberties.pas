{ What Free Pascal lets pass in its own mode, beyond the textbook. }
type
  TZone = (Low1 = 5, High1 = 9, Both = Low1 + High1, After = Both + Low1);
  TStyle = (Bold, Thin, Wide);
  PRow = ^TRow;
  TRow = record Tag: Byte; Cells: array[2..5] of Word end;
  TCounter = record N: Integer end;
  TAction = procedure(N: LongInt);
{$push}{$packset 2}
  TTwo = set of 17..40;
{$packset 8}
  TEight = set of 0..3;
{$pop}

operator Inc(const C: TCounter) R: TCounter; begin R.N := C.N + 10 end;
operator := (const C: TCounter) R: Boolean; begin R := C.N > 0 end;
operator + (const C: TCounter; const More: array of LongInt) R: TCounter; begin R.N := C.N + Length(More) end;

procedure Say(W: Word); forward;
procedure Say(const S: string); begin Write(S); Say(1) end;
procedure Say(W: Word); begin WriteLn(W) end;
procedure Tell(N: LongInt); begin WriteLn(N) end;
procedure Shorten(var S: string); begin S := 'ab' end;

function Start(var Letters: array of Char): PChar; begin Start := Letters end;

var
  Letters: array[0..7] of Char = 'abcdef';
  Small: string[4];
  Counter: TCounter;
  Action: TAction;
  Two: TTwo;
  Nowhere: TRow absolute 100;
  Long: AnsiString;
  Numbers: array[0..1] of Integer = (1, 2);
  Pointed: PInteger;
begin
  WriteLn(Ord(Both), ' ', Ord(After), ' ', Cardinal([Bold, Wide]));
  WriteLn(SizeOf(PRow^), ' ', SizeOf(PRow^.Cells), ' ', High(TRow.Cells), ' ', PtrUInt(@TRow(nil^).Cells));
  Two := [17, 40];
  WriteLn(SizeOf(TTwo), ' ', SizeOf(TEight), ' ', LongWord(Two), ' ', 40 in Two);
  Counter.N := 1; Inc(Counter); Counter := Counter + [1000, 2000];
  if Counter then WriteLn(Counter.N);
  Say('said');
  Shorten(Small);
  WriteLn(Small, ' ', Letters + 2, ' ', Letters = nil, ' ', Letters - Start(Letters));
  Action := @(Tell); Action(3);
  Unaligned(Counter.N) := Aligned(Counter.N) + 1;
  Pointed := @Numbers;
  WriteLn(Counter.N, ' ', PtrUInt(@Nowhere.Cells), ' ', Pointed[1]);
  Long := 'xyz';
  {$zerobasedstrings on}
  WriteLn(Long[0], Low(Long), High(Long))
end.
