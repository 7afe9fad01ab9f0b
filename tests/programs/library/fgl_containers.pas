{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}
uses Types, SysUtils, fgl;
type
  TPet = class Name: string; constructor Create(const N: string); destructor Destroy; override; end;
  TWords = specialize TFPGList<string>;
  TPets = specialize TFPGObjectList<TPet>;
  TAges = specialize TFPGMap<string, Byte>;
  THomes = specialize TFPGMapObject<Integer, TPet>;
constructor TPet.Create(const N: string); begin Name := N end;
destructor TPet.Destroy; begin Write('~', Name, ' ') end;
function ByLength(const A, B: string): Integer; begin Result := Length(A) - Length(B) end;
function Backwards(const A, B: string): Integer; begin Result := CompareStr(B, A) end;
procedure Show(List: TWords);
var W: string;
begin for W in List do Write(W, ' '); WriteLn(List.Count, '/', List.Capacity) end;
procedure Show(Map: TAges);
var I: Integer;
begin for I := 0 to Map.Count - 1 do Write(Map.Keys[I], '=', Map.Data[I], ' '); WriteLn end;
var Words, Other: TWords; Pets: TPets; Ages: TAges; Homes: THomes; I: Integer; Age: Byte;
begin
  Words := TWords.Create; Other := TWords.Create;
  for I := 1 to 14 do Words.Add(IntToStr(I * I * 37 mod 211));
  Words.Sort(@ByLength); Show(Words);
  Words.Insert(2, 'new'); Words.Delete(0); Words.Exchange(0, 5); Words.Move(1, 8); Words.Move(9, 2);
  Words[3] := Words[4] + '!'; Words.DeleteRange(10, 12); Words.Last := ''; Show(Words);
  WriteLn(Words.IndexOf('new'), ' ', Words.Remove('new'), ' ', Words.Remove('old'), ' ', Words.First, ' ', Words.List^[1]);
  Words.Pack; Other.Assign(Words); Other.AddList(Words); Words.Count := 2; Words.Count := 3; Show(Words);
  WriteLn(Other.Count, ' ', Other.Extract(Other[1]), ' ', Other.Count);
  try Words[3] := '' except on E: EListError do WriteLn(E.Message) end;
  Words.Free; Other.Free;

  Pets := TPets.Create;
  for I := 1 to 4 do Pets.Add(TPet.Create('p' + IntToStr(I)));
  Pets[0] := TPet.Create('q'); Pets.Remove(Pets[1]);
  with Pets.Extract(Pets.Last) do begin Write('kept '); Free end;
  Pets.Free; WriteLn;

  Ages := TAges.Create;
  Ages['c'] := 3; Ages['a'] := 1; Ages.Add('b', 2); Ages['a'] := 7; Ages.InsertKeyData(1, 'z', 26); Show(Ages);
  try Ages.Find('a', I) except on E: EListError do WriteLn(E.Message) end;
  Ages.Sorted := True; Ages.Add('b', 9); Ages.AddOrSetData('d', 4); Show(Ages);
  WriteLn(Ages.Find('bb', I), I, Ages.TryGetData('d', Age), Age, Ages.TryGetData('e', Age), Age, Ages.IndexOfData(26), Ages.Remove('c'));
  Ages.Duplicates := dupAccept; Ages.Add('b', 10); Show(Ages);
  Ages.Duplicates := dupError;
  try Ages.Add('b') except on E: EListError do WriteLn(E.Message) end;
  try WriteLn(Ages['none']) except on E: EListError do WriteLn(Copy(E.Message, 1, 7)) end;
  Ages.OnKeyCompare := @Backwards; Ages.Sort; Ages['m'] := 13; Show(Ages);
  Ages.Free;

  Homes := THomes.Create;
  Homes[2] := TPet.Create('two'); Homes[1] := TPet.Create('one'); Homes[2] := TPet.Create('deux');
  Homes.Remove(1); Homes.Free; WriteLn;
end.
