{ test: exit 216 }
program NilPointer;
type List = ^Cell; Cell = record Value: Integer; Next: List end;

function Total(L: List; Count: Integer): Integer;
begin
  if Count = 0 then
    Total := 0
  else
    Total := L^.Value + Total(L^.Next, Count - 1);
end;

var L: List;
begin
  New(L); L^.Value := 1; L^.Next := nil;
  WriteLn(Total(L, 1));
  WriteLn(Total(L, 2 + ParamCount));
end.
