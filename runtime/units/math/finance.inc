{ Annuities. Money that is paid out is negative, and each routine finds the missing one of five amounts. }

type
  TPaymentTime = (ptEndOfPeriod, ptStartOfPeriod);

function FutureValue(Rate: Float; Periods: LongInt; Instalment, Present: Float; When: TPaymentTime): Float;
function PresentValue(Rate: Float; Periods: LongInt; Instalment, Future: Float; When: TPaymentTime): Float;
function Payment(Rate: Float; Periods: LongInt; Present, Future: Float; When: TPaymentTime): Float;
function NumberOfPeriods(Rate, Instalment, Present, Future: Float; When: TPaymentTime): Float;
function InterestRate(Periods: LongInt; Instalment, Present, Future: Float; When: TPaymentTime): Float;
