{ test: fpc differs: its Crt writes escape codes to a pipe too }
uses Crt;
var N: Integer;
begin
  ClrScr; TextColor(Yellow); GotoXY(10, 5); Write('héllo');
  WriteLn(' ', WhereX, ' ', WhereY);
  ReadLn(N);
  WriteLn(N, ' ', KeyPressed, ' ', ReadKey, ' ', Ord(ReadKey), ' ', Ord(ReadKey), ' ', Ord(ReadKey));
  while KeyPressed do Write(Ord(ReadKey), ' ');
  repeat until KeyPressed;
  WriteLn;
end.
