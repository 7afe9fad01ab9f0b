{ The points, sizes and rectangles of the unit Types. }
program Geometry;
{$mode objfpc}{$H+}
uses Types;

procedure Show(const P: TPoint); begin WriteLn(P.X, ',', P.Y) end;
procedure Show(const R: TRect); begin WriteLn(R.Left, ',', R.Top, ',', R.Right, ',', R.Bottom) end;
procedure Show(const P: TPointF); begin WriteLn(P.X:0:2, ',', P.Y:0:2) end;

var
  P: TPoint;
  S: TSize;
  A, B, R: TRect;
  F: TPointF;
  Side: TSplitRectType;
begin
  WriteLn(SizeOf(TPoint), ' ', SizeOf(TRect), ' ', SizeOf(TSmallPoint), ' ', SizeOf(TRectF));
  P := TPoint.Create(3, 4);
  Show(P + Point(1, 1)); Show(P - Point(5, 1)); Show(P.Add(P)); Show(TPoint.Zero);
  WriteLn(P.Distance(TPoint.Zero):0:2, ' ', P.IsZero, ' ', P = Point(3, 4), ' ', P <> Point(3, 4));
  P.Offset(2, -9); Show(P);
  WriteLn(TPoint.PointInCircle(Point(1, 1), Point(0, 0), 2), TPoint.PointInCircle(Point(3, 4), Point(0, 0), 5));
  S := Size(7, 9) + TSize.Create(1, 1);
  WriteLn(S.Width, ' ', S.Height, ' ', Size(Rect(1, 2, 11, 22)).CY);

  A := Rect(0, 0, 10, 20); B := Bounds(5, 15, 10, 10);
  Show(A + B); Show(A * B); Show(A * Rect(50, 50, 60, 60)); Show(A.CenterPoint); Show(CenterPoint(B));
  WriteLn(A.Contains(Point(0, 0)), A.Contains(Point(10, 5)), A.Contains(Rect(1, 1, 5, 5)), A.Contains(B));
  WriteLn(A.IntersectsWith(B), A.IntersectsWith(Rect(10, 0, 12, 5)), PtInRect(A, Point(9, 19)));
  for Side in TSplitRectType do
  begin
    Show(A.SplitRect(Side, 3));
    Show(A.SplitRect(Side, 0.25));
  end;
  R := TRect.Create(Point(9, 8), Point(1, 2), True); Show(R);
  R.Inflate(1, 2); Show(R);
  R.Inflate(1, 2, 3, 4); Show(R);
  R.Location := Point(100, 200); Show(R);
  R.Width := 5; R.Height := 6; Show(R); Show(R.BottomRight);
  Show(TRect.Union([Point(4, 4), Point(-1, 9), Point(7, 0)]));
  WriteLn(IntersectRect(R, A, B)); Show(R);
  WriteLn(UnionRect(R, A, B)); Show(R);
  WriteLn(OffsetRect(R, 1, 1), InflateRect(R, 2, 2), IsRectEmpty(R), EqualRect(R, A)); Show(R);

  F.X := 1.5; F.Y := -2.5;
  Show(F * 2); Show(-F); Show(F + F); Show(F.Ceiling); Show(F.Floor); Show(F.Round); Show(F.Truncate);
  WriteLn(F.DotProduct(F):0:2, ' ', F.Length:0:3);
end.
