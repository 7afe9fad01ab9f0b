type
  PLater = ^TLater;
  TEarly = array[1..SizeOf(PLater(nil)^)] of byte;
  TLater = record key: longint; spare: array[1..SizeOf(TLater)] of byte end;
begin
  writeln(Low(AnsiString), High(AnsiString), Length(ShortString))
end.
