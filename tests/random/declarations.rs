//! A program's types, which are built at random from one another, and its typed constants.

use crate::features::Feature::*;
use crate::generator::{Generator, Role};
use crate::types::Type::{self, *};
use crate::types::*;

/// Types live as long as the tests do, so that they can be `Copy`.
pub fn keep(ty: Type) -> &'static Type {
    Box::leak(Box::new(ty))
}

pub fn field_list(fields: &[(Name, Type)]) -> String {
    fields.iter().map(|(name, ty)| format!("{name}: {}; ", ty.name())).collect()
}

impl Generator {
    pub fn declare_types(&mut self) {
        self.types.push(LONGINT);
        self.types.push(INT64);
        for ty in [SHORTINT, BYTE, SMALLINT, WORD, CARDINAL, Unsigned, Boolean] {
            let is_in_variant = matches!(ty, BYTE | SMALLINT | WORD) && self.has(Variants);
            if self.one_in(2) || is_in_variant {
                self.types.push(ty);
            }
        }
        let built_in: [(_, &[Type]); 6] = [
            (Reals, &[DOUBLE, SINGLE]),
            (Extended, &[EXTENDED, EXTENDED]),
            (Currency, &[Money]),
            (Strings, &[ANSISTRING]),
            (Ordinals, &[CHAR]),
            (Literals, &[Letters]),
        ];
        for (feature, types) in built_in {
            if self.has(feature) {
                self.types.extend(types);
            }
        }
        self.declare_scalars();
        if self.has(Variants) {
            self.declare_variant();
        }
        let makers: [(_, fn(&mut Self)); 3] = [
            (Arrays, Self::declare_array),
            (Records, Self::declare_record),
            (Pointers, Self::declare_pointer),
        ];
        for _ in 0..2 {
            for (feature, declare) in makers {
                if self.has(feature) {
                    declare(self);
                }
            }
        }
        if self.has(Arrays) {
            self.declare_row();
        }
    }

    pub fn define(&mut self, ty: Type, definition: impl AsRef<str>) -> Type {
        self.line(format!("type {} = {};", ty.name(), definition.as_ref()));
        self.types.push(ty);
        ty
    }

    fn declare_scalars(&mut self) {
        if self.has(Strings) {
            self.define(SHORT_STRING, "string[12]");
        }
        if self.has(Sets) {
            for (name, high) in [("TSmallSet", self.pick(&[15, 31])), ("TLargeSet", 255)] {
                self.define(Set(name, high), format!("set of 0..{high}"));
            }
        }
        if self.has(Ordinals) {
            let high = self.between(1, 9);
            let names: Vec<_> = (0..=high).map(|index| format!("Colour{index}")).collect();
            self.define(Ordinal("TColour", 0, high), format!("({})", names.join(", ")));
            let low = self.pick(&[-200, -3, 0, 1, 250, 65530]);
            let high = low + self.between(1, 9);
            self.define(Ordinal("TSpan", low, high), format!("{low}..{high}"));
            self.define(Ordinal("TLetter", 97, 104), "'a'..'h'");
        }
    }

    /// A type for a part of another.
    pub fn part_type(&mut self, most_weight: i64) -> Type {
        self.type_that(|ty| ty.is_assignable() && ty.weight() <= most_weight)
    }

    fn declare_array(&mut self) {
        let (name, element) = (self.fresh("TArray").leak(), keep(self.part_type(25)));
        let index = self.type_that(|ty| matches!(ty, Ordinal(..)) && ty != CHAR);
        if index != LONGINT && self.one_in(2) {
            let definition = format!("array[{}] of {}", index.name(), element.name());
            self.define(Table(name, keep(index), element), definition);
        } else {
            let (low, count) = (self.pick(&[0, 0, 1, -8]), self.between(2, 6));
            self.define_array(name, low, low + count - 1, element);
        }
    }

    fn define_array(&mut self, name: Name, low: i64, high: i64, element: &'static Type) -> Type {
        let definition = format!("array[{low}..{high}] of {}", element.name());
        self.define(Array(name, low, high, element), definition)
    }

    /// An array that is long enough for vectors.
    fn declare_row(&mut self) {
        let element = keep(self.type_that(|ty| matches!(ty, Int(..) | DOUBLE)));
        if self.one_in(3) {
            self.define(Dynamic("TRow", 21, element), format!("array of {}", element.name()));
        } else {
            let (low, high) = (self.pick(&[0, 1, -8]), self.pick(&[20, 20, 40]));
            let row = self.define_array("TRow", low, high, element);
            if self.one_in(3) {
                self.define_array("TGrid", 0, 3, keep(row));
            }
        }
    }

