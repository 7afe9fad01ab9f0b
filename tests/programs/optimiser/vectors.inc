{ Loops that are vectorised, on the data for which vector code must give way or hold back. }
{$mode objfpc}{$H+}
uses SysUtils, Math;
type
  TLongs = array of longint;
  TTable = array[0..199] of longint;
  TBox = class items: TLongs end;
var
  a, b: TTable;
  grid: array[0..69, 0..69] of longint;
  bytes: array[0..199] of byte;
  x, y: array[0..199] of double;
  singles: array[0..199] of single;
  list: TLongs;
  s, t: string;
  zero, turn, i, j, k, found: longint;
  total: int64;

procedure Show(const title: string; const values: array of longint);
var value: longint; hash: qword;
begin
  hash := 0;
  for value in values do hash := hash * 31 + longword(value);
  writeln(title, ' ', hash)
end;

procedure Shift(var into, from: TTable; distance: longint);
var i: longint;
begin
  for i := 50 to 149 do into[i] := from[i + distance] + 1
end;

{ The box is nil if no element is negative. }
procedure Replace(var table: TTable; box: TBox);
var i: longint;
begin
  for i := 0 to 199 do
    if table[i] < 0 then table[i] := box.items[i]
end;

procedure Capitalise(var s: string);
var i: longint;
begin
  for i := 1 to length(s) do
    if s[i] in ['a'..'z'] then s[i] := chr(ord(s[i]) - 32)
end;

function Find(const list: TLongs; wanted: longint): longint;
var i: longint;
begin
  for i := 0 to 1000000 do
    if list[i] = wanted then exit(i);
  Result := -1
end;

{$R+}
procedure Overrun(count: longint);
var i: longint;
begin
  for i := 0 to count do list[i] := list[i] + i
end;
{$R-}

var box: TBox;
begin
  zero := ParamCount;
  for turn := zero to zero + 1 do
  begin
    for i := 0 to 199 do a[i] := i * 7 - 300;
    a[120] := high(longint);
    a[121] := high(longint) - turn;
    a[170] := low(longint);
    for i := 1 to 198 do b[i] := (a[i - 1] + a[i] + a[i + 1]) div 3;
    Show('means', b);
    total := 0;
    found := -1;
    k := low(longint);
    for i := 0 to 199 do
    begin
      total := total + a[i];
      if a[i] mod 6 = 0 then found := i;
      if (a[i] > k) and odd(i) then k := a[i]
    end;
    writeln('totals ', total, ' ', found, ' ', k);

    for k := -40 to 40 do Shift(b, b, k);
    Show('overlaps', b);

    { With a negative cycle, the store changes grid[i, k] in the middle of a row. }
    for i := 0 to 69 do
      for j := 0 to 69 do grid[i, j] := (i * 31 + j * 17) mod 50 - turn * ord(i = j);
    for k := 0 to 9 do
      for i := 0 to 69 do
        for j := 0 to 69 do
          if grid[i, k] + grid[k, j] < grid[i, j] then grid[i, j] := grid[i, k] + grid[k, j];
    Show('paths', grid[33]);

    for i := 0 to 199 do bytes[i] := i * 13;
    k := 250 + 10 * turn;
    found := 0;
    for i := 199 downto 0 do
    begin
      if bytes[i] < k then inc(found);
      bytes[i] := min(bytes[i] + 100, 255)
    end;
    for i := 0 to 199 do b[i] := bytes[199 - i];
    Show('bytes ' + IntToStr(found), b)
  end;

  { Lanes that the test turns away must not fault. }
  for turn := zero to zero + 1 do
  begin
    for i := 0 to 199 do x[i] := i mod 5 - 2;
    for i := 0 to 199 do singles[i] := i;
    for i := 0 to 199 do
      if x[i] > 0 then y[i] := sqrt(x[i]) else if x[i] <> 0 then y[i] := singles[i] / x[i];
    y[77] := 1e15;
    total := 0;
    for i := 0 to 199 do total := total + round(y[i] * 100);
    writeln('reals ', total)
  end;

  SetLength(list, 200);
  box := nil;
  for turn := zero to zero + 1 do
  begin
    for i := 0 to 199 do b[i] := i - turn * (i mod 9) * 20;
    Replace(b, box);
    Show('guarded', b);
    box.Free;
    box := TBox.Create;
    box.items := list;

    s := '1234567890 shared with a literal, and long enough for a vector of any size' + '!';
    t := s;
    Capitalise(s);
    writeln(s, ' ', t[12]);

    list[197 + turn] := 5 + turn;
    writeln('found ', Find(list, 5 + turn));
    try
      Overrun(199 + turn)
    except
      on ERangeError do write('caught ')
    end;
    Show('overrun', list);
    for i := 0 to 199 do list[i] := 0
  end;
  box.Free
end.
