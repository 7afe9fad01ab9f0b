type
  link = ^nod;
  node = record value: integer; next: ^node end;
var p: ^node; n: node;
begin
  new(n);
  p.value := 1;
  p^ := nil;
  p := 0;
  while p do
    p := p^.nxt
end.
