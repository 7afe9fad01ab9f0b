{ Types that several units share: dynamic arrays of the basic types, points and rectangles. }
unit Types;

{$mode objfpc}{$H+}

interface

type
  TByteDynArray = array of Byte;
  TWordDynArray = array of Word;
  TIntegerDynArray = array of LongInt;
  TCardinalDynArray = array of Cardinal;
  TInt64DynArray = array of Int64;
  TQWordDynArray = array of QWord;
  TSingleDynArray = array of Single;
  TDoubleDynArray = array of Double;
  TExtendedDynArray = array of Extended;
  TBooleanDynArray = array of Boolean;
  TStringDynArray = array of AnsiString;
  TPointerDynArray = array of Pointer;
  TObjectDynArray = array of TObject;

  TDuplicates = (dupIgnore, dupAccept, dupError);

  PPoint = ^TPoint;
  TPoint = record
    X, Y: LongInt;
  end;

  TSize = record
    CX, CY: LongInt;
  end;

  PRect = ^TRect;
  TRect = record
    case Boolean of
      False: (Left, Top, Right, Bottom: LongInt);
      True: (TopLeft, BottomRight: TPoint);
  end;

function Point(X, Y: LongInt): TPoint;
function Rect(Left, Top, Right, Bottom: LongInt): TRect;
function Bounds(Left, Top, Width, Height: LongInt): TRect;
{ The right and bottom edges lie outside. }
function PtInRect(const Area: TRect; const P: TPoint): Boolean;

implementation

function Point(X, Y: LongInt): TPoint;
begin
  Result.X := X;
  Result.Y := Y;
end;

function Rect(Left, Top, Right, Bottom: LongInt): TRect;
begin
  Result.TopLeft := Point(Left, Top);
  Result.BottomRight := Point(Right, Bottom);
end;

function Bounds(Left, Top, Width, Height: LongInt): TRect;
begin
  Result := Rect(Left, Top, Left + Width, Top + Height);
end;

function PtInRect(const Area: TRect; const P: TPoint): Boolean;
begin
  Result := (P.X >= Area.Left) and (P.X < Area.Right) and (P.Y >= Area.Top) and (P.Y < Area.Bottom);
end;

end.
