{ test: flags -M iso; fpc differs: it gives an unfinished last line no end, and says that a rewritten file is not at its end }
program StandardFiles(input, output);
var t: text; f: file of integer; i, n: integer; x: real; c: char;
begin
  read(n, c, x); writeln(n, c, x:6:1, true, false:2, 'cut':2);
  while not eof do
  begin
    if eoln then write('$') else write(input^);
    get(input)
  end;
  writeln;
  rewrite(f);
  for i := 1 to 3 do begin f^ := i * i; put(f) end;
  writeln(eof(f));
  reset(f);
  write(f^:2); get(f); read(f, n); writeln(n:2, f^:2, eof(f):6); get(f); writeln(eof(f));
  rewrite(t); t^ := 'a'; put(t); write(t, 'b');
  reset(t);
  while not eof(t) do begin read(t, c); write('[', c, ']') end;
  writeln
end.
