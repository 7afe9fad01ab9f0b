{ Counts words in a hash table that is a class, and sorts records that hold strings. Input: 1000000 }
program Inventory;
{$mode objfpc}{$H+}
uses SysUtils;

type
  TItem = record
    Name: string;
    Count: Integer;
  end;
  TItems = array of TItem;

  TTable = class
  private
    FBuckets: array of TItems;
    FSize: Integer;
    function Hash(Name: string): Integer;
  public
    constructor Create(Buckets: Integer);
    procedure Add(Name: string);
    function Items: TItems;
  end;

constructor TTable.Create(Buckets: Integer); begin SetLength(FBuckets, Buckets) end;

function TTable.Hash(Name: string): Integer;
var
  C: Char;
begin
  Result := 0;
  for C in Name do Result := (Result * 31 + Ord(C)) and $FFFFFF;
  Result := Result mod Length(FBuckets);
end;

procedure TTable.Add(Name: string);
var
  Bucket, I: Integer;
begin
  Name := LowerCase(Name);
  Bucket := Hash(Name);
  for I := 0 to High(FBuckets[Bucket]) do
    if FBuckets[Bucket][I].Name = Name then
    begin
      Inc(FBuckets[Bucket][I].Count);
      Exit;
    end;
  I := Length(FBuckets[Bucket]);
  SetLength(FBuckets[Bucket], I + 1);
  FBuckets[Bucket][I].Name := Name;
  FBuckets[Bucket][I].Count := 1;
  Inc(FSize);
end;

function TTable.Items: TItems;
var
  Bucket: TItems;
  Item: TItem;
  Done: Integer;
begin
  Result := nil;
  SetLength(Result, FSize);
  Done := 0;
  for Bucket in FBuckets do
    for Item in Bucket do
    begin
      Result[Done] := Item;
      Inc(Done);
    end;
end;

function Precedes(A, B: TItem): Boolean;
begin
  Result := (A.Count > B.Count) or (A.Count = B.Count) and (A.Name < B.Name);
end;

procedure Sort(var Items: TItems; First, Last: Integer);
var
  Left, Right: Integer;
  Pivot, Spare: TItem;
begin
  Left := First;
  Right := Last;
  Pivot := Items[(First + Last) div 2];
  repeat
    while Precedes(Items[Left], Pivot) do Inc(Left);
    while Precedes(Pivot, Items[Right]) do Dec(Right);
    if Left <= Right then
    begin
      Spare := Items[Left];
      Items[Left] := Items[Right];
      Items[Right] := Spare;
      Inc(Left);
      Dec(Right);
    end;
  until Left > Right;
  if First < Right then Sort(Items, First, Right);
  if Left < Last then Sort(Items, Left, Last);
end;

var
  Count, I: Integer;
  Seed: Int64;
  Table: TTable;
  All: TItems;
begin
  ReadLn(Count);
  Seed := 1;
  Table := TTable.Create(20011);
  try
    for I := 1 to Count do
    begin
      Seed := Seed * 48271 mod 2147483647;
      Table.Add('Part-' + IntToStr(Seed mod 40000));
    end;
    All := Table.Items;
    Sort(All, 0, High(All));
    WriteLn(Length(All), ' ', All[0].Name, ' ', All[0].Count, ' ', All[High(All)].Name);
  finally
    Table.Free;
  end;
end.
