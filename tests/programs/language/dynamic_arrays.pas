{ test: no leaks }
{$mode objfpc}{$H+}{$modeswitch arrayoperators}
{ Dynamic arrays share their elements until SetLength or Copy. }
type
  numbers = array of integer;
  tree = record name: string; children: array of tree end;
const fixed: numbers = (4, 5);
var a, b: numbers; grid: array of array of string; t: tree; words: array of string; w: string;

procedure show(const values: array of integer);
var v: integer;
begin for v in values do write(v, ' '); writeln('(', length(values), ')') end;
function upTo(n: integer): numbers;
var i: integer;
begin Result := nil; setlength(Result, n); for i := 0 to n - 1 do Result[i] := i + 1 end;

begin
  show(a); writeln(high(a), a = nil); a := upTo(3); b := a; b[0] := 9; show(a);
  setlength(b, 5); b[1] := 8; show(a); show(b); b := copy(a); b[0] := 0; show(copy(a, 1, 9)); show(b);
  a := [7, 8] + upTo(2); a := concat(a, fixed); insert(6, a, 1); insert([0, 0], a, 99); delete(a, 2, 2); show(a);
  setlength(grid, 2, 3); grid[1, 2] := 'corner'; setlength(grid[0], 1); grid[0][0] := grid[1, 2] + '!';
  writeln(length(grid[0]), length(grid[1]), grid[0, 0]);
  setlength(t.children, 1); t.children[0].name := copy(grid[0, 0], 1, 3); setlength(t.children[0].children, 2);
  t := t.children[0]; writeln(t.name, length(t.children));
  words := ['a', t.name + 'x']; for w in words do write(w); for w in ['one', 'two'] do write(w); writeln;
  a := nil; writeln(assigned(a), upTo(4)[3])
end.
