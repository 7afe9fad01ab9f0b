{ A vector loop must see the first of two stores to an element that it also reads at a fixed place,
  even if the second puts the old value back. }
{$mode objfpc}
var
  A, B: array[0..199] of LongWord;
  I: Integer;

function Gather(P, Q: PLongWord; At, Last: Int64): LongWord;
var I: Int64;
begin
  Result := 0;
  for I := 0 to Last do
  begin
    P[I] := Q[I];
    Result := Result or P[At];
    P[I] := 0
  end
end;

begin
  for I := 0 to 199 do B[I] := I + 1;
  for I := 1 to 20 do Write(Gather(@A[0], @B[0], 7 * I + ParamCount, 199), ' ');
  WriteLn
end.
