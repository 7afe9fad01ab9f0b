function Lesser(A, B: Double): Double; begin if A < B then Result := A else Result := B end;
function Greater(A, B: Double): Double; begin if A > B then Result := A else Result := B end;
function Lesser(A, B: LongInt): LongInt; begin if A < B then Result := A else Result := B end;
function Greater(A, B: LongInt): LongInt; begin if A > B then Result := A else Result := B end;
function Below(X: Single): LongInt; begin Result := Trunc(X) - Ord(Frac(X) < 0) end;

function Point(X, Y: LongInt): TPoint; begin Result.X := X; Result.Y := Y end;
function Size(Width, Height: LongInt): TSize; begin Result.CX := Width; Result.CY := Height end;
function Size(const Area: TRect): TSize; begin Result := Area.Size end;

function Rect(Left, Top, Right, Bottom: LongInt): TRect;
begin
  Result.TopLeft := Point(Left, Top);
  Result.BottomRight := Point(Right, Bottom);
end;

function Bounds(Left, Top, Width, Height: LongInt): TRect; begin Result := Rect(Left, Top, Left + Width, Top + Height) end;
function CenterPoint(const Area: TRect): TPoint; begin with Area do Result := Point((Left + Right) div 2, (Top + Bottom) div 2) end;
function PtInRect(const Area: TRect; const P: TPoint): Boolean; begin Result := Area.Contains(P) end;
function EqualRect(const A, B: TRect): Boolean; begin Result := A = B end;
function IsRectEmpty(const Area: TRect): Boolean; begin Result := Area.IsEmpty end;
function OffsetRect(var Area: TRect; DX, DY: LongInt): Boolean; begin Area.Offset(DX, DY); Result := True end;
function InflateRect(var Area: TRect; DX, DY: LongInt): Boolean; begin Area.Inflate(DX, DY); Result := True end;

function SetUnlessEmpty(var Area: TRect; Value: TRect): Boolean;
begin
  Result := not Value.IsEmpty;
  if Result then Area := Value else Area := TRect.Empty;
end;

function IntersectRect(var Area: TRect; const A, B: TRect): Boolean;
begin
  Result := SetUnlessEmpty(Area,
    Rect(Greater(A.Left, B.Left), Greater(A.Top, B.Top), Lesser(A.Right, B.Right), Lesser(A.Bottom, B.Bottom)));
end;

function UnionRect(var Area: TRect; const A, B: TRect): Boolean;
begin
  Result := SetUnlessEmpty(Area,
    Rect(Lesser(A.Left, B.Left), Lesser(A.Top, B.Top), Greater(A.Right, B.Right), Greater(A.Bottom, B.Bottom)));
end;

constructor TPoint.Create(AX, AY: LongInt); begin Self := Point(AX, AY) end;
constructor TPoint.Create(Other: TPoint); begin Self := Other end;
class function TPoint.Zero: TPoint; begin Result := Point(0, 0) end;
function TPoint.Add(const Other: TPoint): TPoint; begin Result := Self + Other end;
function TPoint.Subtract(const Other: TPoint): TPoint; begin Result := Self - Other end;
function TPoint.Distance(const Other: TPoint): Extended; begin Result := Sqrt(Sqr(Int64(Other.X) - X) + Sqr(Int64(Other.Y) - Y)) end;
function TPoint.IsZero: Boolean; begin Result := Self = Zero end;
procedure TPoint.SetLocation(const Other: TPoint); begin Self := Other end;
procedure TPoint.SetLocation(AX, AY: LongInt); begin Self := Point(AX, AY) end;
procedure TPoint.Offset(const Step: TPoint); begin Self := Self + Step end;
procedure TPoint.Offset(DX, DY: LongInt); begin Offset(Point(DX, DY)) end;
class operator TPoint.=(const A, B: TPoint): Boolean; begin Result := (A.X = B.X) and (A.Y = B.Y) end;
class operator TPoint.<>(const A, B: TPoint): Boolean; begin Result := not (A = B) end;
class operator TPoint.+(const A, B: TPoint): TPoint; begin Result := Point(A.X + B.X, A.Y + B.Y) end;
class operator TPoint.-(const A, B: TPoint): TPoint; begin Result := Point(A.X - B.X, A.Y - B.Y) end;

class function TPoint.PointInCircle(const P, Centre: TPoint; const Radius: LongInt): Boolean;
begin
  Result := P.Distance(Centre) <= Radius;
end;

