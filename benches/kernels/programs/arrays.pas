{ Dynamic arrays: merge sort, prefix sums and a triangle of rows.
  Input: 300000 6 1 }
program Arrays;
{$mode objfpc}
type List = array of integer;
var
  data, spare: List;
  triangle: array of List;
  n, rounds, round, i, j: integer;
  seed, total: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

procedure MergeSort(var a, buffer: List; first, last: integer);
var middle, i, j, k: integer;
begin
  if first >= last then exit;
  middle := (first + last) div 2;
  MergeSort(a, buffer, first, middle);
  MergeSort(a, buffer, middle + 1, last);
  i := first; j := middle + 1;
  for k := first to last do
    if (j > last) or (i <= middle) and (a[i] <= a[j]) then
    begin
      buffer[k] := a[i]; inc(i)
    end
    else
    begin
      buffer[k] := a[j]; inc(j)
    end;
  for k := first to last do a[k] := buffer[k]
end;

function Sum(const a: array of integer): int64;
var i: integer;
begin
  Result := 0;
  for i := 0 to High(a) do Result := Result + a[i]
end;

begin
  readln(n, rounds, seed);
  SetLength(data, n); SetLength(spare, n); SetLength(triangle, 3000);
  for round := 1 to rounds do
  begin
    for i := 0 to High(data) do data[i] := Next;
    MergeSort(data, spare, 0, n - 1);
    for i := 1 to High(data) do data[i] := (data[i] + data[i - 1]) mod 10007;
    total := total + Sum(data);
    for i := 0 to High(triangle) do
    begin
      SetLength(triangle[i], i + 1);
      triangle[i][0] := round; triangle[i][i] := 1;
      for j := 1 to i - 1 do triangle[i][j] := (triangle[i - 1][j - 1] + triangle[i - 1][j]) mod 1000;
      total := total + Sum(triangle[i])
    end
  end;
  writeln(total)
end.
