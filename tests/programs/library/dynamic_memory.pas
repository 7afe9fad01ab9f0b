{ test: no leaks }
{ Strings and arrays that grow from a few bytes, through every size class, to a mapping of their own. }
{$mode objfpc}{$H+}
var S, Shared: string; A, B: array of LongInt; Names: array of string; I: LongInt; Sum: Int64;
begin
  S := '';
  for I := 1 to 6000000 do
  begin
    S := S + Chr(Ord('a') + I mod 26);
    if I = 5000000 then Shared := S;
  end;
  WriteLn(Length(S), ' ', Length(Shared), ' ', Copy(S, 4999998, 6), ' ', Pos('xyz', S, 5999950));
  Delete(S, 4, 5999990); Insert(S, S, 3); WriteLn(S);
  for I := 0 to 99999 do begin SetLength(A, I + 1); A[I] := I end;
  B := A;
  SetLength(A, 3000000); SetLength(A, 10); SetLength(A, 2000);
  Sum := 0;
  for I in A do Inc(Sum, I);
  WriteLn(Sum, ' ', B[99999]);
  Names := ['a', 'b', 'c'];
  for I := 0 to 2 do Names[I] := Names[I] + Names[I];
  Insert(Copy(Names), Names, 1); Delete(Names, 4, 9);
  for S in Copy(Names, -1, 9) do Write(S, ' ');
  WriteLn;
end.
