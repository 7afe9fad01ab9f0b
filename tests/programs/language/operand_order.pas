{ Each function prints its argument and changes every variable, so a line shows the order of the calls
  and when each variable was read. }
{$mode objfpc}{$H+}{$modeswitch arrayoperators}
type
  TNote = (n0, n1, n2, n3, n4, n5, n6, n7);
  TNotes = set of TNote; TBytes = set of Byte; TList = array of LongInt;
  TPoint = record x, y: LongInt end; TBox = record x, y, z, w, v: LongInt end;
  TCounter = class procedure Two(x, y: LongInt); end;
var
  counter: TCounter; money: Currency; actions: array[0..7] of procedure(x, y, z: LongInt);
  calls, i, small: LongInt; b: Byte; q, large: Int64; d: Double; c: Char; s, long: string; z: ShortString;
  note: TNote; notes: TNotes; bytes: TBytes; point: TPoint; box: TBox; list, other: TList;
  table: array[0..7] of LongInt; texts: array[0..7] of string; flags: array[0..7] of Boolean;

procedure Fill;
var k: LongInt;
begin
  i := calls; b := calls; q := calls; d := calls; money := calls; c := Chr(97 + calls); z := Chr(48 + calls);
  s := Copy('ABCDEFGH', calls + 1, 2); note := TNote(calls); notes := [note]; bytes := [calls];
  point.x := calls; box.x := calls; list := [calls];
  for k := 0 to 7 do table[k] := 100 * calls + 10 * k;
end;

procedure Next;
var k: LongInt;
begin
  writeln; calls := 0; Fill;
  for k := 0 to 7 do begin texts[k] := ''; flags[k] := false end;
end;

function F(name: LongInt): LongInt; begin write('<', name, '>'); Inc(calls); Fill; Result := calls end;
function FD(name: LongInt): Double; begin Result := F(name) end;
function FC(name: LongInt): Char; begin F(name); Result := c end;
function FS(name: LongInt): string; begin F(name); Result := s end;
function FZ(name: LongInt): ShortString; begin F(name); Result := z end;
function FN(name: LongInt): TNote; begin F(name); Result := note end;
function FNotes(name: LongInt): TNotes; begin F(name); Result := notes end;
function FBytes(name: LongInt): TBytes; begin F(name); Result := bytes end;
function FList(name: LongInt): TList; begin F(name); Result := list end;
function F7(a1, a2, a3, a4, a5, a6, name: LongInt): LongInt; begin Result := F(name) end;
function FCounter(name: LongInt): TCounter; begin F(name); Result := counter end;

procedure TCounter.Two(x, y: LongInt); begin write(x, ' ', y) end;
procedure Three(x, y, z: LongInt); begin write(x, ' ', y, ' ', z) end;
procedure Eight(a1, a2, a3, a4, a5, a6, a7, a8: LongInt); begin write(a1, a6, a7, a8) end;
procedure Records(const p: TPoint; n: LongInt; b: TBox); begin write(p.x, n, b.x) end;
procedure ByName(n: LongInt; var v: LongInt); begin write(n, ' ', v) end;
procedure Numbers(const v: array of LongInt; n: LongInt); var k: LongInt; begin for k in v do write(k, ' '); write(n) end;
procedure Members(const v: TBytes); var k: Byte; begin for k in v do write(k, ' ') end;

begin
  Next; small := i + F(1); write(small);
  Next; large := i + F(1); write(large);
  Next; large := q - F(1); write(large);
  Next; small := b + F(1); write(small);
  Next; small := table[i] + F(1); write(small);
  Next; small := F(1) - F(2) * F(3); write(small);
  Next; large := q shl F(1) + q div F(2); write(large);
  Next; write(i = F(1), b = F(2), q = F(3), c = FC(4));
  Next; write(FD(1) - FD(2):0:1);
  Next; write(FD(1) - 2 * FD(2):0:1);
  Next; write(d + FD(1):0:1, ' ', d * 2 + FD(2):0:1, ' ', Sqr(d) + FD(3):0:1, ' ', Sin(d) + FD(4):0:1);
  Next; write(d * 0.1 + FD(1):0:1, ' ', i + FD(2):0:1, ' ', FD(3) < FD(4) + 1);

  Next; write(FS(1) + FS(2), ' ', FC(3) + FC(4));
  Next; write(FS(1) + FS(2) + FS(3));
  Next; write(s + FS(1), ' ', s + FS(2) + s, ' ', FS(3) + c, ' ', FS(4) + Copy(s, 1, 1));
  Next; write(z + FZ(1), ' ', z + c + FZ(2), ' ', c + FC(3) + FS(4));
  Next; write(FS(1) < FS(2), s = FS(3), s + s + FS(4) < FS(5), Copy(FS(6), 1, F(7)));
  Next; s := s + FS(1); write(s, ' '); s := FS(2) + s; write(s);

  Next; Members(FBytes(1) - FBytes(2)); Members([F(3), b, F(4)]); Members([F(5)..F(6) + 1]);
  Next; write(FNotes(1) <= FNotes(2), FBytes(3) <= FBytes(4), FBytes(5) >= FBytes(6));
  Next; write(note in FNotes(1), F(2) in FBytes(3), note in [FN(4), FN(5)]);
  Next; other := FList(1) + FList(2); Numbers(other, 0); other := list + FList(3) + list; Numbers(other, 0);

  Next; table[i] := F(1); write(table[0], ' ', table[1]);
  Next; table[F(1)] := F(2); write(table[1], ' ', table[2]);
  Next; table[F(1)] := i; write(table[1]);
  Next; table[-(-i)] := F(1); write(table[0], ' ', table[1]);
  Next; flags[i] := F(1) > 0; write(flags[0], flags[1]);
  Next; texts[F(1)] := FS(2); write(texts[1], '|', texts[2]);
  Next; texts[F(1)] := s; write(texts[1]);
  Next; Inc(b, F(1)); write(b); Inc(table[F(2)], F(3));

  Next; Three(F(1), i, F(2));
  Next; Three(F(1), -i, i + 1);
  Next; Three(F(1), F7(0, 0, 0, 0, 0, 0, 2), F(3));
  Next; Eight(F(1), 0, 0, 0, 0, i, i, F(2));
  Next; Records(point, F(1), box);
  Next; ByName(F(1), table[i]); ByName(i, table[F(2)]);
  Next; Numbers([i, F(1), i], F(2)); Numbers(FList(3), F(4));
  Next; FCounter(1).Two(F(2), i);
  Next; actions[2] := @Three; actions[F(1)](F(2), i, 0);
  Next; write(money * FD(1):0:1, ' ', money + F(2):0:1);
  Next; write(FD(1):F(2):F(3));
  writeln;
end.
