{ test: exit 216 }
type PNode = ^TNode; TNode = record value: integer; next: PNode end;
var first, other: PNode;
begin
  new(first); new(other);
  first^.next := nil; other^.value := 1;
  if ParamCount > 0 then first^.next := other;
  writeln('before');
  other^.value := first^.next^.value;
  writeln(other^.value)
end.
