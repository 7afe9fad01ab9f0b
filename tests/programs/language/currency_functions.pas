{ Int and sqr keep all the digits of a currency, which a double lacks. }
var c: currency;
begin
  c := 922337203685476.9999;
  writeln(int(c):0:0, ' ', int(-c):0:0);
  c := 12345678.9012;
  c := sqr(c);
  writeln(c:0:4);
  c := 0.0123;
  c := sqr(c) * 1000;
  writeln(c:0:4, ' ', int(2.75):0:1, ' ', int(7):0:1)
end.
