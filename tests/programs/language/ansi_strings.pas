{ test: no leaks }
{$mode objfpc}{$H+}
{ Counted strings are copied on writing, and released on every path. }
type person = record name: string; tags: array[1..2] of string end;
const greeting: string = 'hi'; nobody: person = (name: 'nobody'; tags: ('a', 'b'));
var s, t: string; short: shortstring; p, q: person; box: ^person; i: integer;

function repeated(const s: string; n: integer): string;
var i: integer;
begin Result := ''; for i := 1 to n do begin if i > 5 then exit; Result := Result + s end end;
procedure spoil(s: string); begin s[1] := '!'; s += '?'; write(s) end;
procedure fresh(out s: string); begin write(length(s)); s := repeated('z', 2) end;
function renamed(p: person; const name: string): person; begin p.name := name + p.name; Result := p end;

begin
  s := repeated('ab', 2); t := s; t[1] := 'X'; writeln(s, t); spoil(s); writeln(s); fresh(t); writeln(t);
  s := s + '-' + s; s := s + s; s := 'x' + s; writeln(s, length(repeated(s, 9)));
  t := greeting; t[2] := 'o'; greeting += '!'; writeln(t, greeting);
  t := s; setlength(t, 3); insert('--', t, 2); delete(s, 2, 100); writeln(t, s, copy(t + t, 4, 4));
  s := ''; for i := 1 to 1000 do s += chr(97 + i mod 26); short := s; t := short + s; writeln(length(short), ' ', length(t), s[1000]);
  p := nobody; p.tags[2] += 'c'; q := p; q := q; q := renamed(renamed(q, 'a '), 'not '); writeln(p.name, q.name, q.tags[2], nobody.tags[2]);
  new(box); box^ := q; box^.name[1] := 'N'; writeln(box^.name, q.name); dispose(box);
  while repeated('a', i mod 3) <> '' do inc(i); s := ''; writeln(i, pchar(s), length(pchar(t)), s = '', string(pchar('pq')))
end.
