{ test: flags --checks all; exit 201 }
program Subrange;
var B: Byte; N: Integer;
begin
  N := 400 + ParamCount;
  B := N;
  WriteLn(B);
end.
