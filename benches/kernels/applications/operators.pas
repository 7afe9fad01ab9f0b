{ Traces rays through spheres, with vectors as records that have operators. Input: 900 }
program Operators;
{$mode objfpc}{$modeswitch advancedrecords}

type
  TVector = record
    X, Y, Z: Double;
    class operator +(const A, B: TVector): TVector;
    class operator -(const A, B: TVector): TVector;
    class operator *(const A: TVector; Factor: Double): TVector;
    class operator *(const A, B: TVector): Double;
    function Normalised: TVector;
  end;

  TRay = record
    Origin, Direction: TVector;
  end;

  TSphere = record
    Centre, Colour: TVector;
    Radius: Double;
    function Distance(const Ray: TRay): Double;
  end;

function Vector(X, Y, Z: Double): TVector;
begin
  Result.X := X;
  Result.Y := Y;
  Result.Z := Z;
end;

class operator TVector.+(const A, B: TVector): TVector; begin Result := Vector(A.X + B.X, A.Y + B.Y, A.Z + B.Z) end;
class operator TVector.-(const A, B: TVector): TVector; begin Result := Vector(A.X - B.X, A.Y - B.Y, A.Z - B.Z) end;
class operator TVector.*(const A, B: TVector): Double; begin Result := A.X * B.X + A.Y * B.Y + A.Z * B.Z end;
function TVector.Normalised: TVector; begin Result := Self * (1 / Sqrt(Self * Self)) end;

class operator TVector.*(const A: TVector; Factor: Double): TVector;
begin
  Result := Vector(A.X * Factor, A.Y * Factor, A.Z * Factor);
end;

{ Negative if the ray misses. }
function TSphere.Distance(const Ray: TRay): Double;
var
  ToCentre: TVector;
  Along, Square: Double;
begin
  ToCentre := Centre - Ray.Origin;
  Along := ToCentre * Ray.Direction;
  Square := Sqr(Radius) - ToCentre * ToCentre + Sqr(Along);
  if Square < 0 then Result := -1 else Result := Along - Sqrt(Square);
end;

var
  Spheres: array of TSphere;

function Trace(const Ray: TRay; Depth: Integer): TVector;
var
  I, Nearest: Integer;
  Least, Found: Double;
  Normal: TVector;
  Bounced: TRay;
begin
  Nearest := -1;
  Least := 1024;
  for I := 0 to High(Spheres) do
  begin
    Found := Spheres[I].Distance(Ray);
    if (Found > 0.0625) and (Found < Least) then
    begin
      Least := Found;
      Nearest := I;
    end;
  end;
  if (Nearest < 0) or (Depth = 0) then Exit(Vector(0.5, 0.75, 1) * Abs(Ray.Direction.Y));
  Bounced.Origin := Ray.Origin + Ray.Direction * Least;
  Normal := (Bounced.Origin - Spheres[Nearest].Centre).Normalised;
  Bounced.Direction := Ray.Direction - Normal * (2 * (Ray.Direction * Normal));
  Result := Spheres[Nearest].Colour * 0.25 + Trace(Bounced, Depth - 1) * 0.75;
end;

var
  Size, Row, Column: Integer;
  Ray: TRay;
  Sum: TVector;
begin
  ReadLn(Size);
  SetLength(Spheres, 9);
  for Row := 0 to High(Spheres) do
  begin
    Spheres[Row].Centre := Vector(3 * (Row mod 3 - 1), 3 * (Row div 3 - 1), 8 + Row mod 2);
    Spheres[Row].Colour := Vector(Row / 8, 0.5, 1 - Row / 8);
    Spheres[Row].Radius := 1.25;
  end;
  Sum := Vector(0, 0, 0);
  Ray.Origin := Sum;
  for Row := 1 to Size do
    for Column := 1 to Size do
    begin
      Ray.Direction := Vector(Column - Size div 2, Row - Size div 2, Size).Normalised;
      Sum := Sum + Trace(Ray, 5);
    end;
  WriteLn(Sum.X:0:1, ' ', Sum.Y:0:1, ' ', Sum.Z:0:1);
end.
