{ test: no leaks }
{ The caller empties an `out` argument of any managed kind, before it evaluates the others. }
{$mode objfpc}{$H+}
type
  TEntry = record name: string; number: LongInt end;
  TNames = array of string;
  TPair = array[0..1] of string;

procedure Texts(out x: array of string); var s: string; begin for s in x do write('[', s, ']'); writeln end;
procedure Entries(out x: array of TEntry); begin writeln('[', x[0].name, x[0].number, ']') end;
procedure Lists(out x: array of TNames); begin writeln(Length(x[0])) end;
procedure Whole(out x: TEntry; out y: TNames; out z: TPair); begin writeln(x.name, x.number, Length(y), z[1]) end;
procedure Untyped(out x); begin writeln('[', string(x), ']') end;
procedure Later(y: string; out x: string); begin writeln(Length(y), Length(x)) end;
procedure Onward(var x: array of string); begin Texts(x) end;

function Fresh(c: Char): string; begin Result := StringOfChar(c, 3) end;

procedure Run;
var names: TNames; pair: TPair; table: array[1..2] of TEntry; rows: array of TNames; s: string;
begin
  Texts(names);
  names := [Fresh('a'), Fresh('b')]; Texts(names);
  names := [Fresh('a'), Fresh('b'), Fresh('c'), Fresh('d')]; Texts(names[1..2]); writeln(names[0], names[1], names[3]);
  pair[1] := Fresh('p'); Onward(pair);
  s := Fresh('s'); Texts(s);
  table[1].name := Fresh('n'); table[1].number := 5; Entries(table);
  SetLength(rows, 2, 3); Lists(rows);
  table[1].name := Fresh('n'); pair[1] := Fresh('p'); Whole(table[1], names, pair);
  s := Fresh('s'); Untyped(s);
  s := Fresh('s'); Later(s, s);
end;

begin Run end.
