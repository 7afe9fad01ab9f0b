{ test: flags -Cs1000000; exit 202; fpc differs: it reports an access violation, or nothing }
program StackOverflow;

procedure Descend(Depth: LongInt);
begin
  Descend(Depth + 1);
  WriteLn(Depth);
end;

begin
  WriteLn('going down');
  Descend(0);
end.
