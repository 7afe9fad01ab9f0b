{ Lists of pointers, strings and bits; streams; collections; components, and keeping them in streams. }
unit Classes;

{$mode objfpc}{$H+}

interface

uses SysUtils, Types, TypInfo, SysWide, SysUtilsWide, SysVariants;

type
    THandle = System.THandle;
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

  THelpContext = LongInt;
  THelpType = (htKeyword, htContext);
  THelpEvent = function(Command: Word; Data: LongInt; var CallHelp: Boolean): Boolean of object;
  TShortCut = Word;

const
  dupIgnore = Types.dupIgnore;
  dupAccept = Types.dupAccept;
  dupError = Types.dupError;
  scNone = 0; scShift = $2000; scCtrl = $4000; scAlt = $8000;
  SGUIDObserved = '{663C603C-3F3C-4CC5-823C-AC8079F979E5}';
  SGUIDObserver = '{BC7376EA-199C-4C2A-8684-F4805F0691CA}';
  fmCreate = $FF00;
  fmOpenRead = 0; fmOpenWrite = 1; fmOpenReadWrite = 2;
  soFromBeginning = 0; soFromCurrent = 1; soFromEnd = 2;
  MaxListSize = MaxLongInt div 16;
  BitShift = 5; Mask = 31; MaxBitFlags = $7FFFFFE0; MaxBitRec = MaxBitFlags div 32;
  FilerSignature: array[1..4] of Char = 'TPF0';

{ These refer to one another, so the files that follow make one section. }
type
  TStream = class;
  TComponent = class;
  TBasicAction = class;
  TFiler = class;
  TReader = class;
  TWriter = class;

{$I classes/persistent.inc}
{$I classes/streams.inc}
{$I classes/list.inc}
{$I classes/interface_list.inc}
{$I classes/strings.inc}
{$I classes/bits.inc}
{$I classes/collections.inc}
{$I classes/components.inc}
{$I classes/actions.inc}
{$I classes/drivers.inc}
{$I classes/filers.inc}

{$I classes/registries.inc}
{$I classes/object_text.inc}
{$I classes/threads.inc}
{$I classes/adapters.inc}

function Point(X, Y: LongInt): TPoint;
function Rect(Left, Top, Right, Bottom: LongInt): TRect;
function Bounds(Left, Top, Width, Height: LongInt): TRect;
function SmallPoint(X, Y: SmallInt): TSmallPoint;
function PointsEqual(const A, B: TPoint): Boolean;
function PointsEqual(const A, B: TSmallPoint): Boolean;
function InvalidPoint(X, Y: LongInt): Boolean;
function InvalidPoint(const At: TPoint): Boolean;

{ Adds the pieces of Content between separators and line ends. Quotes keep a piece together. }
function ExtractStrings(Separators, Blanks: TSysCharSet; Content: PChar; Strings: TStrings;
  AddsEmpty: Boolean = False): LongInt;
procedure BinToHex(Bytes, Digits: PChar; Count: LongInt);
{ Gives the number of bytes that it has read, which is less than Count after a wrong digit. }
function HexToBin(Digits, Bytes: PChar; Count: LongInt): LongInt;
function LineStart(Buffer, Position: PChar): PChar;

implementation

uses Variants;

function Point(X, Y: LongInt): TPoint; begin Result := Types.Point(X, Y) end;
function Rect(Left, Top, Right, Bottom: LongInt): TRect; begin Result := Types.Rect(Left, Top, Right, Bottom) end;
function Bounds(Left, Top, Width, Height: LongInt): TRect; begin Result := Types.Bounds(Left, Top, Width, Height) end;
function SmallPoint(X, Y: SmallInt): TSmallPoint; begin Result.X := X; Result.Y := Y end;
function PointsEqual(const A, B: TPoint): Boolean; begin Result := A = B end;
function PointsEqual(const A, B: TSmallPoint): Boolean; begin Result := (A.X = B.X) and (A.Y = B.Y) end;
function InvalidPoint(X, Y: LongInt): Boolean; begin Result := (X = -1) and (Y = -1) end;
function InvalidPoint(const At: TPoint): Boolean; begin Result := InvalidPoint(At.X, At.Y) end;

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

{$I classes/persistent_impl.inc}
{$I classes/streams_impl.inc}
{$I classes/list_impl.inc}
{$I classes/interface_list_impl.inc}
{$I classes/strings_impl.inc}
{$I classes/strings_files_impl.inc}
{$I classes/strings_whole_impl.inc}
{$I classes/string_list_impl.inc}
{$I classes/text_impl.inc}
{$I hex_impl.inc}
{$I classes/bits_impl.inc}
{$I classes/collections_impl.inc}
{$I classes/components_impl.inc}
{$I classes/component_state_impl.inc}
{$I classes/actions_impl.inc}
{$I classes/drivers_impl.inc}
{$I classes/registries_impl.inc}
{$I classes/reader_impl.inc}
{$I classes/writer_impl.inc}
{$I classes/parser_impl.inc}
{$I classes/object_text_impl.inc}
{$I classes/threads_impl.inc}
{$I classes/adapters_impl.inc}

end.
