{ test: no leaks }
{ Sizes and bounds of a record type's fields, and Initialize and Finalize on raw memory. }
type
  TEntry = record
    Count: LongInt;
    Name: AnsiString;
    Digits: array[2..9] of Word;
  end;
var
  Entries: ^TEntry;
  Loose: TEntry;
begin
  WriteLn(SizeOf(TEntry.Digits), ' ', Low(TEntry.Digits), ' ', High(TEntry.Digits), ' ', BitSizeOf(LongInt));
  Loose.Count := 10;
  Initialize(Loose);
  WriteLn(Loose.Count, ' "', Loose.Name, '"');

  GetMem(Entries, 3 * SizeOf(TEntry));
  FillChar(Entries^, 3 * SizeOf(TEntry), 1);
  Initialize(Entries^, 3);
  Entries[0].Name := StringOfChar('a', 3);
  Entries[2].Name := Entries[0].Name + Entries[1].Name + 'b';
  WriteLn(Entries[2].Count, ' ', Entries[2].Name);
  Finalize(Entries^, 3);
  FreeMem(Entries);
end.
