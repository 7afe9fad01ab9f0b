{ Sets of 4 and of 32 bytes, constant and computed. }
type day = (mon, tue, wed, thu, fri, sat, sun); days = set of day; bytes = set of byte; chars = set of char;
const weekend = [sat, sun]; vowels: chars = ['a', 'e', 'i', 'o', 'u']; digits = ['0'..'9'];
var d: days; e: day; a, b: bytes; small: set of 0..20; i, low_, high_: longint; c: char;

procedure show(s: bytes);
var i: byte;
begin for i in s do write(i, ' '); writeln('.') end;

function evens(limit: byte): bytes;
var i: byte;
begin evens := []; for i := 0 to limit do if not odd(i) then evens := evens + [i] end;

begin
  d := [mon..sun] - weekend; exclude(d, wed); include(d, sun); for e in d do write(e, ' '); writeln(sizeof(d), sizeof(a));
  writeln(d * weekend = [sun], ' ', d <> [], ' ', [mon] <= d, ' ', d >= weekend, ' ', tue in d);
  low_ := 60; high_ := 66; a := [1, low_..high_, 255, high_ * 2]; b := evens(8) + [64];
  show(a); show(a * b); show(b - a); show(a >< [1, 2]); show([high_..low_]);
  include(a, 200); exclude(a, 1); a := a - [low_]; show(a);
  small := [3, 20]; a := small; small := b * [0..20]; show(a); show(small);
  for i := -1 to 3 do write(ord(i * 100 in [0, 100..199, 200]), ord(i * 128 in b), ord(i * 32 in small)); writeln;
  for c := '/' to 'z' do if (c in vowels) or (c in digits - ['1'..'8']) or (c in ['A', 'C', 'E'..'F', 'z']) then write(c); writeln;
  writeln(low_ in [1, low_], ' ', 5 in [low_..high_], ' ', 5 in [], ' ', 7 in [1, 3, 5, 7]);
end.