    pub fn any_fields(&mut self) -> Fields {
        let count = self.pick(&[2, 2, 3, 5]);
        let most_weight = self.pick(&[1, 1, 12]);
        let field = |_| (&*self.fresh("f").leak(), self.part_type(most_weight));
        (0..count).map(field).collect::<Vec<_>>().leak()
    }

    fn declare_record(&mut self) {
        let (name, fields) = (self.fresh("TRecord").leak(), self.any_fields());
        let packing = self.pick(&["", "", "packed "]);
        self.define(Record(name, fields), format!("{packing}record {}end", field_list(fields)));
    }

    fn declare_pointer(&mut self) {
        let (name, target) = (self.fresh("TPointer").leak(), self.part_type(40));
        self.define(Pointer(name, keep(target)), format!("^{}", target.name()));
    }

    /// The parts have no padding, and at most 8 bytes: fpc copies those in one step, so a copy
    /// between two that overlap has one meaning.
    fn declare_variant(&mut self) {
        let halves = self.pick::<Fields>(&[
            &[("x", LONGINT), ("y", LONGINT)],
            &[("x", SMALLINT), ("y", WORD)],
            &[("x", WORD), ("y", SMALLINT), ("z", LONGINT)],
        ]);
        let part =
            self.define(Record("TPart", halves), format!("record {}end", field_list(halves)));
        let whole = self.define_array("TWhole", 0, 3, &LONGINT);
        let mut fields = vec![("whole", whole)];
        let mut arms = "0: (whole: TWhole); ".to_owned();
        for arm in 1..=self.between(2, 4) {
            let before = self.pick(&[BYTE, WORD, LONGINT, LONGINT]);
            let last = self.pick(&[part, part, part, INT64]);
            let types = if arm == 1 { vec![part] } else { vec![before, last] };
            let start = fields.len();
            fields.extend(types.into_iter().map(|ty| (&*self.fresh("f").leak(), ty)));
            arms += &format!("{arm}: ({}); ", field_list(&fields[start..]).trim_end_matches("; "));
        }
        let packing = self.pick(&["", "", "packed "]);
        let definition = format!("{packing}record case byte of {arms}end");
        self.define(Variant("TVariant", fields.leak()), definition);
    }

    /// Typed constants, and global variables that start with a value.
    pub fn declare_constants(&mut self, may_be_variables: bool) {
        for _ in 0..self.between(1, 3) {
            let ty = self.any_type();
            let Some(value) = self.literal(ty) else { continue };
            let (word, role) = match may_be_variables && self.one_in(2) {
                true => ("var", Role::Alias),
                false => ("const", Role::ReadOnly),
            };
            let name = self.add_variable("c", ty, role);
            self.line(format!("{word} {name}: {} = {value};", ty.name()));
        }
    }

    pub fn literal(&mut self, ty: Type) -> Option<String> {
        Some(match ty {
            Int(_, low, high) => (self.constant().low as i64).clamp(low, high).to_string(),
            Unsigned => self.between(0, i64::MAX).to_string(),
            Ordinal(name, low, high) => match (name, self.between(low, high)) {
                ("TColour", number) => format!("Colour{number}"),
                ("TSpan", number) => number.to_string(),
                (_, number) => format!("#{number}"),
            },
            Real(_) => format!("{:?}", self.between(-99, 99) as f64 / 8.0),
            Money => {
                let limit = 10_i64.pow(self.pick(&[1, 4, 12, 14]));
                format!("{}.{:04}", self.between(1 - limit, limit - 1), self.between(0, 9999))
            }
            Boolean => self.one_in(2).to_string(),
            Set(_, high) => format!("[1, {}..{}]", self.between(2, 9), self.between(9, high)),
            Text(_) => self.pick(&["''", "'pascal'", "'Wirth'", "'twelve chars'"]).to_owned(),
            Letters => self.pick(&["'readonly'", "'unchangeable'"]).to_owned(),
            Array(_, low, high, element) | Table(_, &Ordinal(_, low, high), element) => {
                let items: Option<Vec<_>> = (low..=high).map(|_| self.literal(*element)).collect();
                format!("({})", items?.join(", "))
            }
            Record(_, fields) | Variant(_, fields) => {
                let count = if matches!(ty, Variant(..)) { 1 } else { fields.len() };
                let item = |&(name, ty)| Some(format!("{name}: {}", self.literal(ty)?));
                let items: Option<Vec<_>> = fields[..count].iter().map(item).collect();
                format!("({})", items?.join("; "))
            }
            _ => return None,
        })
    }
}
