{ test: flags --checks all; no leaks }
{$mode delphi}
uses SysUtils, Classes, Generics.Defaults, Generics.Collections;
type
  TColour = (Red, Green, Blue);
  TRow = TArray<Word>;
  TSpot = record X, Y: Integer end;
  TPet = class Name: string; constructor Create(const N: string); destructor Destroy; override; end;
  TLog = class procedure Note(Sender: TObject; constref Item: string; Action: TCollectionNotification); end;
constructor TPet.Create(const N: string); begin Name := N end;
destructor TPet.Destroy; begin Write('~', Name, ' ') end;
procedure TLog.Note(Sender: TObject; constref Item: string; Action: TCollectionNotification); begin Write(Ord(Action), Item, ' ') end;
function ByLength(constref A, B: string): Integer; begin Result := Length(A) - Length(B) end;
function SameSize(constref A, B: string): Boolean; begin Result := Length(A) = Length(B) end;
function SizeHash(constref A: string): UInt32; begin Result := Length(A) end;
function Spot(X, Y: Integer): TSpot; begin Result.X := X; Result.Y := Y end;
procedure Show<T>(Items: TEnumerable<T>); var Item: T; begin for Item in Items do Write(Item, ' '); WriteLn end;
procedure ShowSorted<T>(const Items: array of T);
var List: TList<T>;
begin List := TList<T>.Create; List.AddRange(Items); List.Sort; Show<T>(List); List.Free end;

procedure Lists;
var Words: Generics.Collections.TList<string>; Log: TLog; Numbers: TList<Int64>; Kept: TSortedList<Byte>;
  Pets: TObjectList<TPet>; I: Integer; At: SizeInt; Sum: Int64;
begin
  Words := TList<string>.Create; Log := TLog.Create;
  for I := 1 to 14 do Words.Add(IntToStr(I * I * 37 mod 211));
  Words.Sort(TComparer<string>.Construct(ByLength)); Show<string>(Words);
  Words.OnNotify := Log.Note;
  Words.Insert(2, 'new'); Words.Delete(0); Words.Exchange(0, 5); Words.Move(1, 8); Words.Move(9, 2); Words[3] := 'x';
  Words.DeleteRange(9, 4); Words.InsertRange(1, ['a', 'b']); Words.Extract('a'); Words.Reverse; Show<string>(Words);
  WriteLn(Words.IndexOf('new'), Words.Contains('old'), Words.First, Words.Last, Length(Words.ToArray));
  Words.Count := 2;
  try Words[2] := '' except on E: EArgumentOutOfRangeException do WriteLn(E.Message) end;
  Words.Free; Log.Free; WriteLn;
  Numbers := TList<Int64>.Create; Sum := 0;
  for I := 1 to 3000 do Numbers.Add(I * 7919 mod 501 - 250);
  Numbers.Sort;
  for I := 0 to Numbers.Count - 1 do Inc(Sum, Numbers[I] * I);
  WriteLn(Sum, Numbers.BinarySearch(17, At), At, Numbers.BinarySearch(999, At), At); Numbers.Free;
  ShowSorted<QWord>([High(QWord), 1, 7]); ShowSorted<ShortInt>([5, -3, 0]); ShowSorted<TColour>([Blue, Red, Green]);
  ShowSorted<ShortString>(['b', 'ab', '']); ShowSorted<Char>([#122, 'A']); ShowSorted<Single>([0.5, -2]);
  Kept := TSortedList<Byte>.Create; Kept.AddRange([5, 1, 9, 5, 3]); Show<Byte>(Kept); Kept.Free;
  Pets := TObjectList<TPet>.Create;
  for I := 1 to 3 do Pets.Add(TPet.Create('p' + IntToStr(I)));
  Pets.Remove(Pets[1]); Pets.Free; WriteLn;
end;

procedure Queues;
var Queue: TQueue<string>; Stack: TObjectStack<TPet>; I: Integer;
begin
  Queue := TQueue<string>.Create;
  for I := 1 to 100 do begin Queue.Enqueue(IntToStr(I)); if I mod 25 <> 0 then Queue.Dequeue end;
  Write(Queue.Count, ' ', Queue.Peek, ' '); Show<string>(Queue); Queue.Clear;
  try Queue.Dequeue except on E: Exception do WriteLn(E.ClassName) end;
  Queue.Free;
  Stack := TObjectStack<TPet>.Create;
  for I := 1 to 3 do Stack.Push(TPet.Create('s' + IntToStr(I)));
  Stack.Extract.Free; Write(Stack.Peek.Name, ' '); Stack.Free; WriteLn;
end;

procedure Tables;
var Counts: TDictionary<string, Integer>; Pair: TPair<string, Integer>; Spots: TObjectDictionary<TSpot, TPet>;
  Rows: TDictionary<TRow, Double>; A, B: THashSet<Integer>; I, N: Integer;
begin
  Counts := TDictionary<string, Integer>.Create;
  for I := 1 to 2000 do
  begin
    Counts.TryGetValue('key number ' + IntToStr(I * I mod 401), N);
    Counts.AddOrSetValue('key number ' + IntToStr(I * I mod 401), N + I);
    if I mod 3 = 0 then Counts.Remove('key number ' + IntToStr(I mod 401));
  end;
  N := 0;
  for Pair in Counts do Inc(N, Counts[Pair.Key] + Length(Pair.Key));
  for I in Counts.Values do Inc(N, I mod 7);
  WriteLn(Counts.Count, ' ', N, ' ', Counts.ContainsValue(-1), ' ', Length(Counts.Keys.ToArray));
  try Counts.Add('a', 1); Counts.Add('a', 2) except on E: EListError do WriteLn(E.Message) end;
  try WriteLn(Counts['b']) except on E: EListError do WriteLn(E.Message) end;
  try Counts['b'] := 1 except on E: EListError do WriteLn(E.Message) end;
  WriteLn(Counts.ExtractPair('a').Value); Counts.Free;
  Counts := TDictionary<string, Integer>.Create(TEqualityComparer<string>.Construct(SameSize, SizeHash));
  Counts.Add('Ada', 1); WriteLn(Counts.ContainsKey('ADA')); Counts.Free;
  Spots := TObjectDictionary<TSpot, TPet>.Create([doOwnsValues]);
  Spots.Add(Spot(1, 2), TPet.Create('a')); Spots[Spot(1, 2)] := TPet.Create('b'); Write(Spots.ContainsKey(Spot(2, 1)), ' ');
  Spots.Free; WriteLn;
  Rows := TDictionary<TRow, Double>.Create;
  Rows.Add(TRow.Create(1, 2), 0.5);
  WriteLn(Rows.ContainsKey(TRow.Create(1, 2)), Rows.ContainsKey(TRow.Create(1, 3))); Rows.Free;
  A := THashSet<Integer>.Create; B := THashSet<Integer>.Create;
  A.AddRange([1, 2, 3, 4]); B.AddRange([3, 4, 5]); A.SymmetricExceptWith(B); Write(A.Add(1), A.Remove(2), ' ');
  ShowSorted<Integer>(A.ToArray); A.IntersectWith(B); Show<Integer>(A); A.Free; B.Free;
end;

begin
  Lists; Queues; Tables;
  WriteLn(GetTypeKind(TSpot), GetTypeKind(string), TComparer<Integer>.Default.Compare(1, 2), TEqualityComparer<Double>.Default.Equals(1, 1));
end.
