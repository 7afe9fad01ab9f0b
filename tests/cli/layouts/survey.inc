type
  TInner = packed record Count: longint; Grade: byte end;
  TShape = packed object Sides: byte; constructor Init; end;
  TAnswer = record
    Initial: widechar;
    Inner: TInner;
    Ticks: bitpacked array[1..10] of boolean;
    Scores: bitpacked record Low, High: 0..7 end;
  end;
  TLog = record Lines: text; Number: word end;

constructor TShape.Init; begin end;
