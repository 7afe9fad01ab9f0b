{ The declarations with which release 0.1 compiled the program that wrote ledger_0.1.dat. }
type
  TEntry = record
    Number: Word;
    Amount: Extended;
    Rate: Real48;
    Paid: LongBool;
    Late: ByteBool;
    History: array[1..2] of Extended;
  end;
