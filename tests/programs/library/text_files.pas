{ test: no leaks }
var F, G: Text; S: AnsiString; I, Count, Sum: Int64;
begin
  Assign(F, 'numbers.txt');
  Rewrite(F);
  { Several buffers' worth, so that numbers and one long line lie across their edges. }
  for I := 1 to 40000 do Write(F, I * I * 37, ' ');
  Close(F);
  Append(F); WriteLn(F); Write(F, 'no line end'); Close(F);
  Reset(F);
  Sum := 0; Count := 0;
  while not SeekEoln(F) do begin Read(F, I); Inc(Sum, I); Inc(Count) end;
  WriteLn(Count, ' ', Sum);
  Reset(F);
  while not Eof(F) do begin ReadLn(F, S); WriteLn(Length(S)) end;
  Close(F);
  Rename(F, 'no\folder.txt');
  Assign(Input, 'no\folder.txt'); Reset(Input); Read(I); Close(Input);
  Erase(F);
  Flush(Output);
  Assign(Output, 'out.txt'); Rewrite(Output); WriteLn('first ', I); Close(Output);
  Assign(Output, ''); Rewrite(Output);
  Assign(G, 'out.txt'); Reset(G); ReadLn(G, S); Close(G);
  WriteLn(S);
  MkDir('sub'); ChDir('sub'); GetDir(0, S); WriteLn(Copy(S, Length(S) - 3, 4)); ChDir('..'); RmDir('sub');
end.
