{ test: no leaks }
type PNode = ^TNode; TNode = record next: PNode end;
var p: PNode; n: ^LongInt;
begin
  p := nil; Dispose(p); n := nil; Dispose(n);
  New(p); p^.next := nil; Dispose(p^.next); Dispose(p);
  writeln('passed');
end.