constructor TSize.Create(AWidth, AHeight: LongInt); begin Self := Size(AWidth, AHeight) end;
constructor TSize.Create(Other: TSize); begin Self := Other end;
function TSize.Add(const Other: TSize): TSize; begin Result := Self + Other end;
function TSize.Subtract(const Other: TSize): TSize; begin Result := Self - Other end;
function TSize.Distance(const Other: TSize): Double; begin Result := TPoint(Self).Distance(TPoint(Other)) end;
function TSize.IsZero: Boolean; begin Result := TPoint(Self).IsZero end;
class operator TSize.=(const A, B: TSize): Boolean; begin Result := TPoint(A) = TPoint(B) end;
class operator TSize.<>(const A, B: TSize): Boolean; begin Result := not (A = B) end;
class operator TSize.+(const A, B: TSize): TSize; begin Result := Size(A.CX + B.CX, A.CY + B.CY) end;
class operator TSize.-(const A, B: TSize): TSize; begin Result := Size(A.CX - B.CX, A.CY - B.CY) end;

constructor TRect.Create(Origin: TPoint; AWidth: LongInt; AHeight: LongInt); begin Self := Bounds(Origin.X, Origin.Y, AWidth, AHeight) end;
constructor TRect.Create(ALeft, ATop, ARight, ABottom: LongInt); begin Self := Rect(ALeft, ATop, ARight, ABottom) end;
constructor TRect.Create(A, B: TPoint; Normalizes: Boolean); begin Self := TRect.Create(Rect(A.X, A.Y, B.X, B.Y), Normalizes) end;
constructor TRect.Create(Other: TRect; Normalizes: Boolean); begin Self := Other; if Normalizes then NormalizeRect end;
function TRect.GetWidth: LongInt; begin Result := Right - Left end;
function TRect.GetHeight: LongInt; begin Result := Bottom - Top end;
function TRect.GetSize: TSize; begin Result := Types.Size(Width, Height) end;
function TRect.GetLocation: TPoint; begin Result := TopLeft end;
procedure TRect.SetWidth(Value: LongInt); begin Right := Left + Value end;
procedure TRect.SetHeight(Value: LongInt); begin Bottom := Top + Value end;
procedure TRect.SetSize(Value: TSize); begin BottomRight := TopLeft + TPoint(Value) end;
procedure TRect.MoveTo(Value: TPoint); begin Offset(Value - TopLeft) end;
class function TRect.Empty: TRect; begin Result := Rect(0, 0, 0, 0) end;
class function TRect.Intersect(A, B: TRect): TRect; begin IntersectRect(Result, A, B) end;
class function TRect.Union(A, B: TRect): TRect; begin UnionRect(Result, A, B) end;
procedure TRect.Intersect(Other: TRect); begin Self := Self * Other end;
procedure TRect.Union(Other: TRect); begin Self := Self + Other end;
function TRect.IsEmpty: Boolean; begin Result := (Right <= Left) or (Bottom <= Top) end;
function TRect.Contains(P: TPoint): Boolean; begin Result := (P.X >= Left) and (P.X < Right) and (P.Y >= Top) and (P.Y < Bottom) end;
function TRect.CenterPoint: TPoint; begin Result := Point(Left + Width div 2, Top + Height div 2) end;
procedure TRect.Offset(DX, DY: LongInt); begin Offset(Point(DX, DY)) end;
procedure TRect.Offset(Step: TPoint); begin TopLeft.Offset(Step); BottomRight.Offset(Step) end;
procedure TRect.SetLocation(X, Y: LongInt); begin MoveTo(Point(X, Y)) end;
procedure TRect.SetLocation(P: TPoint); begin MoveTo(P) end;
procedure TRect.Inflate(DX, DY: LongInt); begin Inflate(DX, DY, DX, DY) end;
procedure TRect.Inflate(ToLeft, Up, ToRight, Down: LongInt); begin Self := Rect(Left - ToLeft, Top - Up, Right + ToRight, Bottom + Down) end;
class operator TRect.=(A, B: TRect): Boolean; begin Result := (A.TopLeft = B.TopLeft) and (A.BottomRight = B.BottomRight) end;
class operator TRect.<>(A, B: TRect): Boolean; begin Result := not (A = B) end;
class operator TRect.+(A, B: TRect): TRect; begin UnionRect(Result, A, B) end;
class operator TRect.*(A, B: TRect): TRect; begin IntersectRect(Result, A, B) end;

class function TRect.Union(const Points: array of TPoint): TRect;
var
  P: TPoint;
begin
  if Length(Points) = 0 then Exit(Empty);
  Result := TRect.Create(Points[0]);
  for P in Points do
    with Result do Result := Rect(Lesser(Left, P.X), Lesser(Top, P.Y), Greater(Right, P.X), Greater(Bottom, P.Y));
end;

procedure TRect.NormalizeRect;
begin
  Self := Rect(Lesser(Left, Right), Lesser(Top, Bottom), Greater(Left, Right), Greater(Top, Bottom));
