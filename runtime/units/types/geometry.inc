{ Points, sizes and rectangles. A rectangle's right and bottom edges lie outside it. }

type
  PSmallPoint = ^TSmallPoint;
  TSmallPoint = record
    X, Y: SmallInt;
  end;

  PPoint = ^TPoint;
  TPoint = record
    X, Y: LongInt;
    constructor Create(AX, AY: LongInt); overload;
    constructor Create(Other: TPoint); overload;
    class function Zero: TPoint; static;
    class function PointInCircle(const P, Centre: TPoint; const Radius: LongInt): Boolean; static;
    function Add(const Other: TPoint): TPoint;
    function Subtract(const Other: TPoint): TPoint;
    function Distance(const Other: TPoint): Extended;
    function IsZero: Boolean;
    procedure SetLocation(const Other: TPoint);
    procedure SetLocation(AX, AY: LongInt);
    procedure Offset(const Step: TPoint);
    procedure Offset(DX, DY: LongInt);
    class operator =(const A, B: TPoint): Boolean;
    class operator <>(const A, B: TPoint): Boolean;
    class operator +(const A, B: TPoint): TPoint;
    class operator -(const A, B: TPoint): TPoint;
  end;

  PSize = ^TSize;
  TSize = record
    CX, CY: LongInt;
    constructor Create(AWidth, AHeight: LongInt); overload;
    constructor Create(Other: TSize); overload;
    function Add(const Other: TSize): TSize;
    function Subtract(const Other: TSize): TSize;
    function Distance(const Other: TSize): Double;
    function IsZero: Boolean;
    class operator =(const A, B: TSize): Boolean;
    class operator <>(const A, B: TSize): Boolean;
    class operator +(const A, B: TSize): TSize;
    class operator -(const A, B: TSize): TSize;
    property Width: LongInt read CX write CX;
    property Height: LongInt read CY write CY;
  end;

  TArray4IntegerType = array[0..3] of LongInt;
  TSplitRectType = (srLeft, srRight, srTop, srBottom);

  PRect = ^TRect;
  TRect = record
  private
    function GetWidth: LongInt;
    function GetHeight: LongInt;
    function GetSize: TSize;
    function GetLocation: TPoint;
    procedure SetWidth(Value: LongInt);
    procedure SetHeight(Value: LongInt);
    procedure SetSize(Value: TSize);
    procedure MoveTo(Value: TPoint);
  public
    constructor Create(Origin: TPoint; AWidth: LongInt = 0; AHeight: LongInt = 0); overload;
    constructor Create(ALeft, ATop, ARight, ABottom: LongInt); overload;
    constructor Create(A, B: TPoint; Normalizes: Boolean = False); overload;
    constructor Create(Other: TRect; Normalizes: Boolean = False); overload;
    class function Empty: TRect; static;
    class function Intersect(A, B: TRect): TRect; static;
    class function Union(A, B: TRect): TRect; static;
    class function Union(const Points: array of TPoint): TRect; static;
    procedure Intersect(Other: TRect);
    procedure Union(Other: TRect);
    procedure NormalizeRect;
    function IsEmpty: Boolean;
    function Contains(P: TPoint): Boolean;
    function Contains(Other: TRect): Boolean;
    function IntersectsWith(Other: TRect): Boolean;
    function CenterPoint: TPoint;
    function SplitRect(Side: TSplitRectType; Extent: LongInt): TRect;
    function SplitRect(Side: TSplitRectType; Share: Double): TRect;
    procedure Offset(DX, DY: LongInt);
    procedure Offset(Step: TPoint);
    procedure SetLocation(X, Y: LongInt);
    procedure SetLocation(P: TPoint);
    procedure Inflate(DX, DY: LongInt);
    procedure Inflate(ToLeft, Up, ToRight, Down: LongInt);
    class operator =(A, B: TRect): Boolean;
    class operator <>(A, B: TRect): Boolean;
    { The union and the intersection. }
    class operator +(A, B: TRect): TRect;
    class operator *(A, B: TRect): TRect;
    property Width: LongInt read GetWidth write SetWidth;
    property Height: LongInt read GetHeight write SetHeight;
    property Size: TSize read GetSize write SetSize;
    property Location: TPoint read GetLocation write MoveTo;
    case Byte of
      0: (Left, Top, Right, Bottom: LongInt);
      1: (TopLeft, BottomRight: TPoint);
      2: (Vector: TArray4IntegerType);
  end;

  TPointF = record
    X, Y: Single;
    class function Create(const AX, AY: Single): TPointF; static; overload;
    class function Create(const P: TPoint): TPointF; static; overload;
    function Add(const Other: TPointF): TPointF;
    function Subtract(const Other: TPointF): TPointF;
    function Scale(Factor: Single): TPointF;
    function Distance(const Other: TPointF): Single;
    function DotProduct(const Other: TPointF): Single;
    function Length: Single;
    function IsZero: Boolean;
    function Ceiling: TPoint;
    function Floor: TPoint;
    function Round: TPoint;
    function Truncate: TPoint;
    procedure SetLocation(const Other: TPointF);
    procedure Offset(const Step: TPointF);
    procedure Offset(DX, DY: LongInt);
    class operator =(const A, B: TPointF): Boolean;
    class operator <>(const A, B: TPointF): Boolean;
    class operator +(const A, B: TPointF): TPointF;
    class operator -(const A, B: TPointF): TPointF;
    class operator -(const A: TPointF): TPointF;
    class operator *(const A: TPointF; Factor: Single): TPointF;
    class operator *(Factor: Single; const A: TPointF): TPointF;
  end;

  TRectF = record
  private
    function GetWidth: Single;
    function GetHeight: Single;
    procedure SetWidth(Value: Single);
    procedure SetHeight(Value: Single);
  public
    function Union(const Other: TRectF): TRectF;
    procedure Offset(const DX, DY: Single);
    property Width: Single read GetWidth write SetWidth;
    property Height: Single read GetHeight write SetHeight;
    case Byte of
      0: (Left, Top, Right, Bottom: Single);
      1: (TopLeft, BottomRight: TPointF);
  end;

function Point(X, Y: LongInt): TPoint;
function Rect(Left, Top, Right, Bottom: LongInt): TRect;
function Bounds(Left, Top, Width, Height: LongInt): TRect;
function Size(Width, Height: LongInt): TSize;
function Size(const Area: TRect): TSize;
function CenterPoint(const Area: TRect): TPoint;
function PtInRect(const Area: TRect; const P: TPoint): Boolean;
function EqualRect(const A, B: TRect): Boolean;
function IsRectEmpty(const Area: TRect): Boolean;
{ These two say whether the result has any points. If not, it is all zeros. }
function IntersectRect(var Area: TRect; const A, B: TRect): Boolean;
function UnionRect(var Area: TRect; const A, B: TRect): Boolean;
function OffsetRect(var Area: TRect; DX, DY: LongInt): Boolean;
function InflateRect(var Area: TRect; DX, DY: LongInt): Boolean;
