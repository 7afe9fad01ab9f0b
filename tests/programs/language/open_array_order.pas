{ Among arguments, calls of routines that take an open array go first, and from the left. }
{$mode objfpc}
var
  row: array[0..2] of byte;

procedure Both(m, n: int64); begin writeln end;
function Plain(d: longint): word; begin write(d); result := 1 end;
function Copied(d: longint; p: array of byte): word; begin write(d); result := 1 end;
function Lent(d: longint; const p: array of byte): word; begin write(d); result := 1 end;
function Changed(d: longint; var p: array of byte): word; begin write(d); result := 1 end;
function Mixed(d: longint; const p: array of const): word; begin write(d); result := 1 end;

begin
  Both(Plain(1), Plain(2));
  Both(Copied(1, [3, 4]), Copied(2, row));
  Both(Lent(1, row), Lent(2, [5]));
  Both(Changed(1, row), Changed(2, row));
  Both(Mixed(1, [3]), Mixed(2, ['x']));
  Both(Lent(1, row), Plain(2));
  Both(Plain(1), Lent(2, row))
end.
