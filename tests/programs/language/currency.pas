{ A currency keeps all its digits, and an expression is rounded only at its end. }
const
  Large = 1234567890123.4567; Next = Large + 0.0001; Half = Currency(0.5);
  Most: Currency = 922337203685477.5807; Debts: array[1..2] of Currency = (-Large, 900000000000000.5);
var
  a, b, least: Currency; d: Double; s: Single; i: LongInt; n: Int64; c: Comp; code: Word;

procedure Show(x: Currency); begin write(x:0:4, ' ') end;

begin
  Show(Large); Show(Next); Show(Most); Show(Debts[1]); Show(Debts[2]); Show(99999999999999.99); writeln;
  Show(Large * 2); Show(Large / 7); Show(Abs(-Large)); Show(Half * Half); Show(Half / 7); Show(1099511627776.0001); writeln;
  Show(0.00005); Show(0.00015); Show(0.00025); Show(1.00005); Show(1.23455); Show(1.23465); writeln;

  a := Large; b := 1.0001; d := 1.00005; s := 0.1; i := 7; n := 123456789012345;
  Show(a + b); Show(a - b); Show(a * b); Show(a / b); Show(a * i); Show(a / i); Show(i / b); writeln;
  Show(a + d); Show(a * d); Show(a / d); Show(d / b); Show(a + s); Show(a * s); writeln;
  Show(a * 0.1); Show(a * 1.00005); Show(a / 0.3); Show(a + 0.0001); Show(n + b); Show(n * b); Show(n / b); writeln;

  b := 1; least := 0.0001;
  Show(b / 3 * 3); Show(b / 3 + b / 3); Show(-(b / 3) * 3); Show(Abs(-b / 3) * 3); Show(least * least * 10000);
  Show(least * 0.5); Show(least * 1.5); Show(least * 2.5); Show(3 * least / 2); writeln;
  d := b / 3; write(d:0:10, ' '); d := least * least; write(d:0:10, ' '); d := b * 0.123456; writeln(d:0:10);

  d := 1.00004;
  writeln(a = Large, a = Next, a < Next, Most > 922337203685477.5806, b = d, b < d, b = 1.00004, b / 3 = 0.3333, b / 3 * 3 = b);
  a := 922337203685476.9999; writeln(Trunc(a), ' ', Round(a), ' ', Trunc(-a), ' ', Frac(a):0:4);
  a := 900000000000000.5001; writeln(Round(a), ' ', Round(-a), ' ', Round(Half), ' ', Round(b * 2.5), ' ', Trunc(b / 3 * 6));
  a := Large; d := a; c := a; writeln(d, ' ', c:0:0);
  s := 123456.7; Show(s); d := 123456789012345.67; Show(d); writeln;
  c := 1234567890123456789.0; writeln(Trunc(c), ' ', Trunc(1234567890123456789.0), ' ', Round(Large * 10000), ' ', Trunc(0.3 / 0.1));
  Val('922337203685477.5806', a, code); Show(a); readln(a, b); Show(a); Show(b); writeln;
end.
