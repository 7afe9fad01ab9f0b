{$mode objfpc}
uses fgl;
type
  TPoint = record X, Y: Integer end;
  generic TInner<T> = class function Sum(A, B: T): T; end;
  generic TOuter<T> = class Inner: specialize TInner<T>; end;
  generic TUnused<T> = class procedure Run; procedure Lost; end;
  TPoints = specialize TOuter<TPoint>;
  TList = specialize TFPGList<TPoint>;
  TPair = specialize TOuter<Integer, Integer>;
  TPlain = specialize TPoint<Integer>;

function TInner.Sum(A, B: T): T;
begin
  Result := A + B
end;

procedure TUnused.Run;
begin
  Misspelt(SizeOf(T))
end;

begin
end.
