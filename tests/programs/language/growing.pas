{ test: no leaks }
{ A string or array that is assigned its own concatenation grows where it is. Its block then seldom moves,
  which the counts show, and nothing that shares it or is part of it sees the change. }
{$mode objfpc}{$H+}{$modeswitch arrayoperators}
type
  TList = array of LongInt;
  PHolder = ^THolder;
  THolder = record text: string; list: TList end;
const Rounds = 3000;
var
  texts, names, kept: array of string; lists: array of TList; holder, same: PHolder; s, t: string; a, b: TList;
  i, one, moves: LongInt; last: Pointer;

function Index: LongInt; begin Result := 1 end;
function Piece: string; begin Result := Chr(97 + i mod 26) end;
procedure Extend(var target: string; var source: string); begin target := source + 'x' end;

procedure Watch(block: Pointer);
begin
  if block <> last then Inc(moves);
  last := block;
end;

procedure Report(const name: string; size: LongInt);
begin
  writeln(name, ' ', size, ' ', moves < Rounds div 3);
  moves := 0; texts[1] := ''; holder^.text := ''; holder^.list := nil; lists[1] := nil; s := ''; a := nil;
end;

procedure Show(const list: TList); var n: LongInt; begin for n in list do write(n, ' '); writeln end;

procedure Run;
begin
  SetLength(texts, 2); SetLength(lists, 2); New(holder); same := holder; one := 1;
  for i := 1 to Rounds do begin texts[High(texts)] := texts[High(texts)] + 'x'; Watch(Pointer(texts[1])) end;
  Report('element', Length(texts[1]));
  for i := 1 to Rounds do begin texts[one] := texts[2 - one] + Piece + ','; Watch(Pointer(texts[1])) end;
  Report('other index', Length(texts[1]));
  for i := 1 to Rounds do begin texts[Index] := texts[Index] + Piece; Watch(Pointer(texts[1])) end;
  Report('index by a call', Length(texts[1]));
  for i := 1 to Rounds do begin holder^.text := same^.text + 'x'; Watch(Pointer(holder^.text)) end;
  Report('pointer', Length(holder^.text));
  for i := 1 to Rounds do begin Extend(s, s); Watch(Pointer(s)) end;
  Report('parameter', Length(s));
  for i := 1 to Rounds do begin s := s + Piece + Piece; Watch(Pointer(s)) end;
  Report('calls', Length(s));
  for i := 1 to Rounds do begin a := a + [i]; Watch(Pointer(a)) end;
  Report('array', Length(a));
  for i := 1 to Rounds do begin Insert(i, holder^.list, Length(holder^.list)); Watch(Pointer(holder^.list)) end;
  Report('insert', Length(holder^.list));

  s := Piece + 'b'; t := s; s := s + 'c'; s := s + s + s; s := Copy(s, 2, 2) + s; s := s + Copy(s, 1, 1); writeln(s, ' ', t);
  texts[0] := Piece + '0'; texts[1] := Piece + '1'; texts[one] := texts[0] + texts[1]; texts[one] := texts[one - 1] + '-' + texts[1] + texts[1];
  writeln(texts[0], ' ', texts[1]);
  a := [1, 2]; b := a; a := a + [3]; a[0] := 9; Show(b); a := a + a + a; Show(a); a := [one] + a; Show(a);
  b := a; lists[0] := nil; a := a + lists[0]; a[0] := 0; Show(b);
  names := [Piece + 'n']; kept := names; names := names + [names[0], Piece]; names := [Piece] + names;
  for s in names do write(s, ' '); writeln(Length(kept));
  Dispose(holder); texts := nil; names := nil; kept := nil; lists := nil; s := ''; t := ''; a := nil; b := nil;
end;

begin Run end.
