{ test: flags --checks all; exit 215 }
program Overflow;
var N: Int64;
begin
  N := 1;
  repeat
    N := N * 1000;
    WriteLn(N);
  until N < 0;
end.
