{ Quicksort through a var parameter and a nested routine, then bubble and insertion sort.
  Input: 1000000 12000 1 }
program Sorting;
type List = array[1..1000000] of longint;
var
  data: List;
  large, small: longint;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

procedure Fill(n: longint);
var i: longint;
begin
  for i := 1 to n do data[i] := Next
end;

procedure QuickSort(var a: List; n: longint);
  procedure Sort(left, right: longint);
  var i, j, pivot, t: longint;
  begin
    i := left; j := right; pivot := a[(left + right) div 2];
    repeat
      while a[i] < pivot do inc(i);
      while pivot < a[j] do dec(j);
      if i <= j then
      begin
        t := a[i]; a[i] := a[j]; a[j] := t;
        inc(i); dec(j)
      end
    until i > j;
    if left < j then Sort(left, j);
    if i < right then Sort(i, right)
  end;
begin
  Sort(1, n)
end;

procedure BubbleSort(var a: List; n: longint);
var i, j, t: longint;
begin
  for i := 1 to n - 1 do
    for j := 1 to n - i do
      if a[j] > a[j + 1] then
      begin
        t := a[j]; a[j] := a[j + 1]; a[j + 1] := t
      end
end;

procedure InsertionSort(var a: List; n: longint);
var i, j, item: longint;
begin
  for i := 2 to n do
  begin
    item := a[i];
    j := i - 1;
    while (j >= 1) and (a[j] > item) do
    begin
      a[j + 1] := a[j];
      j := j - 1
    end;
    a[j + 1] := item
  end
end;

begin
  readln(large, small, seed);
  Fill(large); QuickSort(data, large); writeln(data[large div 3]);
  Fill(small); BubbleSort(data, small); writeln(data[small div 3]);
  Fill(3 * small); InsertionSort(data, 3 * small); writeln(data[small])
end.
