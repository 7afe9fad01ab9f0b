{ Every control statement, and loops at the limits of their types. }
label 1, finish;
var i, j, n: longint; b: byte; c: char; q: qword; s: string;

function kind(n: longint): string;
begin
  case n of
    -maxint..-1: kind := 'negative';
    0: kind := 'zero';
    1, 3, 5..9: kind := 'small';
    1000000: kind := 'million'
  otherwise
    kind := 'other'
  end
end;

begin
  n := 0; for b := 250 to 255 do n := n + b; writeln(n, ' ', b);
  for b := 2 downto 0 do write(b); for c := 'x' to 'z' do write(c); writeln;
  i := 42; for i := 5 to 1 do write('never'); writeln(i);
  n := 3; for i := 1 to n do n := n + 1; writeln(n);
  for i := high(longint) - 1 to high(longint) do write(i, ' '); writeln;
  for i := 1 to 10 do begin
    if odd(i) then continue; if i > 8 then break;
    j := 0; while true do begin inc(j); if j = i then break end; write(j)
  end; writeln;
  i := 0; repeat inc(i); if i = 2 then continue; write(i) until i >= 4; writeln;
  for i := -1 to 4 do write(kind(i), ' '); writeln(kind(1000000));
  case 'q' of 'a'..'m': writeln('first'); 'n'..'z': writeln('second') end;
  case n of 100: writeln('unmatched') end;
  q := high(qword); case q of 0..5: writeln('low') else write('high'); writeln('!') end;
  s := 'pear'; case s of 'apple', 'fig': writeln(1); 'orange'..'plum': writeln(2) else writeln(3) end;
  if n > 5 then if n > 50 then writeln('huge') else writeln('dangling');
  if n = 1 then writeln(1) else if n = 6 then writeln(6) else writeln('else');
  i := 0;
1: inc(i);
  if i < 3 then goto 1;
  for j := 1 to 9 do if j = i then goto finish;
  writeln('skipped');
finish:
  writeln(i, j)
end.
