{ test: no leaks; fpc differs: it copies the whole in these loops, and misreads an element that is put before its own array }
{ More forms that grow in place, so that their block seldom moves. }
{$mode delphi}
const Rounds = 3000;
var i, moves: Integer; last: Pointer;

procedure Watch(block: Pointer);
begin
  if block <> last then Inc(moves);
  last := block;
  if i = Rounds then begin writeln(moves < Rounds div 3); moves := 0 end;
end;

procedure Run;
var a: array of Integer; rows: array of array of Integer; names: array of string; s: string;
begin
  SetLength(rows, 2);
  for i := 1 to Rounds do begin a := a + [i, -i]; Watch(a) end;
  for i := 1 to Rounds do begin a := [i] + a; Watch(a) end;
  for i := 1 to Rounds do begin rows[1] := Concat(rows[High(rows)], [i], [0]); Watch(rows[1]) end;
  for i := 1 to Rounds do begin s := 'a' + ' ' + s; Watch(Pointer(s)) end;
  writeln(Length(a), ' ', a[0], ' ', a[High(a)], ' ', Length(rows[1]), ' ', Length(s));
  names := [Copy(s, 1, 1), Copy(s, 1, 3)]; names := [names[1]] + names;
  writeln(names[0], '|', names[1], '|', names[2]);
end;

begin Run end.
