{ flags: -M iso }
program extensions(output);
label 10000;
var i: integer; s: set of char;
const two = 1 + 1;
type row = array[1..2] of integer;
function whole: row; begin end;
procedure late(n: integer); forward;
procedure late(n: integer); begin end;
begin
  10000: case i of 1..2: ; end;
  i := integer('a');
  i := trunc(i);
  write;
  writeln(length('ab'))
end.
