{ Counts numbers and words in generic dictionaries, and removes some again. Input: 3000000 }
program Dictionary;
{$mode delphi}
uses SysUtils, Generics.Collections;

var
  Seed: Int64 = 1;

function Next(Limit: Integer): Integer;
begin
  Seed := Seed * 48271 mod 2147483647;
  Result := Seed mod Limit;
end;

var
  Numbers: TDictionary<Integer, Integer>;
  Words: TDictionary<string, Integer>;
  Names: array of string;
  Pair: TPair<Integer, Integer>;
  Steps, Key, Count, I: Integer;
  Sum: Int64;
begin
  ReadLn(Steps);
  Numbers := TDictionary<Integer, Integer>.Create;
  Words := TDictionary<string, Integer>.Create;
  SetLength(Names, 20000);
  for I := 0 to High(Names) do Names[I] := 'word' + IntToStr(Next(1000000));
  for I := 1 to Steps do
  begin
    Key := Next(100000);
    if not Numbers.TryGetValue(Key, Count) then Numbers.Add(Key, 1)
    else if Count < 5 then Numbers[Key] := Count + 1
    else Numbers.Remove(Key);
    Key := Next(Length(Names));
    if not Words.TryGetValue(Names[Key], Count) then Count := 0;
    Words.AddOrSetValue(Names[Key], Count + 1);
  end;
  Sum := 0;
  for Pair in Numbers do Inc(Sum, Int64(Pair.Key) * Pair.Value);
  for Count in Words.Values do Inc(Sum, Sqr(Count));
  WriteLn(Numbers.Count, ' ', Words.Count, ' ', Sum);
  Numbers.Free;
  Words.Free;
end.
