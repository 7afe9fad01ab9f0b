uses Crt;
var Key: Char; Line: string; Missing: ^Integer;
begin
  WriteLn('waiting ', KeyPressed);
  repeat
    Key := ReadKey;
    Write('<', Ord(Key), '>');
  until Key = #13;
  Write(' line? ');
  ReadLn(Line);
  TextColor(Green); CursorOff;
  WriteLn('got ', Line);
  repeat until KeyPressed;
  Missing := nil;
  if ReadKey = 'f' then WriteLn(Missing^);
end.
