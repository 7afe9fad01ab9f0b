{ test: flags --checks all; exit 204; fpc differs: it does not notice }
program UseAfterDispose;
var P, Q: ^Integer;
begin
  New(P);
  Q := P;
  Dispose(P);
  New(P);
  WriteLn(Q^);
end.
