{ test: no leaks; fpc differs: it reads freed memory here }
{ A call releases a string or an array that an earlier operand of the same operation refers to. Each
  operand keeps the value that it had at its turn: the output is fpc's under -dkeep, which holds on to every old value. }
{$mode objfpc}{$H+}{$modeswitch arrayoperators}
type TEntry = record name: string; a, b: Int64 end;
var
  s, x: string; list, other: array of string; entry: TEntry; entries: array of TEntry; numbers: array of LongInt;
  letter: Char = 'a';

{$ifdef keep}
var spare: array of record s, name: string; list: array of string; numbers: array of LongInt end;
{$endif}

function Fresh: string; begin Result := StringOfChar(letter, 5); Inc(letter) end;

{ Replaces every variable, and then uses their old blocks for something else. }
function Next: string;
var rubbish: array[1..8] of string; k: LongInt;
begin
  {$ifdef keep}
  SetLength(spare, Length(spare) + 1);
  spare[High(spare)].s := s; spare[High(spare)].name := entry.name;
  spare[High(spare)].list := list; spare[High(spare)].numbers := numbers;
  {$endif}
  letter := Chr(97 + (Ord(letter) - 97) mod 20);
  s := ''; entry.name := ''; list := nil; numbers := nil;
  for k := 1 to 8 do rubbish[k] := StringOfChar('?', 5);
  s := Fresh; entry.name := Fresh; list := [Fresh]; numbers := [7, 7];
  Result := Fresh;
end;

function NextEntry: TEntry; begin Result.name := Next end;
function NextNumber: LongInt; begin Next; Result := 1 end;
procedure Show(const texts: array of string); var t: string; begin for t in texts do write(t, ' '); writeln end;
procedure ShowAny(const v: array of const); begin writeln(string(v[0].VAnsiString), ' ', v[1].VPChar) end;
procedure ShowSeven(n, b, c, d, e, f: LongInt; const last: string); begin writeln(last) end;

procedure Run;
begin
  Next;
  other := [s, Next]; Show(other);
  Show([s, list[0], entry.name, Copy(s, 1, 2), Next]);
  ShowAny([s, PChar(entry.name), Next]);
  entries := [entry, NextEntry]; writeln(entries[0].name);
  writeln(s + '-' + Next);
  writeln(Next + Copy(s, 2, 3));
  writeln(Copy(s, 1, 2) + entry.name + Next);
  s := s + '-' + Next; writeln(s);
  entry.name := entry.name + Next + s; writeln(entry.name);
  writeln(Next > Copy(s, 1, 9));
  other := list + list + Copy(list, 0, NextNumber); Show(other);
  writeln(PChar(s)[NextNumber]);
  ShowSeven(NextNumber, 0, 0, 0, 0, 0, s);
  for x in list do writeln(x, ' ', Next);
  writeln(numbers[0] * 2 + NextNumber, ' ', numbers[NextNumber]);
  s := ''; x := ''; entry.name := ''; list := nil; other := nil; entries := nil; numbers := nil;
end;

begin Run end.
