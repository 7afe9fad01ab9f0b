{ Characters, booleans, enumerations and subranges. }
type
  day = (mon, tue, wed, thu, fri, sat, sun);
  weekday = mon..fri;
  code = (ok = 200, moved = 301, gone, broken = 500);
  letter = 'a'..'z';
var d: day; w: weekday; c: char; l: letter; b: boolean; k: code; calls: integer;

function noted(value: boolean): boolean;
begin inc(calls); noted := value end;

begin
  for d := low(day) to high(day) do write(d, ' '); writeln;
  w := high(weekday); writeln(w, ord(w), ' ', pred(w), ' ', succ(mon), ' ', day(5), ' ', w < fri, '|', w:6, '|');
  k := gone; writeln(k, ' ', ord(k), ' ', ord(high(code)), ' ', sizeof(code));
  c := 'A'; inc(c, 2); l := low(letter); writeln(c, l, chr(ord(l) + 25), succ(c), upcase(l), c:3, #65#66, ord(^M), char(66));
  b := c < l; writeln(b, ' ', not b, ' ', b xor true, ' ', b > false, b:6, ' ', boolean(0), ' ', ord(b));
  calls := 0; b := noted(false) and noted(true); b := noted(true) or noted(true); write(calls);
  {$B+} b := noted(false) and noted(true); {$B-} writeln(' ', calls, ' ', b);
end.
