{ test: flags -M iso --checks all; fpc differs: it rounds halves to even }
program standard(output);
type word = packed array[1..3] of char; node = record case leaf: boolean of true: (n: integer); false: () end;
var loose: array(.0..4.) of char; tight: word; f: file of integer; t: text; p: @node; i: integer;
  files: array[1..2] of text;

function twice(function f(x: integer): integer; x: integer): integer;
begin twice := f(f(x)) end;

function scaled(by: integer): integer;
  function times(x: integer): integer; begin times := x * by end;
begin scaled := twice(times, 1) end;

begin
  writeln((-7) mod 3:1, -7 mod 3:3, round(2.5):2, round(-2.5):3, scaled(3):2);
  tight := 'abc'; unpack(tight, loose, 1); loose[4] := 'd'; pack(loose, 2, tight); writeln(tight, tight:2, true:2);
  rewrite(f); for i := 1 to 3 do begin f^ := i * i; put(f) end;
  reset(f); while not eof(f) do begin write(f^:2); get(f) end; writeln;
  rewrite(t); write(t, 'x'); reset(t); write(t^); get(t); writeln(eoln(t):1, '[', t^, ']');
  rewrite(files[2]); writeln(files[2], 42); reset(files[2]); read(files[2], i);
  new(p, true); p@.leaf := true; p@.n := i; writeln(p^.n:1); dispose(p, true)
end.
