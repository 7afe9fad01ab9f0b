unit Tally;
interface
const Name = 'tally';
var Count: integer;
procedure Note;
implementation
uses Stack;
procedure Note; begin inc(Count, Depth) end;
begin
  writeln('tally starts')
end.
