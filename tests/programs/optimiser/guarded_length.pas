{ A number is a string or an array only under a test, so its length is not read before that. }
{$mode objfpc}{$H+}
type
  TNumbers = array of longint;

function Total(const items: array of const): longint;
var i, k: longint; item: TVarRec;
begin
  result := 0;
  for i := 0 to high(items) do
  begin
    item := items[i];
    for k := 1 to 10 + paramcount do
      if item.VType = vtAnsiString then inc(result, length(ansistring(item.VAnsiString)))
      else inc(result, k)
  end
end;

function Size(const s: ansistring): longint; inline;
begin
  result := length(s)
end;

function Lent(isText: boolean; const s: ansistring; n: longint): longint;
var k: longint;
begin
  result := 0;
  for k := 1 to n do
    if isText then inc(result, Size(s)) else inc(result, k)
end;

function First(isArray: boolean; p: pointer; n: longint): longint;
var k: longint;
begin
  result := 0;
  for k := 1 to n do
    if isArray then inc(result, TNumbers(p)[0]) else inc(result, k)
end;

var
  numbers: TNumbers;
  n: longint;
begin
  n := 12 + paramcount;
  numbers := [7, 8];
  writeln(Total([ansistring('abc'), 5]));
  writeln(Lent(n < 0, ansistring(pointer(ptrint(n))), n), ' ', Lent(n > 0, 'four', n));
  writeln(First(n < 0, pointer(ptrint(n)), n), ' ', First(n > 0, pointer(numbers), n))
end.
