{ test: no leaks }
{ Pointers, the heap, addresses and casts of variables. }
type
  link = ^cell;
  cell = record value: integer; next: link end;
  halves = record low, high: word end;
var
  head, p: link; i: integer; a: array[0..4] of longint; q, r: ^longint; pp: ^link; raw: pointer;
  whole: longint; parts: halves absolute whole; text_: pchar;
const start: ^longint = @a[2];
begin
  head := nil;
  for i := 1 to 4 do begin new(p); p^.value := i; p^.next := head; head := p end;
  pp := @head; pp^^.next^.value := 30;
  while assigned(head) do begin write(head^.value, ' '); p := head; head := head^.next; dispose(p) end; writeln(head = nil);
  for i := 0 to 4 do a[i] := i * i;
  q := @a[1]; r := q + 2; inc(q); writeln(q^, r^, q[2], (r - 1)^, r - q, start^, ' ', q < r);
  getmem(raw, 8); pint64(raw)^ := -2; writeln(pbyte(raw)^, ' ', pbyte(raw + 1)^); freemem(raw);
  whole := $00020001; halves(whole).low := 7; inc(parts.high); writeln(whole, ' ', parts.low);
  text_ := 'hello'; writeln(text_, text_[1], text_ + 3, length(text_));
end.
