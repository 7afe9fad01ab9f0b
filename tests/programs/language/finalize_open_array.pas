{ As in fpc, these leave an open array's elements to the caller. }
{$mode objfpc}{$H+}
procedure P(var a: array of string);
begin
  finalize(a); writeln('[', a[0], a[1], ']');
  a[0] := copy('abc',1,2); finalize(a[0]);
  initialize(a); writeln('[', a[0], a[1], ']');
end;
var s: array[0..1] of string;
begin s[0] := 'a'; s[1] := 'b'; P(s) end.
