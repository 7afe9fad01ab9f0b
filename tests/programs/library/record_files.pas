type Entry = record Key: LongInt; Name: string[10]; Weight: Double end;
var F, Other: file of Entry; Raw: file; E: Entry; I: LongInt; Bytes: array[0..255] of Byte; Done: Word;
begin
  Assign(F, 'entries'); Rewrite(F);
  FillChar(E, SizeOf(E), 0);
  for I := 0 to 9999 do begin E.Key := I; Str(I, E.Name); E.Weight := I / 4; Write(F, E) end;
  WriteLn(FilePos(F), ' ', FileSize(F), ' ', Eof(F));
  { Reading and writing alternate without a Seek between them. }
  Seek(F, 5000); Read(F, E); E.Key := -1; Write(F, E); Read(F, E); WriteLn(E.Key, ' ', FilePos(F));
  Seek(F, 5001); Read(F, E); WriteLn(E.Key, ' ', E.Name, E.Weight:8:2);
  for I := 9999 downto 9990 do begin Seek(F, I); Read(F, E); Write(E.Key, ' ') end;
  WriteLn;
  { A second variable sees the first one's writes at once. }
  Assign(Other, 'entries'); Reset(Other); Read(Other, E);
  Seek(F, 1); E.Key := 77; Write(F, E);
  Read(Other, E); WriteLn(E.Key);
  Close(Other);
  Seek(F, 20); Truncate(F); Close(F);
  Reset(F); I := 0;
  while not Eof(F) do begin Read(F, E); Inc(I) end;
  WriteLn(I); Close(F);
  Assign(Raw, 'entries'); Reset(Raw); WriteLn(FileSize(Raw));
  Reset(Raw, 1); WriteLn(FileSize(Raw));
  repeat BlockRead(Raw, Bytes, SizeOf(Bytes), Done); Write(Done, ' ') until Done = 0;
  BlockWrite(Raw, Bytes, 7); WriteLn(FileSize(Raw));
  Close(Raw);
end.
