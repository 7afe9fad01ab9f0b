{ test: no leaks; fpc differs: its build reads the string after it was freed }
{ A small const record is a copy, whose string outlives that of the original. }
{$mode objfpc}{$H+}
type TNamed = record name: string; number: longint end;
var original: TNamed; other: string;

procedure Show(const copied: TNamed);
begin
  original.name := '';
  original.number := 5;
  other := stringofchar('z', 20);
  writeln(copied.name, ' ', copied.number)
end;

begin
  original.name := stringofchar('a', 20);
  original.number := 1;
  Show(original)
end.
