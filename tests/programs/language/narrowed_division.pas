{ test: fpc differs: it divides in 32 bits when only 32 bits of the result are kept }
{ A quotient's low bits depend on all bits of its operands. }
var
  small, mask: word;
  divisor: int64;
  negative, ones: longint;
begin
  small := 0;
  divisor := 6;
  ones := -1;
  writeln(longint(((int64(small) + small) xor (-987235030769 div ((divisor and 1023) + 1))) and ones));
  negative := -160519042;
  mask := 8656;
  writeln(cardinal(((int64(ones) shr (divisor - 5)) and (int64(negative) mod 3)) and mask))
end.
