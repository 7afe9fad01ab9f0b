//! What copies and ends variants.
//!
//! `lower` treats one as a record with the operators `AddRef` and `Finalize`. It gets them here, when
//! the first expression of its type is met: until then every variant is empty, and needs neither.

use crate::desugar::Desugarer;
use crate::sema::known::Known;
use crate::sema::types::Management;

pub fn reach_operators(cx: &mut Desugarer) {
    let rows =
        [(Management::AddRef, Known::RetainVariant), (Management::Finalize, Known::ClearVariant)];
    for record in [Known::Variant, Known::OleVariant] {
        let record = cx.known.ty(record).and_then(|ty| cx.types.structure(ty));
        let record = &mut cx.types.structures[record.expect("the annex declares both")];
        for (operation, routine) in rows {
            record.operators[operation as usize] = Some(cx.known.routine(routine));
            cx.reach.address_of(cx.known.routine(routine));
        }
    }
}
