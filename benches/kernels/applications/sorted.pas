{ Keeps a generic sorted list of a few thousand numbers, and sorts a long list. Input: 1000000 }
program Sorted;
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
  Ordered: TSortedList<Integer>;
  Long: TList<Integer>;
  Steps, Key, I: Integer;
  Place: SizeInt;
  Sum: Int64;
begin
  ReadLn(Steps);
  Ordered := TSortedList<Integer>.Create;
  Long := TList<Integer>.Create;
  for I := 1 to Steps do
  begin
    Key := Next(4000);
    if (Ordered.Count > 0) and Ordered.BinarySearch(Key, Place) then Ordered.Delete(Place) else Ordered.Add(Key);
    Long.Add(Next(1000000));
  end;
  Long.Sort;
  Sum := 0;
  for Key in Ordered do Sum := (31 * Sum + Key) mod 1000003;
  for I := 0 to Long.Count - 1 do Sum := (31 * Sum + Long[I]) mod 1000003;
  WriteLn(Ordered.Count, ' ', Sum);
  Ordered.Free;
  Long.Free;
end.
