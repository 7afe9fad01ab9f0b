{$I-}
var F: Text; G: file of LongInt; C: Char; I: LongInt;

procedure Report(const What: string);
var Code: Word;
begin
  Code := IOResult;
  WriteLn(What, ': ', Code);
end;

begin
  Reset(F); Report('never assigned');
  Assign(F, 'missing/file');
  Reset(F); Report('no such file');
  Write(F, 1); Report('write when closed');
  Close(F); Report('close when closed');
  Erase(F); WriteLn('a pending error suppresses this'); Report('erase');
  Assign(F, '.'); Rewrite(F); Report('a folder');
  Assign(F, 'file'); Rewrite(F); Read(F, C); Report('read when writing');
  Erase(F); Report('erase when open');
  Write(F, '12x 7'); Reset(F); Write(F, 1); Report('write when reading');
  Read(F, I); Report('not a number');
  Read(F, I); Report('the next word'); WriteLn(I);
  Close(F);
  Assign(G, 'records'); Rewrite(G); Write(G, I); Read(G, I); Report('past the end');
  Close(G); FileMode := 0; Reset(G); Write(G, I); Report('read-only');
  MkDir('.'); Report('folder exists');
  ChDir('missing'); Report('no such folder');
end.
