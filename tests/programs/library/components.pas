{ test: no leaks }
{ Bits, collections and components. }
program Components;
{$mode objfpc}{$H+}
uses SysUtils, Classes;

type
  TColumn = class(TCollectionItem)
  public
    Width: Integer;
    procedure Assign(Source: TPersistent); override;
  end;
  TColumns = class(TOwnedCollection)
    procedure Notify(Item: TCollectionItem; Action: TCollectionNotification); override;
    procedure Update(Item: TCollectionItem); override;
  end;
  TPart = class(TComponent)
    destructor Destroy; override;
    procedure Notification(Other: TComponent; Operation: TOperation); override;
  end;

procedure TColumn.Assign(Source: TPersistent); begin Width := TColumn(Source).Width end;
procedure TColumns.Notify(Item: TCollectionItem; Action: TCollectionNotification); begin Write(Action, Item.ID, ' ') end;
procedure TColumns.Update(Item: TCollectionItem); begin Write('update ') end;
destructor TPart.Destroy; begin Write('end of ', Name, '; '); inherited end;

procedure TPart.Notification(Other: TComponent; Operation: TOperation);
begin
  Write(Name, ' hears ', Operation, ' ', Other.Name, '; ');
  inherited;
end;

function Narrower(A, B: TCollectionItem): Integer; begin Result := TColumn(A).Width - TColumn(B).Width end;

procedure Show(Columns: TCollection);
var Item: TCollectionItem;
begin
  for Item in Columns do Write('[', Item.Index, ' ', Item.ID, ' ', TColumn(Item).Width, ']');
  WriteLn;
end;

procedure Show(Bits: TBits);
var Bit: Integer;
begin
  Bit := Bits.FindFirstBit(True);
  while Bit >= 0 do
  begin
    Write(Bit, ' ');
    Bit := Bits.FindNextBit;
  end;
  WriteLn('open ', Bits.OpenBit);
end;

procedure UseBits;
var A, B: TBits;
begin
  A := TBits.Create(200); B := TBits.Create(200);
  A[0] := True; A.SetOn(1); A[64] := True; A[199] := True; B[1] := True; B[70] := True;
  Show(A);
  A.XorBits(B); Show(A);
  A.OrBits(B); Show(A);
  A.AndBits(B); Show(A);
  WriteLn(A.Equals(B), ' ', A.Size);
  A.SetOn(300); WriteLn(A.Size);
  try WriteLn(A[-1]) except on E: EBitsError do WriteLn(E.Message) end;
  A.ClearAll; Show(A);
  A.Free; B.Free;
end;

procedure UseCollections;
var Columns: TColumns; Twin: TCollection; Width: Integer;
begin
  Columns := TColumns.Create(nil, TColumn);
  for Width in [1..3] do TColumn(Columns.Add).Width := 40 - 10 * Width;
  Show(Columns);
  Columns.BeginUpdate;
  TColumn(Columns.Insert(1)).Width := 25;
  Columns.Delete(0);
  Columns.EndUpdate;
  Show(Columns);
  Twin := TCollection.Create(TColumn);
  Twin.Assign(Columns); Show(Twin);
  Twin.Sort(@Narrower); Show(Twin);
  Twin.Items[0].Index := 2; Show(Twin);
  Twin.Exchange(0, 1); Show(Twin);
  WriteLn(Twin.FindItemID(1).Index, ' ', Twin.FindItemID(9) = nil, ' ', Twin.Items[1].DisplayName, ' ', Twin.Items[1].GetNamePath);
  Columns.Items[0].Collection := Twin; Show(Twin);
  Columns.Free; Twin.Free;
  WriteLn;
end;

function Part(Owner: TComponent; const Name: string): TPart;
begin
  Result := TPart.Create(Owner);
  Result.Name := Name;
  WriteLn;
end;

procedure UseComponents;
var Root, Left, Right, Other: TPart; Each: TComponent;
begin
  Root := Part(nil, 'Root'); Left := Part(Root, 'Left'); Right := Part(Root, 'Right');
  Part(Left, 'Leaf'); Other := Part(nil, 'Other');
  for Each in Root do WriteLn(Each.ComponentIndex, ' ', Each.Name, ' ', Each.ComponentCount, ' ', Each.GetNamePath);
  WriteLn(Root.FindComponent('right') = Right, ' ', FindNestedComponent(Root, 'Left.Leaf').Name);
  try Right.Name := 'left' except on E: EComponentError do WriteLn(E.Message) end;
  try Right.Name := '1st' except on E: EComponentError do WriteLn(E.Message) end;
  Right.FreeNotification(Other);
  Right.Free; WriteLn;
  Root.Free; WriteLn;
  Other.Free; WriteLn;
  RegisterClass(TPart);
  WriteLn(FindClass('tpart').ClassName, ' ', GetClass('TNone') = nil);
  try FindClass('TNone') except on E: EClassNotFound do WriteLn(E.Message) end;
end;

begin
  UseBits;
  UseCollections;
  UseComponents;
end.
