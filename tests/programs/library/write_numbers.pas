{ Integers, reals, booleans and enumerations, with and without widths. }
type Colour = (Red, Green, Blue);
var D: Double; S: Single; C: Currency; I: Int64; N: Integer; Q: QWord;

procedure Show(D: Double);
begin
  WriteLn('[', D, '][', D:0, '][', D:12, '][', D:30, '][', D:0:0, '][', D:8:2, '][', D:0:20, ']');
end;

begin
  I := 1;
  for N := 1 to 19 do
  begin
    WriteLn(I, ' ', -I, ' ', I - 1, I:12);
    if N < 19 then I := I * 10;
  end;
  Q := High(QWord);
  WriteLn(Low(Int64), ' ', High(Int64), ' ', Q, Q:22);
  Show(0); Show(0.1); Show(1.005); Show(2.5); Show(-0.001); Show(9.995); Show(1e23); Show(1e300); Show(5e-324);
  S := 0.1;
  WriteLn(S, S:9, S:22, S:20:15);
  C := -1234.5678;
  WriteLn(C, C:14, C:10:2, C:16:7);
  D := 1;
  WriteLn(D:100:2);
  WriteLn('[', True, '][', False:7, '][', Green, '][', Red:6, '][', 'x':3, '][', 'long':2, '][', 5:-4, ']');
end.
