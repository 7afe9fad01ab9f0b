{ Widths, signedness and wrapping of integer arithmetic. }
var
  s8: shortint; u8, v8: byte; i: integer; w: word; l: longint; c, d: cardinal; x: int64; q: qword;
  r: 10..20;
begin
  writeln(sizeof(s8), sizeof(u8), sizeof(i), sizeof(w), sizeof(l), sizeof(c), sizeof(x), sizeof(q), sizeof(r));
  writeln(low(s8), ' ', high(u8), ' ', maxint, ' ', low(l), ' ', high(c), ' ', low(x), ' ', high(q), ' ', low(r));
  i := 200; writeln(i * i); i := i * i; writeln(i);
  u8 := 250; inc(u8, 10); s8 := -128; dec(s8); writeln(u8, ' ', s8);
  c := 1; d := 2; writeln(c - d, ' ', c + d - 4, ' ', c * d);
  c := 4000000000; writeln(c * c, ' ', c div 7, ' ', c mod 7, ' ', c > -1);
  l := 100000; writeln(sqr(l), ' ', l * l, ' ', abs(-l));
  l := -7; writeln(l div 2, ' ', l mod 3, ' ', 7 mod l, ' ', -l mod -3, ' ', l div -1);
  q := high(qword); x := -1; writeln(q div 10, ' ', q mod 10, ' ', q > 0, ' ', q = x, ' ', q shr 60, ' ', q / 2 > 9e18);
  i := -8; l := 31; writeln(i shr 1, ' ', 1 shl l, ' ', int64(1) shl l, ' ', 1 shl 40, ' ', x shr 1, ' ', l shl 33);
  u8 := 15; v8 := 60; w := 1; writeln(not u8, ' ', not w, ' ', not i, ' ', u8 and v8, ' ', u8 or v8, ' ', u8 xor v8, ' ', not 5);
  writeln($FF, ' ', $FFFFFFFF, ' ', $FFFFFFFFFFFFFFFF, ' ', %101, ' ', &17);
  l := 70000; writeln(byte(l), ' ', word(l), ' ', shortint(l + 100), ' ', cardinal(i), ' ', qword(i));
  writeln(odd(i), ' ', odd(-3), ' ', succ(i), ' ', pred(w), ' ', ord(true), ' ', lo(l), ' ', hi(l));
  i := 5; i += 3; i *= 2; i -= 1; writeln(i, ' ', 2 + 3 * 4 - 10 div 3, ' ', -i:6, i:1, i:-3);
end.
