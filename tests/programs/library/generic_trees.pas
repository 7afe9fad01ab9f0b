{ test: flags --checks all; no leaks }
{$mode delphi}
uses SysUtils, Classes, TypInfo, Types, Variants, VarUtils, RtlConsts, Generics.Collections;

type
  TOuter = class type TInner = class end; end;
  TGrid = array[1..2, Boolean] of string;
  IRemote = dispinterface ['{6F9619FF-8B86-D011-B42D-00C04FC964FF}']
    property Name: WideString readonly dispid 1;
    procedure Ring; dispid -2;
  end;

procedure Trees;
var
  Tree: TIndexedAVLTreeMap<Integer, string>; Words: TSortedSet<string>; Others: THashSet<string>; Word: string; I, Sum: Integer;
begin
  Tree := TIndexedAVLTreeMap<Integer, string>.Create;
  for I := 1 to 3000 do
  begin
    if not Tree.Remove(I * I mod 601) then Tree.Add(I * I mod 601, IntToStr(I));
    if I mod 100 = 0 then Tree.ConsistencyCheck;
  end;
  Sum := 0;
  for I in Tree.Keys do Sum := (31 * Sum + I) mod 100003;
  WriteLn(Tree.Count, ' ', Sum, ' ', Tree.FindHighest.Value, ' ', Tree.GetNodeAtIndex(2).Key, ' ', Tree.NodeToIndex(Tree.FindHighest));
  Tree.Free;
  Words := TSortedSet<string>.Create; Others := THashSet<string>.Create;
  WriteLn(Words.AddRange(['pear', 'fig', 'apple', 'fig']), Others.AddRange(['fig', 'kiwi']));
  Words.SymmetricExceptWith(Others);
  for Word in Words do Write(Word, ' ');
  WriteLn(Words.Contains('fig'));
  Words.Free; Others.Free;
end;

procedure ByTypeInfo;
var
  Names: TArray<string>; Count: SizeInt; First, Second: TGrid; Data: TVarData;
  Shared: TThreadList<Integer>;
begin
  Names := ['a' + IntToStr(1)]; Count := 3;
  DynArraySetLength(Pointer(Names), TypeInfo(Names), 1, @Count);
  First[2, True] := Names[0]; CopyArray(@Second, @First, TypeInfo(TGrid), 1);
  WriteLn(Length(Names), Second[2, True], GetTypeData(TypeInfo(TGrid)).ArrayData.ElCount, TOuter.TInner.ClassName);
  Shared := TThreadList<Integer>.Create; Shared.Add(1); Shared.Add(1); WriteLn(Shared.LockList.Count); Shared.UnlockList; Shared.Free;
  VariantInit(Data); Variant(Data) := 12; WriteLn(VariantToLongint(Data), VariantClear(Data), Format(SListIndexError, [1]));
end;

begin
  Trees;
  ByTypeInfo;
  WriteLn({$if declared(TList<>) and declared(TPair<,>) and not declared(TList<,>)}'generics'{$endif});
end.
