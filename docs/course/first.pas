program Average;
var n,i,mark,total:integer;
begin
  read(n)
  total = 0;
  for i:=1 to n do begin read(mark); total:=totla+mark end;
  writeln("The average is ",total/n:0:1)
end.
