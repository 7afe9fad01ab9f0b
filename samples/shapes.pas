{ Classes: one abstract shape, three real ones, and a list that need not know which is which. }
program Shapes;

{$mode objfpc}{$H+}

uses SysUtils;

type
  TShape = class
    function Area: Double; virtual; abstract;
    function Describe: string; virtual;
  end;

  TCircle = class(TShape)
  private
    FRadius: Double;
  public
    constructor Create(Radius: Double);
    function Area: Double; override;
  end;

  TRectangle = class(TShape)
  private
    FWidth, FHeight: Double;
  public
    constructor Create(Width, Height: Double);
    function Area: Double; override;
  end;

  TSquare = class(TRectangle)
    constructor Create(Side: Double);
    function Describe: string; override;
  end;

function TShape.Describe: string;
begin
  Result := Format('%-10s has the area %6.2f', [ClassName, Area]);
end;

constructor TCircle.Create(Radius: Double);
begin
  if Radius <= 0 then raise EArgumentException.Create('a radius must be positive');
  FRadius := Radius;
end;

function TCircle.Area: Double;
begin
  Result := Pi * Sqr(FRadius);
end;

constructor TRectangle.Create(Width, Height: Double);
begin
  FWidth := Width;
  FHeight := Height;
end;

function TRectangle.Area: Double;
begin
  Result := FWidth * FHeight;
end;

constructor TSquare.Create(Side: Double);
begin
  inherited Create(Side, Side);
end;

function TSquare.Describe: string;
begin
  Result := inherited Describe + ', and is a ' + ClassParent.ClassName + ' too';
end;

var
  All: array of TShape;
  Shape: TShape;

begin
  All := [TCircle.Create(2), TRectangle.Create(3, 4.5), TSquare.Create(5)];
  try
    for Shape in All do WriteLn(Shape.Describe);
    try
      TCircle.Create(-1);
    except
      on Error: EArgumentException do WriteLn('No circle: ', Error.Message);
    end;
  finally
    for Shape in All do Shape.Free;
  end;
end.
