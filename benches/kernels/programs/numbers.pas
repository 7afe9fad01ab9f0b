{ Writes a million integers and some reals to a text file, and reads them back.
  Input: 1000000 3 1 }
program Numbers;
var
  f: text;
  n, rounds, round, i, x: longint;
  seed, total: int64;
  r, sum: real;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

begin
  readln(n, rounds, seed);
  assign(f, 'numbers.txt');
  for round := 1 to rounds do
  begin
    rewrite(f);
    for i := 1 to n do
      if i mod 10 = 0 then writeln(f, Next * 1000 - 9999999) else write(f, Next, ' ');
    for i := 1 to n div 10 do writeln(f, Next / 8:0:3);
    close(f);
    reset(f);
    for i := 1 to n do
    begin
      read(f, x);
      total := total + x
    end;
    for i := 1 to n div 10 do
    begin
      read(f, r);
      sum := sum + r
    end;
    close(f)
  end;
  erase(f);
  writeln(total, ' ', sum:0:3)
end.
