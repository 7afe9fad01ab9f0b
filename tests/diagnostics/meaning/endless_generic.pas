{$mode delphi}
type TPair<A, B> = record First: ^A; Second: ^B end;
procedure Grow<T>(N: Integer);
begin
  if N > 0 then Grow<TPair<T, T>>(N - 1);
  if N > 1 then Grow<TArray<T>>(N - 2)
end;
begin
  Grow<Byte>(3)
end.