end;

function TRect.Contains(Other: TRect): Boolean;
begin
  Result := (Left <= Other.Left) and (Other.Right <= Right) and (Top <= Other.Top) and (Other.Bottom <= Bottom);
end;

function TRect.IntersectsWith(Other: TRect): Boolean;
begin
  Result := (Left < Other.Right) and (Other.Left < Right) and (Top < Other.Bottom) and (Other.Top < Bottom);
end;

function TRect.SplitRect(Side: TSplitRectType; Extent: LongInt): TRect;
begin
  Result := Self;
  case Side of
    srLeft: Result.Right := Left + Extent;
    srRight: Result.Left := Right - Extent;
    srTop: Result.Bottom := Top + Extent;
    srBottom: Result.Top := Bottom - Extent;
  end;
end;

function TRect.SplitRect(Side: TSplitRectType; Share: Double): TRect;
begin
  if Side in [srLeft, srRight] then Result := SplitRect(Side, LongInt(Trunc(Share * Width)))
  else Result := SplitRect(Side, LongInt(Trunc(Share * Height)));
end;

class function TPointF.Create(const AX, AY: Single): TPointF; begin Result.X := AX; Result.Y := AY end;
class function TPointF.Create(const P: TPoint): TPointF; begin Result := Create(P.X, P.Y) end;
function TPointF.Add(const Other: TPointF): TPointF; begin Result := Self + Other end;
function TPointF.Subtract(const Other: TPointF): TPointF; begin Result := Self - Other end;
function TPointF.Scale(Factor: Single): TPointF; begin Result := Create(X * Factor, Y * Factor) end;
function TPointF.Distance(const Other: TPointF): Single; begin Result := Subtract(Other).Length end;
function TPointF.DotProduct(const Other: TPointF): Single; begin Result := X * Other.X + Y * Other.Y end;
function TPointF.Length: Single; begin Result := Sqrt(DotProduct(Self)) end;
function TPointF.IsZero: Boolean; begin Result := Self = Create(0, 0) end;
function TPointF.Ceiling: TPoint; begin Result := Point(-Below(-X), -Below(-Y)) end;
function TPointF.Floor: TPoint; begin Result := Point(Below(X), Below(Y)) end;
function TPointF.Round: TPoint; begin Result := Point(System.Round(X), System.Round(Y)) end;
function TPointF.Truncate: TPoint; begin Result := Point(Trunc(X), Trunc(Y)) end;
procedure TPointF.SetLocation(const Other: TPointF); begin Self := Other end;
procedure TPointF.Offset(const Step: TPointF); begin Self := Self + Step end;
procedure TPointF.Offset(DX, DY: LongInt); begin Offset(Create(DX, DY)) end;
class operator TPointF.<>(const A, B: TPointF): Boolean; begin Result := not (A = B) end;
class operator TPointF.+(const A, B: TPointF): TPointF; begin Result := Create(A.X + B.X, A.Y + B.Y) end;
class operator TPointF.-(const A, B: TPointF): TPointF; begin Result := Create(A.X - B.X, A.Y - B.Y) end;
class operator TPointF.-(const A: TPointF): TPointF; begin Result := Create(-A.X, -A.Y) end;
class operator TPointF.*(const A: TPointF; Factor: Single): TPointF; begin Result := A.Scale(Factor) end;
class operator TPointF.*(Factor: Single; const A: TPointF): TPointF; begin Result := A.Scale(Factor) end;

{ As Math's SameValue has it for singles. }
function IsNear(A, B: Single): Boolean;
begin
  Result := Abs(A - B) <= 1e-4 * Greater(Lesser(Abs(A), Abs(B)), 1);
end;

class operator TPointF.=(const A, B: TPointF): Boolean; begin Result := IsNear(A.X, B.X) and IsNear(A.Y, B.Y) end;

function TRectF.GetWidth: Single; begin Result := Right - Left end;
function TRectF.GetHeight: Single; begin Result := Bottom - Top end;
procedure TRectF.SetWidth(Value: Single); begin Right := Left + Value end;
procedure TRectF.SetHeight(Value: Single); begin Bottom := Top + Value end;

function TRectF.Union(const Other: TRectF): TRectF;
begin
  Result.TopLeft := TPointF.Create(Lesser(Left, Other.Left), Lesser(Top, Other.Top));
  Result.BottomRight := TPointF.Create(Greater(Right, Other.Right), Greater(Bottom, Other.Bottom));
end;

procedure TRectF.Offset(const DX, DY: Single);
begin
  TopLeft.Offset(TPointF.Create(DX, DY));
  BottomRight.Offset(TPointF.Create(DX, DY));
end;
