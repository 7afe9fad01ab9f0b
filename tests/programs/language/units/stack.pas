unit Stack;
interface
const Name = 'stack';
procedure Push(n: integer);
function Pop: integer;
function Depth: integer;
implementation
uses Tally;
var items: array[1..9] of integer; top: integer;
procedure Push(n: integer); begin inc(top); items[top] := n; Note end;
function Pop: integer; begin Pop := items[top]; dec(top) end;
function Depth: integer; begin Depth := top end;
initialization
  writeln('stack starts')
finalization
  writeln('stack ends')
end.
