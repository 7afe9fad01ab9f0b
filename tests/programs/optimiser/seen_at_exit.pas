{ After a fault, an exit procedure sees each store that came before it, and no other. }
var
  sum, i, zero: longint;
  total: ^longint;
  a: array[1..100] of longint;

procedure Report;
begin
  writeln(sum, ' ', i, ' ', total^, ' ', a[50], ' ', a[51]);
  ErrorAddr := nil;
  ExitCode := 0
end;

begin
  AddExitProc(@Report);
  new(total);
  total^ := 0;
  zero := 51 + paramcount;
  for i := 1 to 100 do
  begin
    inc(total^, 2);
    sum := sum + i;
    a[i] := 1000 div (zero - i)
  end
end.
