var x: integer;
begin
  Mem[$A000:100] := 4;
  x := MemW[Seg(x):Ofs(x) + 2]
end.
