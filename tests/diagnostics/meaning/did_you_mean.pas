type student = record name: string; average: real end;
var pupil: student;
  counter: integr;
begin
  pupil.avrage := power(2, 3);
  writln(pupl.name);
  writln(pupl.name, IntToStr(3));
  ClrScr
end.
