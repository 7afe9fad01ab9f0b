progam misspelt;
var a, b, i: integer;
begn
  if a > b tehn
  begin
    a := b;
  edn;
  repaet
    a := a - 1
  untill a = 0
end.
