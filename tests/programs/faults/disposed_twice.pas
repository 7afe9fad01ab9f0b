{ test: flags --checks all; exit 204; fpc differs: it does not notice }
program DisposedTwice;
var P, Q: ^Integer;
begin
  New(P);
  Q := P;
  Dispose(P);
  Dispose(Q);
end.
