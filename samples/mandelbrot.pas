{ Draws the Mandelbrot set: the points c for which z := z * z + c, started from 0, stays near 0.
  The longer a point takes to escape, the darker it is drawn. }
program Mandelbrot;

const
  Columns = 72;
  Rows = 25;
  Shades = ' .:-=+*#%@';
  Patience = 90;

type
  Complex = record
    Re, Im: Double;
  end;

operator + (const A, B: Complex) Sum: Complex;
begin
  Sum.Re := A.Re + B.Re;
  Sum.Im := A.Im + B.Im;
end;

operator * (const A, B: Complex) Product: Complex;
begin
  Product.Re := A.Re * B.Re - A.Im * B.Im;
  Product.Im := A.Re * B.Im + A.Im * B.Re;
end;

function StepsToEscape(const C: Complex): Integer;
var
  Z: Complex;
  Steps: Integer;
begin
  Z := C;
  Steps := 0;
  while (Steps < Patience) and (Sqr(Z.Re) + Sqr(Z.Im) <= 4) do
  begin
    Z := Z * Z + C;
    Inc(Steps);
  end;
  StepsToEscape := Steps;
end;

var
  Row, Column: Integer;
  C: Complex;

begin
  for Row := 1 to Rows do
  begin
    for Column := 1 to Columns do
    begin
      C.Re := (Column - 54) / 26;
      C.Im := (Row - 13) / 11;
      Write(Shades[1 + Trunc(Sqrt(StepsToEscape(C)))]);
    end;
    WriteLn;
  end;
end.
