{ No test holds, so nothing is written to a literal: not even what is there already. }
{$mode objfpc}{$H+}
type
  TQuads = array[0..15] of longint;
  PQuads = ^TQuads;

procedure Slashes(p: pchar; n: longint);
var i: longint;
begin
  for i := 0 to n - 1 do
    if p[i] = '\' then p[i] := '/'
end;

procedure Capital(var c: char);
begin
  if c = '?' then c := '!'
end;

procedure Clip(var a: TQuads);
var i: longint;
begin
  for i := 0 to 15 do
    if a[i] < 0 then a[i] := 0
end;

procedure Count(p: pchar; n: longint);
var i: longint;
begin
  for i := 1 to n do
    if p^ = chr(i) then p^ := succ(p^) else if i = 1000 then p^ := 'x'
end;

const
  Long = 'sixty-four small letters and signs make sixteen positive numbers';
var
  s: ansistring;
  own: TQuads;
  i: longint;
  p: pchar;
begin
  s := 'no backslash here';
  for i := 0 to paramcount + 1 do
  begin
    Slashes(pchar(s), length(s));
    Slashes('nor here', 8);
    Capital(pchar(s)[i]);
    Clip(PQuads(pchar(Long))^);
    own[i] := -5;
    Clip(own);
    Count('z', 20)
  end;
  p := 'direct';
  for i := paramcount to 20 do
    if i = 99 then p[2] := succ(p[2]);
  writeln(s, ' ', own[1], ' ', p)
end.
