{ flags: --error-format short -Werror }
const None = 0; Top = 5;
var
  fixed: array[1..Top] of integer; any: array of integer; grid: array of array of integer;
  i, j, n: integer; w: word; c: char; s: string; x, step: real;

procedure Inner; begin for j := 1 to 2 do write(j) end;
procedure Outer; begin Inner end;

begin
  readln(n, w, c, s);
  SetLength(any, n);
  SetLength(grid, n);
  { Each of these lines has a mistake. }
  for i := n to 1 do writeln(i);
  for i := 1 downto length(s) do writeln(i);
  for i := 1 to Top do writeln(fixed[i - 1]);
  for i := 1 to n do writeln(any[i]);
  for i := 0 to length(any) do writeln(any[i]);
  grid[0, 0] := 1;
  for j := 1 to 3 do Outer;
  j := 0; while j < 5 do begin Outer; inc(j) end;
  if (s <> 'yes') or (s <> 'no') then writeln;
  if (c < 'a') and (c in ['m'..'z']) then writeln;
  if n > 50 then writeln(1) else if n > 80 then writeln(2);
  while w >= 0 do dec(w);
  if n = 100000 then writeln;
  if n <> 1 or 2 or 3 then writeln;
  if not n = 5 then writeln;
  case n of 1 or 2: writeln; 5-9: writeln end;
  step := 0.1; x := 0; repeat x := x + step until x = 2;
  if x = 0.3 then writeln;
  while w < 10 do writeln(w);
  if n > 0 then
    writeln('one');
    writeln('two');
  if n > 0 then
    for i := 1 to n do
      if odd(i) then writeln(i)
  else writeln('none');

  { None of these has. }
  for i := 1 to None do writeln(i);
  for i := -n to 0 do writeln(i);
  for i := 1 to Top do if (i > 1) and (fixed[i - 1] > 0) then writeln(i);
  for i := 1 to Top do begin if i = Top then break; writeln(fixed[i + 1]) end;
  for i := 0 to n - 1 do writeln(any[i]);
  if (w >= 0) and (w <= 100) then writeln;
  if (step > 0) and (step < 1) then writeln;
  if (i < n) and (n < j) then writeln;
  if (random(2) = 0) and (random(2) = 1) then writeln;
  if n = $10 or $01 then writeln;
  if step = 0.5 then writeln;
  for i := 1 to n do
    write(i);
    writeln
end.
