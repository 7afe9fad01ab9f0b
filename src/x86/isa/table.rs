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
//!   the opcode, and `+ n` is a byte that follows the operands.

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
const PACKED: &[Suffix] = &[Singles, Doubles];
const REAL: &[Suffix] = &[Single, Double, Singles, Doubles];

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
                            | REAL   (XmmRm, Xmm)      [0x0f 0x58];
    Sub        "sub"        | BWLQ   (Reg, Rm)         [0x29]
                            | BWLQ   (Mem, Reg)        [0x2b]
                            | WLQ    (Imm8, Rm)        [0x83] /5
                            | BWLQ   (Imm, Acc)        [0x2d]
                            | BWLQ   (Imm, Rm)         [0x81] /5
                            | REAL   (XmmRm, Xmm)      [0x0f 0x5c];
    Cmp        "cmp"        | BWLQ   (Reg, Rm)         [0x39]
                            | BWLQ   (Mem, Reg)        [0x3b]
                            | WLQ    (Imm8, Rm)        [0x83] /7
                            | BWLQ   (Imm, Acc)        [0x3d]
                            | BWLQ   (Imm, Rm)         [0x81] /7;
    Dec        "dec"        | BWLQ   (Rm)              [0xff] /1;
    Neg        "neg"        | BWLQ   (Rm)              [0xf7] /3;
    Mul        "mul"        | BWLQ   (Rm)              [0xf7] /4
                            | REAL   (XmmRm, Xmm)      [0x0f 0x59];
    Imul       "imul"       | BWLQ   (Rm)              [0xf7] /5
                            | WLQ    (Rm, Reg)         [0x0f 0xaf]
                            | WLQ    (Imm8, Rm, Reg)   [0x6b]
                            | WLQ    (Imm, Rm, Reg)    [0x69];
    Div        "div"        | BWLQ   (Rm)              [0xf7] /6
                            | REAL   (XmmRm, Xmm)      [0x0f 0x5e];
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
    Min        "min"        | REAL   (XmmRm, Xmm)      [0x0f 0x5d];
    Max        "max"        | REAL   (XmmRm, Xmm)      [0x0f 0x5f];
    Sqrt       "sqrt"       | REAL   (XmmRm, Xmm)      [0x0f 0x51];
    Cmpeq      "cmpeq"      | REAL   (XmmRm, Xmm)      [0x0f 0xc2] + 0;
    Cmplt      "cmplt"      | REAL   (XmmRm, Xmm)      [0x0f 0xc2] + 1;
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
    Movd       "movd"       |        (Rm32, Xmm)       [0x66 0x0f 0x6e]
                            |        (Xmm, Rm32)       [0x66 0x0f 0x7e];
    Movq       "movq"       |        (XmmRm, Xmm)      [0xf3 0x0f 0x7e]
                            |        (Xmm, Mem)        [0x66 0x0f 0xd6]
                            |        (Rm, Xmm)         [0x66 REX_W 0x0f 0x6e]
                            |        (Xmm, Rm)         [0x66 REX_W 0x0f 0x7e];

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

    // Vectors
    Movaps     "movaps"     |        (XmmRm, Xmm)      [0x0f 0x28];
    Movups     "movups"     |        (XmmRm, Xmm)      [0x0f 0x10]
                            |        (Xmm, Mem)        [0x0f 0x11];
    Paddb      "paddb"      |        (XmmRm, Xmm)      [0x66 0x0f 0xfc];
    Paddw      "paddw"      |        (XmmRm, Xmm)      [0x66 0x0f 0xfd];
    Paddd      "paddd"      |        (XmmRm, Xmm)      [0x66 0x0f 0xfe];
    Paddq      "paddq"      |        (XmmRm, Xmm)      [0x66 0x0f 0xd4];
    Psubb      "psubb"      |        (XmmRm, Xmm)      [0x66 0x0f 0xf8];
    Psubw      "psubw"      |        (XmmRm, Xmm)      [0x66 0x0f 0xf9];
    Psubd      "psubd"      |        (XmmRm, Xmm)      [0x66 0x0f 0xfa];
    Psubq      "psubq"      |        (XmmRm, Xmm)      [0x66 0x0f 0xfb];
    Pmullw     "pmullw"     |        (XmmRm, Xmm)      [0x66 0x0f 0xd5];
    Pcmpeqb    "pcmpeqb"    |        (XmmRm, Xmm)      [0x66 0x0f 0x74];
    Pcmpeqw    "pcmpeqw"    |        (XmmRm, Xmm)      [0x66 0x0f 0x75];
    Pcmpeqd    "pcmpeqd"    |        (XmmRm, Xmm)      [0x66 0x0f 0x76];
    Pcmpgtb    "pcmpgtb"    |        (XmmRm, Xmm)      [0x66 0x0f 0x64];
    Pcmpgtw    "pcmpgtw"    |        (XmmRm, Xmm)      [0x66 0x0f 0x65];
    Pcmpgtd    "pcmpgtd"    |        (XmmRm, Xmm)      [0x66 0x0f 0x66];
    Pand       "pand"       |        (XmmRm, Xmm)      [0x66 0x0f 0xdb];
    Por        "por"        |        (XmmRm, Xmm)      [0x66 0x0f 0xeb];
    Pxor       "pxor"       |        (XmmRm, Xmm)      [0x66 0x0f 0xef];
    Punpcklbw  "punpcklbw"  |        (XmmRm, Xmm)      [0x66 0x0f 0x60];
    Punpcklwd  "punpcklwd"  |        (XmmRm, Xmm)      [0x66 0x0f 0x61];
    Punpckldq  "punpckldq"  |        (XmmRm, Xmm)      [0x66 0x0f 0x62];
    Punpcklqdq "punpcklqdq" |        (XmmRm, Xmm)      [0x66 0x0f 0x6c];
    Pmovmskb   "pmovmskb"   |        (XmmOnly, Reg32)  [0x66 0x0f 0xd7];
}
