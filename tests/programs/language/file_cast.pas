{ `file` names the untyped file in a cast, so one routine can serve files of any type. }
function records_in(var any): longint;
begin
  records_in := FileSize(file(any))
end;

var numbers: file of integer;
  untyped: file;
  i: integer;
begin
  Assign(numbers, 'numbers.dat');
  Rewrite(numbers);
  for i := 1 to 3 do
    Write(numbers, i);
  WriteLn(records_in(numbers), ' ', SizeOf(file) = SizeOf(untyped));
  Close(numbers);
  Erase(numbers)
end.
