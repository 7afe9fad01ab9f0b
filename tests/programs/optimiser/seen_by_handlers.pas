{ test: no leaks }
{ A handler sees each store that came before the fault, however far up the calls it is. }
{$mode objfpc}{$H+}
uses SysUtils;
type
  TReals = array[1..40] of double;
  TWork = class
    sum: longint;
    procedure Run(zero: longint); virtual;
  end;
var
  sum, rounds: longint;
  x, y: TReals;

procedure Add(zero: longint);
var i: longint; name: string;
begin
  name := IntToStr(zero);
  for i := 1 to 100 do sum := sum + 1000 div (zero - i) + length(name)
end;

procedure Between(zero: longint);
begin
  Add(zero);
  if zero > 500 then Between(zero - 1)
end;

procedure TWork.Run(zero: longint);
var i: longint;
begin
  for i := 1 to 100 do sum := sum + 1000 div (zero - i)
end;

procedure Divide;
var i, k: longint;
begin
  for k := 1 to 2 + paramcount do
    for i := 1 to 40 do x[i] := x[i] / y[i]
end;

procedure StoreFirst(zero: longint);
var i: longint;
begin
  for i := 1 to 50 + paramcount do
  begin
    inc(rounds);
    sum := sum + 7 div zero
  end
end;

var
  work: TWork;
  i: longint;
begin
  try Between(51 + paramcount) except writeln(sum) end;
  work := TWork.Create;
  try work.Run(51 + paramcount) except writeln(work.sum) end;
  work.Free;
  for i := 1 to 40 do begin x[i] := 8; y[i] := 2 * ord(i <> 10) end;
  try Divide except writeln(x[9]:0:1, ' ', x[10]:0:1) end;
  try StoreFirst(paramcount) except writeln(rounds) end
end.
