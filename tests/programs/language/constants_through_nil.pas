{ test: fpc differs: it rejects a pointer that is followed within its own type section }
{ Each size and offset follows from the declarations: a word has 2 bytes and a longint 4. }
type
  PRow = ^TRow;
  PEntry = ^TEntry;
  TRow = array[1..6] of Word;
  TEntry = record key: LongInt; row: PRow end;
  TBuffer = array[1..SizeOf(PRow(nil)^)] of Byte;
  TIndex = Low(PRow(nil)^)..High(PEntry(nil)^.row^);
  TName = string[SizeOf(PEntry(nil)^.key) + SizeOf(PRow(nil)^[1])];
const
  Offset = PtrUInt(@PEntry(nil)^.row);
begin
  writeln(High(TBuffer), ' ', Low(TIndex), ' ', High(TIndex), ' ', High(TName), ' ', Offset);
end.
