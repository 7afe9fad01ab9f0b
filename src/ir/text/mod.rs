//! The three-address code as text, which `docs/ir.md` describes. The printer and the reader share
//! the spellings here, so what one writes the other reads.

mod listing;
mod print;
#[cfg(test)]
mod read;
#[cfg(test)]
mod scan;

pub use listing::{Snapshot, listing};
#[cfg(test)]
pub use print::print;
pub use print::{print_function, slot_names};
#[cfg(test)]
pub use read::read;

use super::{BinaryOp, Cell, Condition, Effects, LaneOp, RangeFault, Ty, UnaryOp};

/// Something with a fixed spelling for each of its values.
trait Spelled: Copy + PartialEq + 'static {
    const SPELLINGS: &'static [(Self, &'static str)];

    fn spelling(self) -> &'static str {
        let row = Self::SPELLINGS.iter().find(|(item, _)| *item == self);
        row.expect("every value has a row").1
    }
}

macro_rules! spellings {
    ($($type:ident { $($variant:ident $(($inner:expr))? $text:literal)* })*) => {$(
        impl Spelled for $type {
            const SPELLINGS: &'static [(Self, &'static str)] =
                &[$(($type::$variant $(($inner))?, $text)),*];
        }
    )*};
}

spellings! {
    Ty { Int "int"  F32 "f32"  F64 "f64"  F80 "f80"  Vector "v128"  Wide "v256" }
    Cell {
        I8 "i8"  U8 "u8"  I16 "i16"  U16 "u16"  I32 "i32"  U32 "u32"  I64 "i64"  F32 "f32"  F64 "f64"
        F80 "f80"  Vector "v128"  Wide "v256"
    }
    UnaryOp {
        Neg "neg"  Abs "abs"  Not "not"  Sqrt "sqrt"  Trunc "trunc"  Round "round"  Bits "bits"
        IntToReal "real"  RealToReal "convert"
        Wrap(Cell::I8) "wrap.i8"  Wrap(Cell::I16) "wrap.i16"  Wrap(Cell::I32) "wrap.i32"
        Wrap(Cell::U8) "wrap.u8"  Wrap(Cell::U16) "wrap.u16"  Wrap(Cell::U32) "wrap.u32"
        Wrap(Cell::I64) "wrap.i64"  Wrap(Cell::F32) "wrap.f32"  Wrap(Cell::F64) "wrap.f64"
        Wrap(Cell::F80) "wrap.f80"  Wrap(Cell::Vector) "wrap.v128"  Wrap(Cell::Wide) "wrap.v256"
    }
    BinaryOp {
        Add "+"  Sub "-"  Mul "*"  Div "/"  Rem "mod"  UnsignedDiv "udiv"  UnsignedRem "umod"
        NarrowDiv "udiv32"  NarrowRem "umod32"  MulHigh "mulhigh"  UnsignedMulHigh "umulhigh"
        And "and"  Or "or"  Xor "xor"  Shl "shl"  Shr "shr"  Sar "sar"
    }
    LaneOp {
        Splat "splat"  Indices "indices"  Add "add"  Sub "sub"  Mul "mul"  Div "div"
        Min "min"  Max "max"  Abs "abs"  Sqrt "sqrt"  And "and"  AndNot "andnot"  Or "or"  Xor "xor"
        Shl "shl"  Shr "shr"  Sar "sar"  ShlEach "shleach"  ShrEach "shreach"  SarEach "sareach"
        Equal "equal"  Greater "greater"  AtLeast "atleast"  Reverse "reverse"
        MulHigh "mulhigh"  MulEven "muleven"  MulPairs "mulpairs"  SumGroups "sumgroups"
        CountBits "countbits"  Exchange "exchange"  First "first"  Signs "signs"
        From(Cell::I8) "from.i8"  From(Cell::I16) "from.i16"  From(Cell::I32) "from.i32"
        From(Cell::U8) "from.u8"  From(Cell::U16) "from.u16"  From(Cell::U32) "from.u32"
        From(Cell::I64) "from.i64"  From(Cell::F32) "from.f32"  From(Cell::F64) "from.f64"
        Trunc(Cell::F32) "trunc.f32"  Trunc(Cell::F64) "trunc.f64"
        LoadWhere "loadwhere"  StoreWhere "storewhere"  HasWide "haswide"  EndWide "endwide"
    }
    Condition {
        Eq "="  Ne "<>"  Lt "<"  Le "<="  Gt ">"  Ge ">="
        Below "u<"  BelowOrEq "u<="  Above "u>"  AboveOrEq "u>="
    }
    RangeFault { Index "index"  CharIndex "charindex"  Value "value"  CharValue "char" }
    Effects {
        Pure "pure"  Reads "reads"  Outputs "outputs"  Counts "counts"  Controls "controls"
        Allocates "allocates"  MovesBytes "movesbytes"  FillsBytes "fillsbytes"
        Writes "writes"  Anything "anything"
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ir::verify;

    const EVERY_FORM: &str = r#"global @s: size 8, align 8 counted
global @a: size 40, align 4
const @table: size 32, align 8 = "a\x22\x00z", 8: @a + 4, 16: @main
extern @rt_sin: pure

function @half(t1: f64, t2): f64 inline atexit caught anymode
L0:
  t3: f64 := t1 * 0.5
  t4: f32 := convert t3
  t5: f32 := t4 + -1e-7f
  t6: f64 := call @rt_sin(t3)
  t7: f64 := t2 ? t6 : inf
  t8: f80 := exactly 0.100000000000000000001
  t9: f80 := t8 * 2.5x
  return t7

function @main() releases L4
  slot %i: size 2, align 2
  slot %i'1: size 16, align 8
  slot %'2: size 8, align 8 counted
L0:
  i16 %i := -3
  t1 := i16 %i
  check index 1 <= t1 <= 10
  t2 := &@a[t1*4 - 4]
  t3 := u8 heap t2[t1 + 1]
  t4 := length t2
  copy %i'1, t2[0], 16
  zero %'2[4], 4
  t5 := &&@half
  t6: f64 := call t5(1.0, t4)
  goto L1
L1: pad L4
  t7 := phi L0: 0, L1: t8
  t8 := t7 - -1
  check t8 <> 0
  check unsigned t7 * t8 fits
  if t8 u< 10 goto L1 else L2
L2:
  t9 := wrap.u8 t8
  t10 := t9
  t11 := t10 >= 3
  call @main()
  switch t11 [-2..0: L3, 1: L5] else L3
L3:
  t12 := t9 mod 7 within 0..255
  t13: v256 := lanes u8 splat t12
  t14: v256 := lanes u8 min t13, t13
  lanes u8 endwide
  if t11 goto L5 else L5
L4:
  unreachable
L5:
  return
"#;

    #[test]
    fn every_form_reads_back() {
        let program = read(EVERY_FORM).unwrap();
        verify(&program).unwrap();
        assert_eq!(print(&program, false), EVERY_FORM);
    }

    #[test]
    fn a_mistake_has_its_line() {
        let error = read("function @main()\nL0:\n  return t4\n").unwrap_err();
        assert_eq!(error.to_string(), "line 3: t4 is never defined");
    }

    proptest! {
        #[test]
        fn damaged_text_never_panics(
            cuts in prop::collection::vec((0..EVERY_FORM.len(), 0..6usize, "[ -~\n]{0,2}"), 1..3)
        ) {
            let mut text = EVERY_FORM.to_owned();
            for (at, length, new) in cuts {
                text.replace_range(at.min(text.len())..(at + length).min(text.len()), &new);
            }
            if let Ok(program) = read(&text) && verify(&program).is_ok() {
                let printed = print(&program, false);
                prop_assert_eq!(print(&read(&printed).unwrap(), false), printed);
            }
        }
    }
}
