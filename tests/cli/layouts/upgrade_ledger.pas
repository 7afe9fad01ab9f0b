{ Reads the old records, writes new ones, and reads those back. }
program UpgradeLedger;
{$warn W0208 off}

{$layout 0.1}
type
  TOldEntry = record
    Number: Word; Amount: Extended; Rate: Real48; Paid: LongBool; Late: ByteBool; History: array[1..2] of Extended;
  end;
{$layout default}
{$I ledger.inc}
var
  Source: file of TOldEntry;
  Target: file of TEntry;
  Old: TOldEntry;
  Entry: TEntry;
begin
  Assign(Source, 'ledger.dat'); Reset(Source);
  Assign(Target, 'new.dat'); Rewrite(Target);
  while not Eof(Source) do
  begin
    Read(Source, Old);
    Entry.Number := Old.Number; Entry.Amount := Old.Amount; Entry.Rate := Old.Rate;
    Entry.Paid := Old.Paid; Entry.Late := Old.Late;
    Entry.History[1] := Old.History[1]; Entry.History[2] := Old.History[2];
    Write(Target, Entry);
  end;
  WriteLn(SizeOf(Old), ' ', SizeOf(Entry));
  Reset(Target);
  while not Eof(Target) do
  begin
    Read(Target, Entry);
    with Entry do
      WriteLn(Number, Amount: 7: 2, Rate: 6: 3, Ord(Paid): 3, Ord(Late): 3, History[1]: 3: 0, History[2]: 11);
  end;
end.
