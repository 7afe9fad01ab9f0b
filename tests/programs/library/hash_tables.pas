{ test: no leaks }
{ The tables of Contnrs, and its lists of components and classes. }
program HashTables;
{$mode objfpc}{$H+}
uses SysUtils, Classes, Contnrs;

type
  TNamed = class(TFPHashObject)
    destructor Destroy; override;
  end;
  TSmallestFirst = class(TQueue)
    procedure PushItem(Item: Pointer); override;
  end;

const Words: array[0..5] of string = ('pear', 'apple', 'fig', 'plum', 'quince', 'a much longer key than these');

destructor TNamed.Destroy; begin Write('end of ', Name, '; ') end;

procedure TSmallestFirst.PushItem(Item: Pointer);
var Place: Integer = 0;
begin
  while (Place < List.Count) and (PtrUInt(List[Place]) > PtrUInt(Item)) do Inc(Place);
  List.Insert(Place, Item);
end;

procedure PrintUntilPlum(Item: string; const Key: string; var GoOn: Boolean);
begin
  Write(Key, '=', Item, ' ');
  GoOn := Key <> 'plum';
end;

procedure PrintKey(Item: Pointer; const Key: string; var GoOn: Boolean); begin Write(Key, PtrUInt(Item), ' ') end;

procedure UseHashLists;
var List: TFPHashList; Objects: TFPHashObjectList; I: Integer;
begin
  List := TFPHashList.Create;
  for I := 1 to 100 do List.Add('n' + IntToStr(I mod 60), Pointer(PtrUInt(I)));
  WriteLn(List.Count, ' ', PtrUInt(List.Find('n7')), ' ', List.FindIndexOf('n50'), ' ', List.Find('N7') = nil);
  List.Delete(0);
  List[5] := nil;
  WriteLn(List.NameOfIndex(0), ' ', List.HashOfIndex(0), ' ', List.Rename('n50', 'fifty'), ' ', List.FindIndexOf('fifty'));
  List.Pack;
  WriteLn(List.Count, ' ', List.FindIndexOf('fifty'), ' ', List.FindIndexOf('n50'), ' ', List.Remove(Pointer(3)));
  try List.Delete(500) except on E: EListError do WriteLn(E.Message) end;
  List.Free;
  Objects := TFPHashObjectList.Create;
  for I := 0 to 3 do TNamed.Create(Objects, Words[I]);
  TNamed(Objects.Find('fig')).Rename('date');
  WriteLn(Objects.FindIndexOf('date'), ' ', TNamed(Objects[2]).Hash, ' ', Objects.FindInstanceOf(TFPHashObject, False, 1));
  Objects.Delete(1);
  Objects.Free;
  WriteLn;
end;

procedure UseTables;
var Texts: TFPStringHashTable; Numbers: TFPDataHashTable; Owners: TFPObjectHashTable; Key: string;
begin
  Texts := TFPStringHashTable.Create;
  Numbers := TFPDataHashTable.CreateWith(10, @RSHash);
  for Key in Words do
  begin
    Texts.Add(Key, UpperCase(Key));
    Numbers[Key] := Pointer(PtrUInt(Length(Key)));
  end;
  Texts['fig'] := 'changed';
  Texts.Delete('pear');
  WriteLn(Texts.Count, ' ', Texts['fig'], ' [', Texts['none'], '] ', THTStringNode(Texts.Find('apple')).Data);
  WriteLn(Texts.Iterate(@PrintUntilPlum));
  try Texts.Add('fig', '') except on E: EDuplicate do WriteLn(E.Message) end;
  Numbers.Iterate(@PrintKey);
  WriteLn(Numbers.HashTableSize, ' ', Numbers.VoidSlots, ' ', Numbers.MaxChainLength, ' ', Numbers.LoadFactor:0:3);
  Numbers.ChangeTableSize(1000);
  Numbers.Iterate(@PrintKey);
  WriteLn(Numbers.HashTableSize, ' ', Numbers.Count);
  Numbers.Clear;
  WriteLn(Numbers.IsEmpty);
  Texts.Free; Numbers.Free;
  Owners := TFPObjectHashTable.CreateWith(50, @RSHash);
  Owners.Add('list', TStringList.Create);
  WriteLn(Owners['list'].ClassName);
  Owners.Free;
end;

procedure UseOthers;
var Buckets: TBucketList; Parts: TComponentList; Kinds: TClassList; Queue: TSmallestFirst; Value: Pointer; I: PtrUInt;
begin
  Buckets := TBucketList.Create(bl4);
  for I := 1 to 40 do Buckets.Add(Pointer(I * 8), Pointer(I));
  Buckets[Pointer(16)] := Pointer(99);
  WriteLn(Buckets.Find(Pointer(16), Value), PtrUInt(Value), ' ', PtrUInt(Buckets.Remove(Pointer(24))), Buckets.Exists(Pointer(24)));
  Buckets.Free;
  Parts := TComponentList.Create;
  for I := 1 to 3 do Parts[Parts.Add(TComponent.Create(nil))].Tag := I;
  Parts[1].Free;
  WriteLn(Parts.Count, ' ', Parts.Last.Tag, ' ', Parts.FindInstanceOf(TPersistent, True, 0));
  Parts.Free;
  Kinds := TClassList.Create;
  Kinds.Add(TList); Kinds.Insert(0, TBits);
  WriteLn(Kinds[0].ClassName, ' ', Kinds.IndexOf(TList));
  Kinds.Free;
  Queue := TSmallestFirst.Create;
  for I := 1 to 6 do Queue.Push(Pointer(I * 5 mod 7));
  while Queue.Count > 0 do Write(PtrUInt(Queue.Pop), ' ');
  WriteLn;
  Queue.Free;
end;

begin
  UseHashLists;
  UseTables;
  UseOthers;
end.
