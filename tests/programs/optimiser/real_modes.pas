{ A real operation runs under the mask and the rounding mode that hold where it is written. }
{$mode objfpc}
uses SysUtils, Math;
const
  Usual = [exUnderflow, exPrecision, exDenormalized];
var
  zero, one, three, nothing: double;

procedure Show(x: double);
var bits: int64 absolute x;
begin
  writeln(IntToHex(bits, 16))
end;

function Third(x: double): double;
var y: double;
begin
  y := 3;
  result := x / y
end;

procedure Rounding(mode: TFPURoundingMode);
begin
  SetRoundMode(mode)
end;

procedure Compare;
var old: TFPUExceptionMask; isLess: boolean;
begin
  old := SetExceptionMask(Usual + [exInvalidOp]);
  nothing := zero / zero;
  isLess := nothing < one;
  ClearExceptions(false);
  SetExceptionMask(old);
  if isLess then writeln('compared') else writeln('compared')
end;

var
  mode: TFPURoundingMode;
  sums: array[TFPURoundingMode] of double;
  half: double;
begin
  zero := paramcount;
  one := zero + 1;
  three := one + 2;
  SetExceptionMask(Usual + [exZeroDivide]);
  writeln(one / zero);
  ClearExceptions(false);
  SetExceptionMask(Usual);
  try writeln(one / zero) except writeln('trap') end;
  Compare;

  Show(Third(1));
  Rounding(rmUp);
  Show(Third(1));
  half := 2.5;
  writeln(round(half));
  for mode := rmNearest to rmTruncate do
  begin
    Rounding(mode);
    sums[mode] := -one / three
  end;
  for mode := rmNearest to rmTruncate do Show(sums[mode])
end.
