{ test: no leaks }
{$mode objfpc}{$H+}
{ Inheritance, virtual and class methods, properties, class references and method pointers. }
type
  TShape = class;
  TShapeClass = class of TShape;
  TNotify = procedure(const what: string) of object;

  TShape = class
  strict private
    fName: string;
    class var fCount: integer;
  protected
    function area: double; virtual; abstract;
  public
    constructor create(const name: string); virtual;
    destructor destroy; override;
    class function corners: integer; virtual;
    class function count: integer; static;
    procedure report(const what: string); virtual;
    property name: string read fName write fName;
  end;

  TSquare = class(TShape)
  private
    fSides: array[0..3] of integer;
    function getSide(n: integer): integer;
    procedure setSide(n, size: integer);
  protected
    function area: double; override;
  public
    constructor create(const name_: string); override;
    class function corners: integer; override;
    procedure report(const what: string); override;
    property sides[n: integer]: integer read getSide write setSide; default;
    property top: integer index 0 read getSide write setSide;
  end;

  TCounter = class
    fAt: integer;
    function moveNext: boolean;
    property current: integer read fAt;
  end;
  TThree = class function getEnumerator: TCounter; end;

constructor TShape.create(const name: string); begin inherited create; fName := name + '#'; inc(fCount) end;
destructor TShape.destroy; begin writeln('bye ', fName); dec(fCount); inherited end;
class function TShape.corners: integer; begin Result := 0 end;
class function TShape.count: integer; begin Result := fCount end;
procedure TShape.report(const what: string); begin writeln(className, ' ', name, ' ', what, ' ', area:0:1, ' ', corners) end;

constructor TSquare.create(const name_: string); begin inherited; top := 2 end;
function TSquare.getSide(n: integer): integer; begin Result := fSides[n] end;
procedure TSquare.setSide(n, size: integer); begin fSides[n] := size end;
function TSquare.area: double; begin Result := sqr(self[0]) end;
class function TSquare.corners: integer; begin Result := 4 + inherited corners end;
procedure TSquare.report(const what: string); begin inherited report(what + '!') end;

function TCounter.moveNext: boolean; begin inc(fAt); Result := fAt <= 3 end;
function TThree.getEnumerator: TCounter; begin Result := TCounter.create end;

var s: TShape; kind: TShapeClass; notify: TNotify; three: TThree; i: integer;
begin
  kind := TSquare; s := kind.create('tile'); s.report('made');
  writeln(TShape.count, kind.corners, TShape.corners, s is TSquare, s is TShape, s.classType = kind, kind.classParent.className, s.instanceSize);
  with s as TSquare do begin sides[0] := 3; top := top + 1; name := 'big' end;
  TSquare(s)[1] := 7; notify := @s.report; notify('called'); writeln(TSquare(s).sides[1], assigned(notify));
  s.free; s := nil; s.free; writeln(TShape.count, s is TShape);
  three := TThree.create; for i in three do write(i); for i in three do if i = 2 then break; writeln(i); three.destroy
end.
