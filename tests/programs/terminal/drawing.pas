uses Crt;
var I: Integer;
begin
  WriteLn('cleared away');
  ClrScr;
  GotoXY(3, 1); TextColor(Yellow); TextBackground(Blue); Write('héllo');
  TextAttr := Red; Write('!', WhereX);
  NormVideo;
  GotoXY(1, 3); Write('left |     | right');
  Window(7, 2, 11, 3);
  for I := 1 to 3 do WriteLn(I);
  Write('abcdefg');
  Window(1, 1, 80, 25);
  GotoXY(1, 5); Write('done and more'); GotoXY(5, 5); ClrEol;
  GotoXY(1, 4); InsLine; Write('ready');
  ReadKey;
end.
