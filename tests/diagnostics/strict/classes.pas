{ flags: --strict --error-format short -w -M objfpc }
type
  TBase = class sealed
    count: integer;
    procedure Add(count: integer);
    total: integer;
    property Size: integer read total write total;
  end;
  TDerived = class(TBase) total: integer end;
  TPoint = record x: integer; procedure Move; end;
  THelper = class helper for TPoint end;

procedure TBase.Add(count: integer); var size: integer; begin end;
procedure TPoint.Move; begin end;
procedure Replace(var base: TBase); begin end;

var derived: TDerived;
begin
  Replace(derived);
  inc(derived.Size);
  derived.Size += 1
end.
