{ Virtual calls whose targets the compiler finds, guesses, or must leave open. }
{$mode objfpc}{$H+}
uses SysUtils;
type
  TShape = class
  protected
    function Corners: Integer; virtual; abstract;
    function Lonely: string; virtual;
  public
    class function Kind: string; virtual;
    function Weight: Double; virtual;
  end;
  TRound = class(TShape) function Corners: Integer; override; class function Kind: string; override; end;
  TThree = class(TShape) function Corners: Integer; override; function Weight: Double; override; end;
  TFour = class(TThree) function Corners: Integer; override; class function Kind: string; override; end;
  TMany = class(TFour) function Corners: Integer; override; end;
  { It has no instances, and only opens what is protected. }
  TOpened = class(TShape) function Corners: Integer; override; end;
  TShapeClass = class of TShape;
  TCounted = class
    Big: array[1..100] of Int64;
    class function NewInstance: TObject; override;
    procedure AfterConstruction; override;
    procedure FreeInstance; override;
  end;

function TShape.Lonely: string; begin Result := 'lonely' end;
class function TShape.Kind: string; begin Result := 'shape' end;
function TShape.Weight: Double; begin Result := 0.5 end;
function TRound.Corners: Integer; begin Result := 0 end;
class function TRound.Kind: string; begin Result := 'round' end;
function TThree.Corners: Integer; begin Result := 3 end;
function TThree.Weight: Double; begin Result := 2 * inherited end;
function TFour.Corners: Integer; begin Result := 4 end;
class function TFour.Kind: string; begin Result := 'four' end;
function TMany.Corners: Integer; begin Result := StrToInt('1' + IntToStr(inherited Corners)) end;
function TOpened.Corners: Integer; begin Result := -1 end;
class function TCounted.NewInstance: TObject; begin Write('new '); Result := inherited end;
procedure TCounted.AfterConstruction; begin Write('after ', Big[100], ' ') end;
procedure TCounted.FreeInstance; begin WriteLn('free'); inherited end;

const
  Kinds: array[0..2] of TShapeClass = (TRound, TThree, TMany);
var
  Kind: TShapeClass;
  Shape: TShape;
  Named: function: string of object;
  Counting: function: Integer of object;
begin
  for Kind in Kinds do
  begin
    Shape := Kind.Create;
    Named := @Shape.Lonely;
    Counting := @Shape.Corners;
    WriteLn(Shape.Corners, ' ', TOpened(Shape).Corners, ' ', Counting(), ' ', Shape.Weight:0:1, ' ', Shape.Kind, ' ', Named());
    Shape.Free;
  end;
  { Nothing names TFour. }
  Shape := TShapeClass(TMany.ClassParent).Create;
  WriteLn(Shape.Corners, ' ', Shape.ClassName, ' ', TShapeClass(Shape.ClassParent).Kind);
  FreeAndNil(Shape);
  try WriteLn(Shape.Lonely) except on Error: EAccessViolation do WriteLn('no shape') end;
  TCounted.Create.Free;
end.
