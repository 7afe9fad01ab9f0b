{ Lists of pointers and of strings, and streams. }
unit Classes;

{$mode objfpc}{$H+}

interface

uses SysUtils, Types;

type
  TPoint = Types.TPoint;
  TRect = Types.TRect;
  TDuplicates = Types.TDuplicates;
  TNotifyEvent = procedure(Sender: TObject) of object;

  EListError = class(Exception);
  EStringListError = class(Exception);
  EInvalidOperation = class(Exception);
  EStreamError = class(Exception);
  EFCreateError = class(EStreamError);
  EFOpenError = class(EStreamError);
  EFilerError = class(EStreamError);
  EReadError = class(EFilerError);
  EWriteError = class(EFilerError);

  { An object that can take over the contents of another. }
  TPersistent = class
  protected
    procedure AssignTo(Dest: TPersistent); virtual;
  public
    procedure Assign(Source: TPersistent); virtual;
  end;

const
  dupIgnore = Types.dupIgnore;
  dupAccept = Types.dupAccept;
  dupError = Types.dupError;

{$I classes/streams.inc}
{$I classes/list.inc}
{$I classes/strings.inc}

function Point(X, Y: LongInt): TPoint;
function Rect(Left, Top, Right, Bottom: LongInt): TRect;

implementation

function Point(X, Y: LongInt): TPoint; begin Result := Types.Point(X, Y) end;
function Rect(Left, Top, Right, Bottom: LongInt): TRect; begin Result := Types.Rect(Left, Top, Right, Bottom) end;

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
{$I classes/string_list_impl.inc}

end.
