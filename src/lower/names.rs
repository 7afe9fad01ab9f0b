//! What a reader of the code is told of the source: the names of parameters, and where variables lie.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::builder::Builder;
use crate::desugar::tree::VarId;
use crate::ir::{self, Origin};

/// Where each variable that the code mentions lies, as the code spells it.
pub type Places = FxHashMap<VarId, String>;

impl Builder<'_, '_> {
    /// Names the function's parameters from the `first` on. An open one takes several.
    pub fn name_params(&mut self, first: usize, name: &str) {
        let function = &mut self.function;
        if function.origin == Origin::User {
            let names = [name.into()]
                .into_iter()
                .chain(std::iter::repeat_with(|| format!("a bound of {name}")));
            function.param_names.extend(function.params[first..].iter().copied().zip(names));
        }
    }

    pub fn note_slots(&mut self) {
        if let Some(places) = &mut self.shared.places {
            let names = ir::slot_names(&self.function);
            places.extend(
                self.slots.iter().map(|(&variable, &slot)| (variable, format!("%{}", names[slot]))),
            );
        }
    }
}

impl Lowering<'_> {
    /// The slots that were noted, with the globals and the variables in frames.
    pub fn all_places(&mut self) -> Places {
        let mut places = self.places.take().unwrap_or_default();
        for variable in self.tree.variables.keys() {
            let global =
                self.variables[variable].map(|id| format!("@{}", self.program.globals[id].name));
            let in_frame = self.frames.offset(variable).map(|offset| format!("%frame + {offset}"));
            places.extend(global.or(in_frame).map(|place| (variable, place)));
        }
        places
    }
}
