{ Lists that own objects, stacks and queues. }
unit Contnrs;

{$mode objfpc}{$H+}

interface

uses SysUtils, Classes;

type
  TObjectList = class(TList)
  private
    FOwnsObjects: Boolean;
  protected
    function GetItem(Index: LongInt): TObject;
    procedure SetItem(Index: LongInt; Item: TObject);
    procedure Notify(Item: Pointer; Action: TListNotification); override;
  public
    constructor Create(FreesObjects: Boolean = True);
    function Add(Item: TObject): LongInt;
    procedure Insert(Index: LongInt; Item: TObject);
    function Remove(Item: TObject): LongInt;
    function Extract(Item: TObject): TObject;
    function IndexOf(Item: TObject): LongInt;
    function First: TObject;
    function Last: TObject;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: LongInt]: TObject read GetItem write SetItem; default;
  end;

  TFPObjectList = class(TObjectList)
  public
    { Unlike its parent, it frees its objects from the first to the last. }
    procedure Clear; override;
  end;

  { A ring of items. They are taken from the front; descendants choose where they are put. }
  TOrderedList = class
  private
    FRing: array of Pointer;
    FFront, FCount: SizeInt;
  protected
    function PushesAtFront: Boolean; virtual; abstract;
  public
    function Count: LongInt;
    function AtLeast(Wanted: LongInt): Boolean;
    function Push(Item: Pointer): Pointer;
    { Both give nil if there is no item. }
    function Pop: Pointer;
    function Peek: Pointer;
  end;

  TStack = class(TOrderedList)
  protected
    function PushesAtFront: Boolean; override;
  end;

  TQueue = class(TOrderedList)
  protected
    function PushesAtFront: Boolean; override;
  end;

  TObjectStack = class(TStack)
  public
    function Push(Item: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;

  TObjectQueue = class(TQueue)
  public
    function Push(Item: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;

implementation

constructor TObjectList.Create(FreesObjects: Boolean); begin FOwnsObjects := FreesObjects end;
function TObjectList.GetItem(Index: LongInt): TObject; begin Result := TObject(Get(Index)) end;
procedure TObjectList.SetItem(Index: LongInt; Item: TObject); begin Put(Index, Pointer(Item)) end;
function TObjectList.Add(Item: TObject): LongInt; begin Result := inherited Add(Pointer(Item)) end;
procedure TObjectList.Insert(Index: LongInt; Item: TObject); begin inherited Insert(Index, Pointer(Item)) end;
function TObjectList.Remove(Item: TObject): LongInt; begin Result := inherited Remove(Pointer(Item)) end;
function TObjectList.Extract(Item: TObject): TObject; begin Result := TObject(inherited Extract(Pointer(Item))) end;
function TObjectList.IndexOf(Item: TObject): LongInt; begin Result := inherited IndexOf(Pointer(Item)) end;
function TObjectList.First: TObject; begin Result := TObject(inherited First) end;
function TObjectList.Last: TObject; begin Result := TObject(inherited Last) end;

procedure TObjectList.Notify(Item: Pointer; Action: TListNotification);
begin
  if FOwnsObjects and (Action = lnDeleted) then TObject(Item).Free;
end;

procedure TFPObjectList.Clear;
var
  I: LongInt;
begin
  for I := 0 to Count - 1 do Items[I] := nil;
  inherited Clear;
end;

function TOrderedList.Count: LongInt; begin Result := FCount end;
function TOrderedList.AtLeast(Wanted: LongInt): Boolean; begin Result := FCount >= Wanted end;
function TOrderedList.Peek: Pointer; begin if FCount = 0 then Result := nil else Result := FRing[FFront] end;

function TOrderedList.Push(Item: Pointer): Pointer;
begin
  if FCount = Length(FRing) then
  begin
    { The items that had wrapped round move to just behind the others. }
    SetLength(FRing, 2 * FCount + 4);
    Move(FRing[0], FRing[FCount], FFront * SizeOf(Pointer));
  end;
  if PushesAtFront then
  begin
    FFront := (FFront + High(FRing)) mod Length(FRing);
    FRing[FFront] := Item;
  end
  else
    FRing[(FFront + FCount) mod Length(FRing)] := Item;
  Inc(FCount);
  Result := Item;
end;

function TOrderedList.Pop: Pointer;
begin
  Result := Peek;
  if FCount = 0 then Exit;
  FFront := (FFront + 1) mod Length(FRing);
  Dec(FCount);
end;

function TStack.PushesAtFront: Boolean; begin Result := True end;
function TQueue.PushesAtFront: Boolean; begin Result := False end;

function TObjectStack.Push(Item: TObject): TObject; begin Result := TObject(inherited Push(Pointer(Item))) end;
function TObjectStack.Pop: TObject; begin Result := TObject(inherited Pop) end;
function TObjectStack.Peek: TObject; begin Result := TObject(inherited Peek) end;
function TObjectQueue.Push(Item: TObject): TObject; begin Result := TObject(inherited Push(Pointer(Item))) end;
function TObjectQueue.Pop: TObject; begin Result := TObject(inherited Pop) end;
function TObjectQueue.Peek: TObject; begin Result := TObject(inherited Peek) end;

end.
