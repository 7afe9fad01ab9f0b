{$mode objfpc}
type
  IShape = interface
    function Area(Scale: Integer): Real;
  end;
  IOdd = interface ['not a GUID'] end;
  TSquare = class(TInterfacedObject, IShape)
    function Area(Scale: Real): Real; virtual; abstract;
  end;
  TBare = class(TObject, IUnknown) end;
var
  Shape: IShape;
  Thing: TObject;
begin
  Shape := Thing;
  Shape := Thing as IShape
end.
