{ What instalments of 1 come to in the end. }
function Accumulated(Rate: Float; Periods: LongInt; When: TPaymentTime): Float;
begin
  if Rate = 0 then Result := Periods
  else Result := (IntPower(1 + Rate, Periods) - 1) / Rate * (1 + Rate * Ord(When));
end;

function FutureValue(Rate: Float; Periods: LongInt; Instalment, Present: Float; When: TPaymentTime): Float;
begin
  Result := -(Present * IntPower(1 + Rate, Periods) + Instalment * Accumulated(Rate, Periods, When));
end;

function PresentValue(Rate: Float; Periods: LongInt; Instalment, Future: Float; When: TPaymentTime): Float;
begin
  Result := -(Future + Instalment * Accumulated(Rate, Periods, When)) / IntPower(1 + Rate, Periods);
end;

function Payment(Rate: Float; Periods: LongInt; Present, Future: Float; When: TPaymentTime): Float;
begin
  Result := -(Future + Present * IntPower(1 + Rate, Periods)) / Accumulated(Rate, Periods, When);
end;

function NumberOfPeriods(Rate, Instalment, Present, Future: Float; When: TPaymentTime): Float;
var
  Growth: Float;
begin
  if Rate = 0 then Exit(-(Present + Future) / Instalment);
  Instalment := Instalment * (1 + Rate * Ord(When));
  if Instalment + Present * Rate = 0 then Exit(Infinity);
  Growth := (Instalment - Future * Rate) / (Instalment + Present * Rate);
  if Growth <= 0 then Result := Infinity else Result := Ln(Growth) / Ln(1 + Rate);
end;

{ By Newton's method, from five per cent. }
function InterestRate(Periods: LongInt; Instalment, Present, Future: Float; When: TPaymentTime): Float;
const
  Nudge = 1e-7;
var
  Reached, Step: Float;
  Turn: LongInt;
begin
  Result := 0.05;
  for Turn := 1 to 200 do
  begin
    Reached := FutureValue(Result, Periods, Instalment, Present, When);
    Step := (Future - Reached) * Nudge / (FutureValue(Result + Nudge, Periods, Instalment, Present, When) - Reached);
    Result := Result + Step;
    if Abs(Step) < 1e-13 then Exit;
  end;
end;
