//! Every instruction that the compiler writes: its text, its operands and its bytes.
//!
//! ```text
//! Add  "add"  | WLQ (Imm8, Rm)  [0x83] /0
//! ```
//!
//! This row says that `addw`, `addl` and `addq` can add a small constant to a register or to memory,
//! and that their opcode is then 0x83, extended by a 0 in the ModRM byte. Of an instruction's rows
//! the first that fits is taken, so the shorter encodings come first.
//!
//! - Before the operands stand the [`Suffix`]es that may end the text, if any. Each changes the
//!   encoding in its own way.
//! - Operands are in the assembler's order, the destination last. [`Kind`] explains them.
//! - The bytes are as in Intel's manual: a prefix, `REX_W` for 64 bits, and the opcode. `/n` extends
//!   the opcode. An instruction on vectors has one row for SSE and AVX, whose bytes follow from it.

use super::Kind::*;
use super::Suffix::{self, *};
use super::encode::REX_W;
use super::{Form, instructions};

const BWLQ: &[Suffix] = &[Byte, Word, Long, Quad];
const BWL: &[Suffix] = &[Byte, Word, Long];
const WLQ: &[Suffix] = &[Word, Long, Quad];
const LQ: &[Suffix] = &[Long, Quad];
const L: &[Suffix] = &[Long];
const Q: &[Suffix] = &[Quad];
const SCALAR: &[Suffix] = &[Single, Double];
const PACKED: &[Suffix] = &[Singles];
/// SSE2 and AVX at both sizes; without 256 bits; and only 256 bits.
const LANES: &[Suffix] = &[Bare, Avx128, Avx256];
const XMM: &[Suffix] = &[Bare, Avx128];
const YMM: &[Suffix] = &[Avx256];

