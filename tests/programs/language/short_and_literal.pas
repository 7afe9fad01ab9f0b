{ Which sums with a short string are cut at 255 characters. Under $H+ a literal is an ansistring. }
const Named = 'literal';
var
  s, t: shortstring;
  long: ansistring;
  c: char;
  few: array[1..100] of char;
  many: array[1..300] of char;

procedure Kind(const x: shortstring); overload; begin write('short ') end;
procedure Kind(const x: ansistring); overload; begin write('long ') end;

begin
  s := stringofchar('a', 255); t := s; c := 'c';
  fillchar(few, sizeof(few), 'b'); fillchar(many, sizeof(many), 'b');
  writeln(length(s + 'lit'), ' ', length('lit' + s), ' ', s + 'ab' = s);
{$H+}
  writeln(length(s + 'lit'), ' ', length('lit' + s), ' ', s + 'ab' = s, ' ', length(s + Named));
  writeln(length(s + t), ' ', length(s + 'x'), ' ', length(c + s), ' ', length(s + few), ' ', length(s + many));
  writeln(length(s + t + 'ab'), ' ', length('ab' + s + t), ' ', length(s + '' + t), ' ', length(concat(s, 'ab')));
  long := s + 'lit'; t := s + 'lit';
  writeln(length(long), ' ', length(t));
  t := 'ab'; t := t + 'cd'; t := 'xy' + t + 'ef';
  writeln(t);
  Kind(s + 'lit'); Kind(s + t); Kind(s + c); Kind(s + few);
  writeln
end.
