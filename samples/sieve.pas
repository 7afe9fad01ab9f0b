{ The sieve of Eratosthenes: crosses out the multiples of each prime, and what remains is prime. }
program Sieve;

const
  Limit = 1000000;

var
  IsCrossedOut: array[2..Limit] of Boolean;
  N, Multiple, Count, Previous, WidestGap, GapEnd: LongInt;

begin
  N := 2;
  while N * N <= Limit do
  begin
    if not IsCrossedOut[N] then
    begin
      { Smaller multiples have a smaller factor, which has crossed them out already. }
      Multiple := N * N;
      while Multiple <= Limit do
      begin
        IsCrossedOut[Multiple] := True;
        Multiple := Multiple + N;
      end;
    end;
    N := N + 1;
  end;

  Count := 0;
  Previous := 2;
  WidestGap := 0;
  GapEnd := 2;
  for N := 2 to Limit do
    if not IsCrossedOut[N] then
    begin
      Count := Count + 1;
      if Count <= 15 then Write(N, ' ');
      if N - Previous > WidestGap then
      begin
        WidestGap := N - Previous;
        GapEnd := N;
      end;
      Previous := N;
    end;
  WriteLn('... ', Previous);
  WriteLn('There are ', Count, ' primes up to ', Limit, '.');
  WriteLn('The widest gap is from ', GapEnd - WidestGap, ' to ', GapEnd, '.');
end.
