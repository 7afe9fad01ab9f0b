{$mode objfpc}{$modeswitch nestedprocvars}
{ Routines as values, nested ones too. }
type
  binary = function(a, b: integer): integer;
  visitor = procedure(n: integer) is nested;
  maker = function(n: integer): shortstring;
function add(a, b: integer): integer; begin add := a + b end;
function mul(a, b: integer): integer; begin mul := a * b end;
function stars(n: integer): shortstring; begin Result := stringofchar('*', n) end;
const table: array[0..1] of binary = (@add, @mul);
function pick(n: integer): binary; begin pick := table[n] end;
procedure each(visit: visitor); var i: integer; begin for i := 1 to 3 do visit(i) end;
procedure print(n: integer); begin write(n) end;

function sumTimes(scale: integer): integer;
  procedure gather(n: integer); begin Result += n * scale end;
begin Result := 0; each(@gather); if scale > 1 then Result += sumTimes(scale - 1) end;

var f: binary; m: maker;
begin
  f := nil; write(assigned(f)); f := @add; writeln(f(2, 3), table[1](2, 3), pick(1)(4, 5), f = @add, f = table[1]);
  each(@print); writeln(' ', sumTimes(3)); m := @stars; writeln(m(3));
end.
