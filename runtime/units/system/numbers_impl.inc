function RandomReal(var Seed: Cardinal): Double; external name 'rt_random_real'; writes;
function RandomLongInt(var Seed: Cardinal; Limit: Int64): LongInt; external name 'rt_random_longint'; writes;
function RandomInt64(var Seed: Cardinal; Limit: Int64): Int64; external name 'rt_random_int64'; writes;

function WholePart(X: Double): Double; external name 'rt_whole_part'; pure;

function Int(X: Double): Extended; begin Result := WholePart(X) end;
function Frac(X: Extended): Extended; begin Result := X - Int(X) end;
function Frac(X: Double): Extended; begin Result := X - WholePart(X) end;

{ A Real48 has its exponent plus 129, or 0 for zero, then 39 bits after the leading 1, and then its sign. }
function Real2Double(const X: Real48): Double;
var
  Bits: QWord;
begin
  Bits := PLongWord(@X)^ or QWord(PWord(@X)[2]) shl 32;
  if Byte(Bits) = 0 then Exit(0);
  Bits := Bits shr 47 shl 63 or (Bits and 255 + (1023 - 129)) shl 52 or Bits shr 8 shl 25 shr 12;
  Result := PDouble(@Bits)^;
end;

function DoubleToReal48(X: Double): Real48;
var
  Bits: QWord;
  Exponent: Int64;
begin
  Bits := (PQWord(@X)^ shl 1 shr 1 + 1 shl 12) shr 13;
  Exponent := Int64(Bits shr 39) - (1023 - 129);
  if Exponent > 255 then Fault(205, 'real overflow: the result is too large');
  if Exponent < 1 then Bits := 0 else Bits := PQWord(@X)^ shr 63 shl 47 or Bits shl 25 shr 17 or QWord(Exponent);
  PLongWord(@Result)^ := LongWord(Bits);
  PWord(@Result)[2] := Word(Bits shr 32);
end;

procedure Randomize;
var
  Time: TClockTime;
begin
  Time := ReadClock(WallClock);
  RandSeed := Cardinal(Time.Seconds xor Time.Nanoseconds);
end;

function Random: Extended;
begin
  Result := RandomReal(RandSeed);
end;

function Random(Limit: LongInt): LongInt;
begin
  Result := RandomLongInt(RandSeed, Limit);
end;

function Random(Limit: Int64): Int64;
begin
  Result := RandomInt64(RandSeed, Limit);
end;

function ReverseBytes(X: QWord): QWord; external name 'rt_reverse_bytes'; pure;

function Lo(X: Byte): Byte; begin Result := X and 15 end;
function Hi(X: Byte): Byte; begin Result := X shr 4 end;
function Lo(X: Word): Byte; begin Result := Byte(X) end;
function Hi(X: Word): Byte; begin Result := Byte(X shr 8) end;
function Swap(X: Word): Word; begin Result := Word((X shl 8) or Hi(X)) end;
function Lo(X: SmallInt): Byte; begin Result := Byte(X) end;
function Hi(X: SmallInt): Byte; begin Result := Byte(X shr 8) end;
function Swap(X: SmallInt): SmallInt; begin Result := SmallInt((X shl 8) or Hi(X)) end;
function Lo(X: LongWord): Word; begin Result := Word(X) end;
function Hi(X: LongWord): Word; begin Result := Word(X shr 16) end;
function Swap(X: LongWord): LongWord; begin Result := LongWord((X shl 16) or Hi(X)) end;
function Lo(X: LongInt): Word; begin Result := Word(X) end;
function Hi(X: LongInt): Word; begin Result := Word(X shr 16) end;
function Swap(X: LongInt): LongInt; begin Result := LongInt((X shl 16) or Hi(X)) end;
function Lo(X: QWord): LongWord; begin Result := LongWord(X) end;
function Hi(X: QWord): LongWord; begin Result := LongWord(X shr 32) end;
function Swap(X: QWord): QWord; begin Result := QWord((X shl 32) or Hi(X)) end;
function Lo(X: Int64): LongWord; begin Result := LongWord(X) end;
function Hi(X: Int64): LongWord; begin Result := LongWord(X shr 32) end;
function Swap(X: Int64): Int64; begin Result := Int64((X shl 32) or Hi(X)) end;

