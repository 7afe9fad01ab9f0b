{ Numbers, characters and lines from the input, whose lines end in LF, CR LF and CR. }
type Colour = (Red, Green, Blue);
var I, J: Int64; Q: QWord; D: Double; C: Char; Short: string[5]; Long: AnsiString; E: Colour; Sum: LongInt;
begin
  Read(I, J, Q); WriteLn(I, ' ', J, ' ', Q);
  Read(I, J); WriteLn(I, ' ', J);
  ReadLn(D); WriteLn(D);
  ReadLn(D, E); WriteLn(D, E);
  Read(C, Short, Long); WriteLn(C, '|', Short, '|', Long, '|', Eoln);
  Read(C); WriteLn(Ord(C));
  ReadLn;
  Sum := 0;
  while not SeekEoln do begin Read(I); Inc(Sum, I) end;
  WriteLn(Sum);
  ReadLn; ReadLn(Long); WriteLn('[', Long, ']');
  WriteLn(Eof, SeekEof, Eof);
  Read(I, C); WriteLn(I, ' ', Ord(C));
end.
