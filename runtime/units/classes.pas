{ Lists of pointers, strings and bits; streams; collections and components. }
unit Classes;

{$mode objfpc}{$H+}

interface

uses SysUtils, Types;

type
  TPoint = Types.TPoint;
  TRect = Types.TRect;
  TDuplicates = Types.TDuplicates;
  TSmallPoint = Types.TSmallPoint;
  TListCallback = Types.TListCallback;
  TListStaticCallback = Types.TListStaticCallback;
  TNotifyEvent = procedure(Sender: TObject) of object;
  TGetStrProc = procedure(const S: string) of object;
  TExceptionClass = ExceptClass;

  TAlignment = (taLeftJustify, taRightJustify, taCenter);
  TLeftRight = taLeftJustify..taRightJustify;
  TVerticalAlignment = (taAlignTop, taAlignBottom, taVerticalCenter);
  TTopBottom = taAlignTop..taAlignBottom;
  TBiDiMode = (bdLeftToRight, bdRightToLeft, bdRightToLeftNoAlign, bdRightToLeftReadingOnly);
  TShiftStateEnum = (ssShift, ssAlt, ssCtrl, ssLeft, ssRight, ssMiddle, ssDouble, ssMeta, ssSuper, ssHyper,
    ssAltGr, ssCaps, ssNum, ssScroll, ssTriple, ssQuad, ssExtra1, ssExtra2);
  TShiftState = set of TShiftStateEnum;

  EListError = class(Exception);
  EStringListError = class(Exception);
  EInvalidOperation = class(Exception);
  EStreamError = class(Exception);
  EFCreateError = class(EStreamError);
  EFOpenError = class(EStreamError);
  EFilerError = class(EStreamError);
  EReadError = class(EFilerError);
  EWriteError = class(EFilerError);
  EClassNotFound = class(EFilerError);
  EMethodNotFound = class(EFilerError);
  EInvalidImage = class(EFilerError);
  EResNotFound = class(Exception);
  EBitsError = class(Exception);
  EComponentError = class(Exception);
  EParserError = class(Exception);
  EOutOfResources = class(EOutOfMemory);

  { An object that can take over the contents of another. }
  {$M+}
  TPersistent = class
  protected
    procedure AssignTo(Dest: TPersistent); virtual;
    function GetOwner: TPersistent; virtual;
  public
    procedure Assign(Source: TPersistent); virtual;
    function GetNamePath: string; virtual;
  end;
  {$M-}
  TPersistentClass = class of TPersistent;

const
  dupIgnore = Types.dupIgnore;
  dupAccept = Types.dupAccept;
  dupError = Types.dupError;

{$I classes/streams.inc}
{$I classes/list.inc}
{$I classes/strings.inc}
{$I classes/bits.inc}
{$I classes/collections.inc}
{$I classes/components.inc}

function Point(X, Y: LongInt): TPoint;
function Rect(Left, Top, Right, Bottom: LongInt): TRect;
function Bounds(Left, Top, Width, Height: LongInt): TRect;
function SmallPoint(X, Y: SmallInt): TSmallPoint;
function PointsEqual(const A, B: TPoint): Boolean;

{ Adds the pieces of Content between separators and line ends. Quotes keep a piece together. }
function ExtractStrings(Separators, Blanks: TSysCharSet; Content: PChar; Strings: TStrings;
  AddsEmpty: Boolean = False): LongInt;
procedure BinToHex(Bytes, Digits: PChar; Count: LongInt);
{ Gives the number of bytes that it has read, which is less than Count after a wrong digit. }
function HexToBin(Digits, Bytes: PChar; Count: LongInt): LongInt;
function LineStart(Buffer, Position: PChar): PChar;

implementation

function Point(X, Y: LongInt): TPoint; begin Result := Types.Point(X, Y) end;
function Rect(Left, Top, Right, Bottom: LongInt): TRect; begin Result := Types.Rect(Left, Top, Right, Bottom) end;
function Bounds(Left, Top, Width, Height: LongInt): TRect; begin Result := Types.Bounds(Left, Top, Width, Height) end;
function SmallPoint(X, Y: SmallInt): TSmallPoint; begin Result.X := X; Result.Y := Y end;
function PointsEqual(const A, B: TPoint): Boolean; begin Result := A = B end;

function TPersistent.GetOwner: TPersistent; begin Result := nil end;

function TPersistent.GetNamePath: string;
begin
  Result := ClassName;
  if (GetOwner <> nil) and (GetOwner.GetNamePath <> '') then Result := GetOwner.GetNamePath + '.' + Result;
end;

procedure TPersistent.AssignTo(Dest: TPersistent);
begin
  raise EConvertError.Create('Cannot assign a ' + ClassName + ' to a ' + Dest.ClassName + '.');
end;

procedure TPersistent.Assign(Source: TPersistent);
begin
  if Source = nil then raise EConvertError.Create('Cannot assign a Nil to a ' + ClassName + '.');
  Source.AssignTo(Self);
end;

procedure FailIndex(Kind: ExceptClass; Index: LongInt);
begin
  raise Kind.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

type
  TIndexComparison = function(List: TObject; A, B: LongInt): LongInt;
  TIndexExchange = procedure(List: TObject; A, B: LongInt);

{ Hoare's quicksort about the middle item, which is followed by its index as it moves.
  Recursing only into the smaller part bounds the depth. }
procedure SortIndices(List: TObject; First, Last: LongInt; Compare: TIndexComparison; Exchange: TIndexExchange);
var
  Left, Right, Pivot: LongInt;
begin
  while First < Last do
  begin
    Left := First;
    Right := Last;
    Pivot := (First + Last) div 2;
    repeat
      while (Left < Last) and (Compare(List, Pivot, Left) > 0) do Inc(Left);
      while (Right > First) and (Compare(List, Pivot, Right) < 0) do Dec(Right);
      if Left > Right then Break;
      Exchange(List, Left, Right);
      if Pivot = Left then Pivot := Right else if Pivot = Right then Pivot := Left;
      Inc(Left);
      Dec(Right);
    until Left > Right;
    if Right - First < Last - Left then
    begin
      SortIndices(List, First, Right, Compare, Exchange);
      First := Left;
    end
    else
    begin
      SortIndices(List, Left, Last, Compare, Exchange);
      Last := Right;
    end;
  end;
end;

{$I classes/streams_impl.inc}
{$I classes/list_impl.inc}
{$I classes/strings_impl.inc}
{$I classes/strings_whole_impl.inc}
{$I classes/string_list_impl.inc}
{$I classes/text_impl.inc}
{$I hex_impl.inc}
{$I classes/bits_impl.inc}
{$I classes/collections_impl.inc}
{$I classes/components_impl.inc}

end.
