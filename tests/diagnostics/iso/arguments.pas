{ flags: -M iso }
program arguments(output);
type small = 1..9;
var r: record case tag: boolean of true, false: () end;
  tight: packed array[1..3] of char; s: small; a: array[1..2] of integer; b: array[1..2] of integer;
procedure flag(var b: boolean); begin end;
procedure letter(var c: char); begin end;
procedure pair(a, b: integer); begin end;
procedure apply(procedure p(a: integer; b: integer)); begin end;
procedure both(var x, y: array[l..h: integer] of integer); begin end;
begin
  flag(r.tag);
  letter(tight[1]);
  letter((tight[1]));
  apply(pair);
  both(a, b);
  tight := 'ab';
  if tight = 'abcd' then s := 1 and 2
end.
