{ Parameters of every mode, recursion, overloading, and shadowing of standard names. }
{$mode objfpc}
type triple = array[1..3] of integer;
var a, b: integer; t: triple; s: shortstring;

function isOdd(n: integer): boolean; forward;
function isEven(n: integer): boolean; begin if n = 0 then exit(true); isEven := isOdd(n - 1) end;
function isOdd(n: integer): boolean; begin Result := (n <> 0) and isEven(n - 1) end;

procedure swap(var x, y: integer); var t: integer; begin t := x; x := y; y := t end;
procedure split(n: integer; out tens, ones: integer); begin tens := n div 10; ones := n mod 10 end;
function total(constref t: triple; scale: integer = 1; const unit_: shortstring = 'x'): integer;
begin Result := (t[1] + t[2] + t[3]) * scale + length(unit_) end;

function many(a, b, c, d, e, f, g, h: integer; p, q, r, s, t, u, v, w, x: double; y: single; z: byte): double;
begin Result := a - b + c - d + e - f + g * h + p - q + r - s + t - u + v - w * x + y * z end;

function sum(const values: array of integer): integer;
var v: integer;
begin Result := 1000 * high(values); for v in values do Result += v end;
procedure double_(var values: array of integer); var i: integer; begin for i := 0 to high(values) do values[i] *= 2 end;
function spoil(values: array of integer): integer; begin values[0] := 9; Result := values[0] + sizeof(values) end;
procedure clear(var any; size: integer); begin fillchar(any, size, 0) end;
function firstByte(const any): byte; begin Result := byte(any) end;

procedure which(x: integer); overload; begin write('integer ') end;
procedure which(x: int64); overload; begin write('int64 ') end;
procedure which(x: double); overload; begin write('double ') end;
procedure which(x: char); overload; begin write('char ') end;
procedure which(const x: shortstring); overload; begin write('string ') end;

function abs(x: integer): integer; inline; begin Result := 2 * system.abs(x) end;
function counter: integer; const count: integer = 0; var fresh: integer = 10;
begin inc(count); inc(fresh); Result := count + fresh end;
function noisy(n: integer): integer; begin write(n); inc(a); Result := n end;
procedure three(x, y, z: integer); begin writeln('=', x, y, z) end;

begin
  writeln(isEven(10), isOdd(10));
  a := 1; b := 2; swap(a, b); swap(a, a); writeln(a, b); split(47, a, b); writeln(a, b);
  t[1] := 1; t[2] := 2; t[3] := 3; writeln(total(t), total(t, 10), total(t, 100, 'abc'));
  writeln(many(1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0.5, 200):0:1);
  double_(t); writeln(sum(t), ' ', sum([]), ' ', sum([a, 5]), ' ', sum(a), ' ', sum(slice(t, 2)), ' ', spoil(t), t[1]);
  writeln(firstByte(t)); clear(t, 8); writeln(t[2], t[3]);
  s := 'ab'; which(a); which(a + b); which(1.5); which('c'); which(s); which('cd'); which(3); writeln;
  writeln(abs(-4), ' ', counter, counter);
  three(noisy(1), noisy(2), noisy(3)); a := 0; writeln(a + noisy(5)); writeln(noisy(1) - noisy(2));
end.
