{ Mathematics, random numbers, and the bits of an integer. }

var
  RandSeed: Cardinal;

function Sin(X: Extended): Extended; external name 'rt_sin'; pure;
function Cos(X: Extended): Extended; external name 'rt_cos'; pure;
function ArcTan(X: Extended): Extended; external name 'rt_arctan'; pure;
{ These two can fail, so they must not be moved before the test that guards them. }
function Exp(X: Extended): Extended; external name 'rt_exp'; reads;
function Ln(X: Extended): Extended; external name 'rt_ln'; reads;
function Int(X: Extended): Extended; external name 'rt_extended_whole_part'; pure;
function Int(X: Double): Extended; inline;
function Frac(X: Extended): Extended; inline;
function Frac(X: Double): Extended; inline;
function Real2Double(const X: Real48): Double;
{ The processor's registers for the rounding and the traps of reals. Math has names for their bits. }
function GetMXCSR: DWord; external name 'rt_real_control'; outputs;
procedure SetMXCSR(Control: DWord); external name 'rt_set_real_control'; controls;
function Get8087CW: Word; external name 'rt_x87_control'; outputs;
procedure Set8087CW(Control: Word); external name 'rt_set_x87_control'; controls;

procedure Randomize;
function Random: Extended; inline;
function Random(Limit: LongInt): LongInt;
function Random(Limit: Int64): Int64;

{ The halves of an integer, and the integer with its halves exchanged. }
function Lo(X: Byte): Byte;
function Hi(X: Byte): Byte;
function Lo(X: Word): Byte;
function Hi(X: Word): Byte;
function Swap(X: Word): Word;
function Lo(X: SmallInt): Byte;
function Hi(X: SmallInt): Byte;
function Swap(X: SmallInt): SmallInt;
function Lo(X: LongWord): Word;
function Hi(X: LongWord): Word;
function Swap(X: LongWord): LongWord;
function Lo(X: LongInt): Word;
function Hi(X: LongInt): Word;
function Swap(X: LongInt): LongInt;
function Lo(X: QWord): LongWord;
function Hi(X: QWord): LongWord;
function Swap(X: QWord): QWord;
function Lo(X: Int64): LongWord;
function Hi(X: Int64): LongWord;
function Swap(X: Int64): Int64;

function SwapEndian(X: Word): Word;
function SwapEndian(X: SmallInt): SmallInt;
function SwapEndian(X: LongWord): LongWord;
function SwapEndian(X: LongInt): LongInt;
function SwapEndian(X: QWord): QWord;
function SwapEndian(X: Int64): Int64;

{ Rotations, and shifts that keep the sign. }
function RolByte(X: Byte; Count: Byte = 1): Byte;
function RorByte(X: Byte; Count: Byte = 1): Byte;
function RolWord(X: Word; Count: Byte = 1): Word;
function RorWord(X: Word; Count: Byte = 1): Word;
function RolDWord(X: DWord; Count: Byte = 1): DWord;
function RorDWord(X: DWord; Count: Byte = 1): DWord;
function RolQWord(X: QWord; Count: Byte = 1): QWord;
function RorQWord(X: QWord; Count: Byte = 1): QWord;
function SarInt64(X: Int64; Count: Byte = 1): Int64; external name 'rt_shift_signed'; pure;
function SarShortInt(X: ShortInt; Count: Byte = 1): ShortInt;
function SarSmallInt(X: SmallInt; Count: Byte = 1): SmallInt;
function SarLongInt(X: LongInt; Count: Byte = 1): LongInt;

{ How many bits are set, and the place of the lowest and the highest; 255 if there is none. }
function PopCnt(X: Byte): Byte; external name 'rt_count_bits'; pure;
function BsfByte(X: Byte): Cardinal; external name 'rt_lowest_bit'; pure;
function BsrByte(X: Byte): Cardinal; external name 'rt_highest_bit'; pure;
function PopCnt(X: Word): Word; external name 'rt_count_bits'; pure;
function BsfWord(X: Word): Cardinal; external name 'rt_lowest_bit'; pure;
function BsrWord(X: Word): Cardinal; external name 'rt_highest_bit'; pure;
function PopCnt(X: DWord): DWord; external name 'rt_count_bits'; pure;
function BsfDWord(X: DWord): Cardinal; external name 'rt_lowest_bit'; pure;
function BsrDWord(X: DWord): Cardinal; external name 'rt_highest_bit'; pure;
function PopCnt(X: QWord): QWord; external name 'rt_count_bits'; pure;
function BsfQWord(X: QWord): Cardinal; external name 'rt_lowest_bit'; pure;
function BsrQWord(X: QWord): Cardinal; external name 'rt_highest_bit'; pure;

{ Between the native order of bytes, which is little-endian, and a given one. }
function NtoBE(X: Word): Word;
function NtoBE(X: SmallInt): SmallInt;
function NtoBE(X: LongWord): LongWord;
function NtoBE(X: LongInt): LongInt;
function NtoBE(X: QWord): QWord;
function NtoBE(X: Int64): Int64;
function BEtoN(X: Word): Word;
function BEtoN(X: SmallInt): SmallInt;
function BEtoN(X: LongWord): LongWord;
function BEtoN(X: LongInt): LongInt;
function BEtoN(X: QWord): QWord;
function BEtoN(X: Int64): Int64;
function NtoLE(X: Word): Word;
function NtoLE(X: SmallInt): SmallInt;
function NtoLE(X: LongWord): LongWord;
function NtoLE(X: LongInt): LongInt;
function NtoLE(X: QWord): QWord;
function NtoLE(X: Int64): Int64;
function LEtoN(X: Word): Word;
function LEtoN(X: SmallInt): SmallInt;
function LEtoN(X: LongWord): LongWord;
function LEtoN(X: LongInt): LongInt;
function LEtoN(X: QWord): QWord;
function LEtoN(X: Int64): Int64;
