{ Which real type a number goes to, whatever the order of the overloads. }
uses Math;

procedure SingleFirst(x: single); begin write('single ') end;
procedure SingleFirst(x: double); begin write('double ') end;
procedure DoubleFirst(x: double); begin writeln('double') end;
procedure DoubleFirst(x: single); begin writeln('single') end;

var i: longint; price, other: currency; count: comp;
begin
  i := 1; price := 1234567.89; other := 1234567.88; count := 3;
  SingleFirst(i); DoubleFirst(i);
  SingleFirst(price); DoubleFirst(price);
  SingleFirst(count); DoubleFirst(count);
  writeln(Max(price, other):0:2, ' ', Min(price, other):0:2)
end.
