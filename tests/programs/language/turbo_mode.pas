{$mode tp}{$N+}{$M 16384,0,655360}
{ Where Turbo Pascal differs: procedural values, recursion by name, and sizes. }
type source = function: integer; colour = (red, green); wide = set of 100..140; few = set of colour;
var next: source; n, i: integer; w: wide; f: few;

function countdown: integer; far;
begin dec(n); if n > 0 then countdown := countdown + 1 else countdown := 0 end;
function twice(f: source): integer; begin twice := f * 2 end;
procedure late(a: integer); forward;
procedure late; begin writeln(a) end;

begin
  n := 5; next := countdown; writeln(next, ' ', @next = @countdown); n := 3; writeln(twice(countdown)); late(4);
  w := [100, 127..129, 140]; f := [green]; writeln(sizeof(colour), sizeof(wide), sizeof(few));
  for i := 90 to 150 do if i in w - [128] then write(i, ' '); writeln(green in f);
  for i := 1 to 10 do begin write(i); i := i + 3 end; writeln
end.
