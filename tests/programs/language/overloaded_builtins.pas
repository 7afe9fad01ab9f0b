{ A routine declared `overload` adds to the built-in of its name. }
{$mode objfpc}
type
  TFraction = record
    Top, Bottom: Integer;
  end;

operator := (N: Int64): TFraction;
begin
  Result.Top := N;
  Result.Bottom := 1;
end;

function Abs(const F: TFraction): TFraction; overload;
begin
  Result.Top := Abs(F.Top);
  Result.Bottom := Abs(F.Bottom);
end;

var
  F: TFraction;
  I: Integer;
begin
  F := -3;
  I := -4;
  WriteLn(Abs(F).Top, ' ', Abs(I), ' ', Abs(-2.5):0:1, ' ', Abs(Abs(F).Top - 9));
  WriteLn(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(
    Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(Abs(I)))))))))))))))))))))))))))))))))))))))));
end.
