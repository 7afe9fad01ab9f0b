{ test: flags -M iso; fpc differs: it loses its way between activations }
program jumps(output);
{ A `goto` out of a nested routine lands in the activation that the routine belongs to. }
label 99;
var count: integer;

procedure search(depth: integer; procedure giveUp);
label 1;
  procedure mine; begin goto 1 end;
begin
  count := count + 1;
  if depth = 1 then search(2, mine) else if depth < 4 then search(depth + 1, giveUp) else giveUp;
  writeln('returned to ', depth:1);
1: writeln('left ', depth:1)
end;

procedure stop; begin goto 99 end;

begin
  count := 0; search(0, stop); search(3, stop); writeln('not reached');
99: writeln(count:1)
end.