instructions! {
    // Moving
    Mov        "mov"        | BWLQ   (Reg, Rm)         [0x89]
                            | BWLQ   (Mem, Reg)        [0x8b]
                            | L      (Imm, InOpcode)   [0xb8]
                            | Q      (Imm, Rm)         [0xc7] /0
                            | BWL    (Imm, Mem)        [0xc7] /0
                            | SCALAR (XmmRm, Xmm)      [0x0f 0x10]
                            | SCALAR (Xmm, Mem)        [0x0f 0x11];
    Movabs     "movabs"     | Q      (Imm64, InOpcode) [0xb8];
    Movsb      "movsb"      | Q      (Rm8, Reg)        [0x0f 0xbe];
    Movsw      "movsw"      | Q      (Rm16, Reg)       [0x0f 0xbf];
    Movsl      "movsl"      | Q      (Rm32, Reg)       [0x63];
    Movzb      "movzb"      | L      (Rm8, Reg)        [0x0f 0xb6];
    Movzw      "movzw"      | L      (Rm16, Reg)       [0x0f 0xb7];
    Cmov       "cmov"       | LQ     (Cc, Rm, Reg)     [0x0f 0x40];
    Set        "set"        |        (Cc, Rm8)         [0x0f 0x90] /0;
    Lea        "lea"        | LQ     (Mem, Reg)        [0x8d];
    Push       "pushq"      |        (InOpcode)        [0x50]
                            |        (Mem)             [0xff] /6;
    Pop        "popq"       |        (InOpcode)        [0x58];

    // Integers
    Add        "add"        | BWLQ   (Reg, Rm)         [0x01]
                            | BWLQ   (Mem, Reg)        [0x03]
                            | WLQ    (Imm8, Rm)        [0x83] /0
                            | BWLQ   (Imm, Acc)        [0x05]
                            | BWLQ   (Imm, Rm)         [0x81] /0
                            | SCALAR (XmmRm, Xmm)      [0x0f 0x58];
    Sub        "sub"        | BWLQ   (Reg, Rm)         [0x29]
                            | BWLQ   (Mem, Reg)        [0x2b]
                            | WLQ    (Imm8, Rm)        [0x83] /5
                            | BWLQ   (Imm, Acc)        [0x2d]
                            | BWLQ   (Imm, Rm)         [0x81] /5
                            | SCALAR (XmmRm, Xmm)      [0x0f 0x5c];
    Cmp        "cmp"        | BWLQ   (Reg, Rm)         [0x39]
                            | BWLQ   (Mem, Reg)        [0x3b]
                            | WLQ    (Imm8, Rm)        [0x83] /7
                            | BWLQ   (Imm, Acc)        [0x3d]
                            | BWLQ   (Imm, Rm)         [0x81] /7;
    Dec        "dec"        | BWLQ   (Rm)              [0xff] /1;
    Neg        "neg"        | BWLQ   (Rm)              [0xf7] /3;
    Mul        "mul"        | BWLQ   (Rm)              [0xf7] /4
                            | SCALAR (XmmRm, Xmm)      [0x0f 0x59];
    Imul       "imul"       | BWLQ   (Rm)              [0xf7] /5
                            | WLQ    (Rm, Reg)         [0x0f 0xaf]
                            | WLQ    (Imm8, Rm, Reg)   [0x6b]
                            | WLQ    (Imm, Rm, Reg)    [0x69];
    Div        "div"        | BWLQ   (Rm)              [0xf7] /6
                            | SCALAR (XmmRm, Xmm)      [0x0f 0x5e];
    Idiv       "idiv"       | BWLQ   (Rm)              [0xf7] /7;
    Cqto       "cqto"       |        ()                [REX_W 0x99];

    // Bits
    And        "and"        | BWLQ   (Reg, Rm)         [0x21]
                            | BWLQ   (Mem, Reg)        [0x23]
                            | WLQ    (Imm8, Rm)        [0x83] /4
                            | BWLQ   (Imm, Acc)        [0x25]
                            | BWLQ   (Imm, Rm)         [0x81] /4
                            | PACKED (XmmRm, Xmm)      [0x0f 0x54];
    Or         "or"         | BWLQ   (Reg, Rm)         [0x09]
                            | BWLQ   (Mem, Reg)        [0x0b]
                            | WLQ    (Imm8, Rm)        [0x83] /1
                            | BWLQ   (Imm, Acc)        [0x0d]
                            | BWLQ   (Imm, Rm)         [0x81] /1;
    Xor        "xor"        | BWLQ   (Reg, Rm)         [0x31]
                            | BWLQ   (Mem, Reg)        [0x33]
                            | WLQ    (Imm8, Rm)        [0x83] /6
                            | BWLQ   (Imm, Acc)        [0x35]
                            | BWLQ   (Imm, Rm)         [0x81] /6
                            | PACKED (XmmRm, Xmm)      [0x0f 0x57];
    Not        "not"        | BWLQ   (Rm)              [0xf7] /2;
    Test       "test"       | BWLQ   (Reg, Rm)         [0x85]
                            | BWLQ   (Imm, Acc)        [0xa9]
                            | BWLQ   (Imm, Rm)         [0xf7] /0;
    Bt         "bt"         | WLQ    (Reg, Rm)         [0x0f 0xa3]
                            | WLQ    (Count, Rm)       [0x0f 0xba] /4;
    Shl        "shl"        | BWLQ   (One, Rm)         [0xd1] /4
                            | BWLQ   (Count, Rm)       [0xc1] /4
                            | BWLQ   (Cl, Rm)          [0xd3] /4;
    Shr        "shr"        | BWLQ   (One, Rm)         [0xd1] /5
                            | BWLQ   (Count, Rm)       [0xc1] /5
                            | BWLQ   (Cl, Rm)          [0xd3] /5;
    Sar        "sar"        | BWLQ   (One, Rm)         [0xd1] /7
                            | BWLQ   (Count, Rm)       [0xc1] /7
                            | BWLQ   (Cl, Rm)          [0xd3] /7;
    Ror        "ror"        | BWLQ   (One, Rm)         [0xd1] /1
                            | BWLQ   (Count, Rm)       [0xc1] /1
                            | BWLQ   (Cl, Rm)          [0xd3] /1;

    // Jumping
    Jmp        "jmp"        |        (Rel8)            [0xeb]
                            |        (Rel32)           [0xe9]
                            |        (Indirect)        [0xff] /4;
    J          "j"          |        (Cc, Rel8)        [0x70]
                            |        (Cc, Rel32)       [0x0f 0x80];
    Call       "call"       |        (Rel32)           [0xe8]
                            |        (Indirect)        [0xff] /2;
    Ret        "ret"        |        ()                [0xc3];
    Ud2        "ud2"        |        ()                [0x0f 0x0b];

    // Reals, besides the last rows of `mov`, `add` and their like
    Min        "min"        | SCALAR (XmmRm, Xmm)      [0x0f 0x5d];
    Max        "max"        | SCALAR (XmmRm, Xmm)      [0x0f 0x5f];
    Sqrt       "sqrt"       | SCALAR (XmmRm, Xmm)      [0x0f 0x51];
    Ucomiss    "ucomiss"    |        (XmmRm, Xmm)      [0x0f 0x2e];
    Ucomisd    "ucomisd"    |        (XmmRm, Xmm)      [0x66 0x0f 0x2e];

    // Converting
    Cvtsi2ss   "cvtsi2ss"   | Q      (Rm, Xmm)         [0xf3 0x0f 0x2a];
    Cvtsi2sd   "cvtsi2sd"   | Q      (Rm, Xmm)         [0xf2 0x0f 0x2a];
    Cvttss2si  "cvttss2si"  |        (XmmRm, Reg)      [0xf3 REX_W 0x0f 0x2c];
    Cvttsd2si  "cvttsd2si"  |        (XmmRm, Reg)      [0xf2 REX_W 0x0f 0x2c];
    Cvtss2si   "cvtss2si"   |        (XmmRm, Reg)      [0xf3 REX_W 0x0f 0x2d];
    Cvtsd2si   "cvtsd2si"   |        (XmmRm, Reg)      [0xf2 REX_W 0x0f 0x2d];
    Cvtss2sd   "cvtss2sd"   |        (XmmRm, Xmm)      [0xf3 0x0f 0x5a];
    Cvtsd2ss   "cvtsd2ss"   |        (XmmRm, Xmm)      [0xf2 0x0f 0x5a];
    Movd       "movd"       | XMM    (Rm32, Xmm)       [0x66 0x0f 0x6e]
                            | XMM    (Xmm, Rm32)       [0x66 0x0f 0x7e];
    Movq       "movq"       | XMM    (Mem, Xmm)        [0xf3 0x0f 0x7e]
                            |        (XmmOnly, Xmm)    [0xf3 0x0f 0x7e]
                            | XMM    (Xmm, Mem)        [0x66 0x0f 0xd6]
                            | XMM    (Rm, Xmm)         [0x66 REX_W 0x0f 0x6e]
                            | XMM    (Xmm, Rm)         [0x66 REX_W 0x0f 0x7e];

    // The x87 unit. The last letters give the memory's type (`s`, `l`, `t`: 4, 8, 10 bytes), and `p`
    // pops. In this syntax `fsub` and `fdiv` always have the top on their left, and with `r` on their right.
    Fld        "fld"        |        (St)              [0xd9 0xc0];
    Flds       "flds"       |        (Mem)             [0xd9] /0;
    Fldl       "fldl"       |        (Mem)             [0xdd] /0;
    Fldt       "fldt"       |        (Mem)             [0xdb] /5;
    Fildll     "fildll"     |        (Mem)             [0xdf] /5;
    Fldz       "fldz"       |        ()                [0xd9 0xee];
    Fld1       "fld1"       |        ()                [0xd9 0xe8];
    Fstp       "fstp"       |        (St)              [0xdd 0xd8];
    Fstps      "fstps"      |        (Mem)             [0xd9] /3;
    Fstpl      "fstpl"      |        (Mem)             [0xdd] /3;
    Fstpt      "fstpt"      |        (Mem)             [0xdb] /7;
    Fistpll    "fistpll"    |        (Mem)             [0xdf] /7;
    Fxch       "fxch"       |        (St)              [0xd9 0xc8];
    Fchs       "fchs"       |        ()                [0xd9 0xe0];
    Fabs       "fabs"       |        ()                [0xd9 0xe1];
    Fsqrt      "fsqrt"      |        ()                [0xd9 0xfa];
    Fadd       "fadd"       |        (St, Top)         [0xd8 0xc0];
    Faddp      "faddp"      |        (Top, St)         [0xde 0xc0];
    Fadds      "fadds"      |        (Mem)             [0xd8] /0;
    Faddl      "faddl"      |        (Mem)             [0xdc] /0;
    Fmul       "fmul"       |        (St, Top)         [0xd8 0xc8];
    Fmulp      "fmulp"      |        (Top, St)         [0xde 0xc8];
    Fmuls      "fmuls"      |        (Mem)             [0xd8] /1;
    Fmull      "fmull"      |        (Mem)             [0xdc] /1;
    Fsub       "fsub"       |        (St, Top)         [0xd8 0xe0];
    Fsubp      "fsubp"      |        (Top, St)         [0xde 0xe0];
    Fsubs      "fsubs"      |        (Mem)             [0xd8] /4;
    Fsubl      "fsubl"      |        (Mem)             [0xdc] /4;
    Fsubr      "fsubr"      |        (St, Top)         [0xd8 0xe8];
    Fsubrp     "fsubrp"     |        (Top, St)         [0xde 0xe8];
    Fsubrs     "fsubrs"     |        (Mem)             [0xd8] /5;
    Fsubrl     "fsubrl"     |        (Mem)             [0xdc] /5;
    Fdiv       "fdiv"       |        (St, Top)         [0xd8 0xf0];
    Fdivp      "fdivp"      |        (Top, St)         [0xde 0xf0];
    Fdivs      "fdivs"      |        (Mem)             [0xd8] /6;
    Fdivl      "fdivl"      |        (Mem)             [0xdc] /6;
    Fdivr      "fdivr"      |        (St, Top)         [0xd8 0xf8];
    Fdivrp     "fdivrp"     |        (Top, St)         [0xde 0xf8];
    Fdivrs     "fdivrs"     |        (Mem)             [0xd8] /7;
    Fdivrl     "fdivrl"     |        (Mem)             [0xdc] /7;
    Fucomi     "fucomi"     |        (St, Top)         [0xdb 0xe8];
    Fucomip    "fucomip"    |        (St, Top)         [0xdf 0xe8];
    Fnstcw     "fnstcw"     |        (Mem)             [0xd9] /7;
    Fldcw      "fldcw"      |        (Mem)             [0xd9] /5;
    Fwait      "fwait"      |        ()                [0x9b];

    // Vectors: moving
    Movaps        "movaps"        |       (XmmRm, Xmm)                [0x0f 0x28];
    Movups        "movups"        | LANES (Mem, Xmm)                  [0x0f 0x10]
                                  | LANES (Xmm, Mem)                  [0x0f 0x11];
    Pmaskmovd     "pmaskmovd"     | YMM   (Mem, Third, Xmm)           [0x66 0x0f 0x38 0x8c]
                                  | YMM   (Xmm, Third, Mem)           [0x66 0x0f 0x38 0x8e];
    Pmaskmovq     "pmaskmovq"     | YMM   (Mem, Third, Xmm)           [0x66 REX_W 0x0f 0x38 0x8c]
                                  | YMM   (Xmm, Third, Mem)           [0x66 REX_W 0x0f 0x38 0x8e];
    Pmovmskb      "pmovmskb"      | LANES (XmmOnly, Reg32)            [0x66 0x0f 0xd7];
    Movmskps      "movmskps"      | LANES (XmmOnly, Reg32)            [0x0f 0x50];
    Movmskpd      "movmskpd"      | LANES (XmmOnly, Reg32)            [0x66 0x0f 0x50];
    Vzeroupper    "vzeroupper"    |       ()                          [0xc5 0xf8 0x77];

    // Vectors: integers
    Paddb         "paddb"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xfc];
    Paddw         "paddw"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xfd];
    Paddd         "paddd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xfe];
    Paddq         "paddq"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xd4];
    Psubb         "psubb"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xf8];
    Psubw         "psubw"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xf9];
    Psubd         "psubd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xfa];
    Psubq         "psubq"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xfb];
    Pmullw        "pmullw"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xd5];
    Pmulhuw       "pmulhuw"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xe4];
    Pmuludq       "pmuludq"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xf4];
    Pmaddwd       "pmaddwd"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xf5];
    Psadbw        "psadbw"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xf6];
    Pminub        "pminub"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xda];
    Pmaxub        "pmaxub"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xde];
    Pminsw        "pminsw"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xea];
    Pmaxsw        "pmaxsw"        | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xee];
    Pcmpeqb       "pcmpeqb"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x74];
    Pcmpeqw       "pcmpeqw"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x75];
    Pcmpeqd       "pcmpeqd"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x76];
    Pcmpgtb       "pcmpgtb"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x64];
    Pcmpgtw       "pcmpgtw"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x65];
    Pcmpgtd       "pcmpgtd"       | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x66];
    Pmulld        "pmulld"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x40];
    Pmuldq        "pmuldq"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x28];
    Pminsb        "pminsb"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x38];
    Pminsd        "pminsd"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x39];
    Pminuw        "pminuw"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3a];
    Pminud        "pminud"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3b];
    Pmaxsb        "pmaxsb"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3c];
    Pmaxsd        "pmaxsd"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3d];
    Pmaxuw        "pmaxuw"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3e];
    Pmaxud        "pmaxud"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x3f];
    Pcmpeqq       "pcmpeqq"       | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x29];
    Pcmpgtq       "pcmpgtq"       | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x37];
    Pabsb         "pabsb"         | YMM   (XmmRm, Xmm)                [0x66 0x0f 0x38 0x1c];
    Pabsw         "pabsw"         | YMM   (XmmRm, Xmm)                [0x66 0x0f 0x38 0x1d];
    Pabsd         "pabsd"         | YMM   (XmmRm, Xmm)                [0x66 0x0f 0x38 0x1e];

    // Vectors: bits
    Pand          "pand"          | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xdb];
    Pandn         "pandn"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xdf];
    Por           "por"           | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xeb];
    Pxor          "pxor"          | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0xef];
    Psllw         "psllw"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x71] /6
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xf1];
    Pslld         "pslld"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x72] /6
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xf2];
    Psllq         "psllq"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x73] /6
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xf3];
    Psrlw         "psrlw"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x71] /2
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xd1];
    Psrld         "psrld"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x72] /2
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xd2];
    Psrlq         "psrlq"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x73] /2
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xd3];
    Psraw         "psraw"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x71] /4
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xe1];
    Psrad         "psrad"         | LANES (Count, XmmOnly, Third)     [0x66 0x0f 0x72] /4
                                  | LANES (HalfRm, Third, Xmm)        [0x66 0x0f 0xe2];
    Psllvd        "psllvd"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x47];
    Psllvq        "psllvq"        | YMM   (XmmRm, Third, Xmm)         [0x66 REX_W 0x0f 0x38 0x47];
    Psrlvd        "psrlvd"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x45];
    Psrlvq        "psrlvq"        | YMM   (XmmRm, Third, Xmm)         [0x66 REX_W 0x0f 0x38 0x45];
    Psravd        "psravd"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x46];

    // Vectors: reals
    Addps         "addps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x58];
    Addpd         "addpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x58];
    Subps         "subps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x5c];
    Subpd         "subpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x5c];
    Mulps         "mulps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x59];
    Mulpd         "mulpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x59];
    Divps         "divps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x5e];
    Divpd         "divpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x5e];
    Minps         "minps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x5d];
    Minpd         "minpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x5d];
    Maxps         "maxps"         | LANES (XmmRm, Third, Xmm)         [0x0f 0x5f];
    Maxpd         "maxpd"         | LANES (XmmRm, Third, Xmm)         [0x66 0x0f 0x5f];
    Cmpps         "cmpps"         | LANES (Count, XmmRm, Third, Xmm)  [0x0f 0xc2];
    Cmppd         "cmppd"         | LANES (Count, XmmRm, Third, Xmm)  [0x66 0x0f 0xc2];
    Sqrtps        "sqrtps"        | LANES (XmmRm, Xmm)                [0x0f 0x51];
    Sqrtpd        "sqrtpd"        | LANES (XmmRm, Xmm)                [0x66 0x0f 0x51];
    Cvtdq2ps      "cvtdq2ps"      | LANES (XmmRm, Xmm)                [0x0f 0x5b];
    Cvtps2dq      "cvtps2dq"      | LANES (XmmRm, Xmm)                [0x66 0x0f 0x5b];
    Cvttps2dq     "cvttps2dq"     | LANES (XmmRm, Xmm)                [0xf3 0x0f 0x5b];
    Cvtdq2pd      "cvtdq2pd"      | LANES (HalfRm, Xmm)               [0xf3 0x0f 0xe6];
    Cvtps2pd      "cvtps2pd"      | LANES (HalfRm, Xmm)               [0x0f 0x5a];
    Cvtpd2ps      "cvtpd2ps"      | LANES (XmmOnly, Half)             [0x66 0x0f 0x5a];
    Cvtpd2dq      "cvtpd2dq"      | LANES (XmmOnly, Half)             [0xf2 0x0f 0xe6];
    Cvttpd2dq     "cvttpd2dq"     | LANES (XmmOnly, Half)             [0x66 0x0f 0xe6];

    // Vectors: shuffling
    Punpcklbw     "punpcklbw"     | XMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x60];
    Punpcklwd     "punpcklwd"     | XMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x61];
    Punpckldq     "punpckldq"     | XMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x62];
    Packssdw      "packssdw"      | XMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x6b];
    Packuswb      "packuswb"      | XMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x67];
    Pshufd        "pshufd"        | LANES (Count, XmmRm, Xmm)         [0x66 0x0f 0x70];
    Pshuflw       "pshuflw"       | XMM   (Count, XmmRm, Xmm)         [0xf2 0x0f 0x70];
    Pshufhw       "pshufhw"       | XMM   (Count, XmmRm, Xmm)         [0xf3 0x0f 0x70];
    Pshufb        "pshufb"        | YMM   (XmmRm, Third, Xmm)         [0x66 0x0f 0x38 0x00];
    Permq         "permq"         | YMM   (Count, XmmRm, Xmm)         [0x66 REX_W 0x0f 0x3a 0x00];
    Extracti128   "extracti128"   | YMM   (Count, Xmm, HalfRm)        [0x66 0x0f 0x3a 0x39];
    Inserti128    "inserti128"    | YMM   (Count, HalfRm, Third, Xmm) [0x66 0x0f 0x3a 0x38];
    Broadcasti128 "broadcasti128" | YMM   (Mem, Xmm)                  [0x66 0x0f 0x38 0x5a];
    Pbroadcastb   "pbroadcastb"   | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x78];
    Pbroadcastw   "pbroadcastw"   | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x79];
    Pbroadcastd   "pbroadcastd"   | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x58];
    Pbroadcastq   "pbroadcastq"   | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x59];
    Pmovsxbw      "pmovsxbw"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x20];
    Pmovsxbd      "pmovsxbd"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x21];
    Pmovsxbq      "pmovsxbq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x22];
    Pmovsxwd      "pmovsxwd"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x23];
    Pmovsxwq      "pmovsxwq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x24];
    Pmovsxdq      "pmovsxdq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x25];
    Pmovzxbw      "pmovzxbw"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x30];
    Pmovzxbd      "pmovzxbd"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x31];
    Pmovzxbq      "pmovzxbq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x32];
    Pmovzxwd      "pmovzxwd"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x33];
    Pmovzxwq      "pmovzxwq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x34];
    Pmovzxdq      "pmovzxdq"      | YMM   (HalfRm, Xmm)               [0x66 0x0f 0x38 0x35];
}
