{ test: exit 208 }
{ Counting digits by a quotient of logarithms works at exact powers too. }
var
  Base, Exponent: LongInt;
  Power: Int64;
  Quotient: Real;
begin
  for Base := 2 to 10 do
  begin
    Power := 1;
    for Exponent := 1 to 12 do
    begin
      Power := Power * Base;
      Quotient := Ln(Power) / Ln(Base);
      Write(Trunc(Quotient):3, Trunc(Ln(Power - 1) / Ln(Base)):3);
    end;
    WriteLn;
  end;
  WriteLn(Trunc(Ln(1000) / Ln(10)), Ln(0.5) / Ln(4):8:4);
  Flush(Output);
  Base := 1 + ParamCount;
  WriteLn(Ln(8) / Ln(Base));
end.
