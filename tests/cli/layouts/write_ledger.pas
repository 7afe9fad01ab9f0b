program WriteLedger;
{$I ledger.inc}
var
  Ledger: file of TEntry;
  Entry: TEntry;
  I: Word;
begin
  Assign(Ledger, 'ledger.dat');
  Rewrite(Ledger);
  for I := 1 to 3 do
  begin
    FillChar(Entry, SizeOf(Entry), 0);
    Entry.Number := I; Entry.Amount := I * 100.25; Entry.Rate := I / 8;
    Entry.Paid := Odd(I); Entry.Late := I > 1;
    Entry.History[1] := -I; Entry.History[2] := 1e100;
    Write(Ledger, Entry);
  end;
  Close(Ledger);
end.