function SwapEndian(X: Word): Word; begin Result := Word(ReverseBytes(QWord(X)) shr 48) end;
function SwapEndian(X: SmallInt): SmallInt; begin Result := SmallInt(ReverseBytes(QWord(X)) shr 48) end;
function SwapEndian(X: LongWord): LongWord; begin Result := LongWord(ReverseBytes(QWord(X)) shr 32) end;
function SwapEndian(X: LongInt): LongInt; begin Result := LongInt(ReverseBytes(QWord(X)) shr 32) end;
function SwapEndian(X: QWord): QWord; begin Result := QWord(ReverseBytes(QWord(X))) end;
function SwapEndian(X: Int64): Int64; begin Result := Int64(ReverseBytes(QWord(X))) end;

function RolByte(X: Byte; Count: Byte): Byte; begin Result := Byte((X shl (Count and 7)) or (X shr (-Count and 7))) end;
function RorByte(X: Byte; Count: Byte): Byte; begin Result := RolByte(X, Byte(-Count)) end;

function RolWord(X: Word; Count: Byte): Word;
begin
  Result := Word((X shl (Count and 15)) or (X shr (-Count and 15)));
end;

function RorWord(X: Word; Count: Byte): Word; begin Result := RolWord(X, Byte(-Count)) end;

function RolDWord(X: DWord; Count: Byte): DWord;
begin
  Result := DWord((X shl (Count and 31)) or (X shr (-Count and 31)));
end;

function RorDWord(X: DWord; Count: Byte): DWord; begin Result := RolDWord(X, Byte(-Count)) end;

function RolQWord(X: QWord; Count: Byte): QWord;
begin
  Result := QWord((X shl (Count and 63)) or (X shr (-Count and 63)));
end;

function RorQWord(X: QWord; Count: Byte): QWord; begin Result := RolQWord(X, Byte(-Count)) end;
function SarShortInt(X: ShortInt; Count: Byte): ShortInt; begin Result := SarInt64(X, Count and 7) end;
function SarSmallInt(X: SmallInt; Count: Byte): SmallInt; begin Result := SarInt64(X, Count and 15) end;
function SarLongInt(X: LongInt; Count: Byte): LongInt; begin Result := SarInt64(X, Count and 31) end;

function NtoBE(X: Word): Word; begin Result := SwapEndian(X) end;
function NtoBE(X: SmallInt): SmallInt; begin Result := SwapEndian(X) end;
function NtoBE(X: LongWord): LongWord; begin Result := SwapEndian(X) end;
function NtoBE(X: LongInt): LongInt; begin Result := SwapEndian(X) end;
function NtoBE(X: QWord): QWord; begin Result := SwapEndian(X) end;
function NtoBE(X: Int64): Int64; begin Result := SwapEndian(X) end;
function BEtoN(X: Word): Word; begin Result := SwapEndian(X) end;
function BEtoN(X: SmallInt): SmallInt; begin Result := SwapEndian(X) end;
function BEtoN(X: LongWord): LongWord; begin Result := SwapEndian(X) end;
function BEtoN(X: LongInt): LongInt; begin Result := SwapEndian(X) end;
function BEtoN(X: QWord): QWord; begin Result := SwapEndian(X) end;
function BEtoN(X: Int64): Int64; begin Result := SwapEndian(X) end;
function NtoLE(X: Word): Word; begin Result := X end;
function NtoLE(X: SmallInt): SmallInt; begin Result := X end;
function NtoLE(X: LongWord): LongWord; begin Result := X end;
function NtoLE(X: LongInt): LongInt; begin Result := X end;
function NtoLE(X: QWord): QWord; begin Result := X end;
function NtoLE(X: Int64): Int64; begin Result := X end;
function LEtoN(X: Word): Word; begin Result := X end;
function LEtoN(X: SmallInt): SmallInt; begin Result := X end;
function LEtoN(X: LongWord): LongWord; begin Result := X end;
function LEtoN(X: LongInt): LongInt; begin Result := X end;
function LEtoN(X: QWord): QWord; begin Result := X end;
function LEtoN(X: Int64): Int64; begin Result := X end;
