{ Truth values other than 0 and 1. }
{$mode objfpc}
var
  a, b, yes, copy: Boolean; small: ByteBool; middle: WordBool; large, other: LongBool;
  flags: array[0..7] of Boolean; counts: array[Boolean] of LongInt; truths: set of Boolean;
  k, n: LongInt; two: Byte; huge: Int64; s: string;

procedure Take(x: Boolean); begin write(Ord(x), ' ') end;
procedure TakeAny(const x: array of const); begin writeln(x[0].VBoolean) end;

begin
  FillChar(flags, SizeOf(flags), 255);
  n := 0;
  for k := 0 to 7 do if flags[k] = true then Inc(n);
  writeln(n, ' ', flags[0] <> true, ' ', flags[0] = false, ' ', true = flags[0], ' ', not flags[0]);

  Byte(a) := 2; Byte(b) := 4; yes := true;
  writeln(a = b, a <> b, a = yes, a < b, a > yes, a >= b, a > false, a <= true);
  writeln(a and b, a or b, a xor b, a xor yes, a xor true, false xor a);
  writeln(Ord(a), Ord(not a), Ord(a xor b), Ord(a = true), Ord(a = false), LongInt(a));
  {$B+} writeln(a and b, a or b, a = true); {$B-}
  case a of true: write('true '); false: write('false '); else write('neither ') end;
  case a of false: writeln('false') else writeln('other') end;

  k := 256; two := 2; huge := Int64(1) shl 32;
  writeln(Boolean(k), ByteBool(k), WordBool(k), LongBool(k), LongBool(huge), LongBool(two));
  writeln(Ord(Boolean(two + 1)), ' ', Ord(Boolean(k + 3)), ' ', Ord(LongBool(two)), ' ', Ord(WordBool(k)));
  writeln(Ord(Boolean(2)), Boolean(256), LongBool(256), Boolean(2) = true, not Boolean(2));

  large := LongBool(k); other := LongBool(k + 3); middle := WordBool(2 * k); small := ByteBool(two);
  writeln(large = other, large <> other, large = yes, large = true, large = middle, small = yes);
  writeln(large < other, large > yes, not large, large and other, large or small, large:6);
  if large then write('taken ');
  copy := large; Take(copy); Take(small); Take(Boolean(large)); Take(Boolean(small)); Take(a);
  small := large; middle := a; writeln(small, middle);
  case large of true: writeln('true'); false: writeln('false'); else writeln('neither') end;
  counts[false] := 10; counts[true] := 11; truths := [true];
  writeln(counts[large], ' ', counts[other], ' ', large in truths);
  Str(large, s); writeln(s);
  for copy := false to large do write(copy);
  writeln;
  FillChar(large, SizeOf(large), 255); FillChar(small, 1, 255);
  writeln(Ord(large), ' ', Int64(large), ' ', Ord(small), ' ', Word(small));
  TakeAny([large]);
end.
