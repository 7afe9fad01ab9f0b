//! What the program needs beyond its own code. That follows from what it reaches, so one that calls no
//! C stays static, and one that can start no thread pays nothing for threads.

use crate::desugar::Work;
use crate::desugar::tree::*;
use crate::sema::known::{Known, KnownUnit};
pub use crate::sema::linkage::{Export, Import, Linkage, Provider};
use crate::source::LinkRequest;

#[derive(Default)]
pub struct Needs {
    /// Present if the program reaches a symbol that it does not define.
    pub links: Option<Vec<LinkRequest>>,
    pub threads: bool,
    /// It calls `SetMemoryManager`, so that whatever allocates may run its code.
    pub own_heap: bool,
    /// What a callback runs first, if it may come in a thread that C has made.
    pub adoption: Option<RoutineId>,
}

pub(super) fn reach_import(work: &mut Work, Import { symbol, from }: Import) {
    match (work.typed.tree.linkage.exports.get(&symbol), from) {
        (_, Provider::Core) => {}
        (Some(&export), Provider::Any) => reach_export(work, export),
        (_, from) => {
            let requests = &work.typed.tree.linkage.requests;
            let links = work.core.needs.links.get_or_insert_with(|| requests.clone());
            if let Provider::Library(name) = from
                && !links.contains(&LinkRequest::Library(name.clone()))
            {
                links.push(LinkRequest::Library(name));
            }
        }
    }
}

fn reach_export(work: &mut Work, export: Export) {
    match export {
        Export::Routine(routine) => work.core.reach.address_of(routine),
        Export::Variable(id) => work.core.reach.variable(id, &work.typed.tree, &work.typed.types),
    }
}

/// Follows imported variables, and what C may use, until nothing new is reached.
pub(super) fn finish(work: &mut Work) {
    loop {
        let before = work.core.reach.size();
        for (variable, import) in work.typed.tree.linkage.imported_variables.clone() {
            if work.core.reach.has_variable(variable) {
                reach_import(work, import);
            }
        }
        let reaches = |known| work.core.reach.contains(work.typed.known.routine(known));
        let links_c = work.core.needs.links.is_some();
        let expects_threads = links_c && work.typed.known.module(KnownUnit::CThreads).is_some();
        (work.core.needs.threads, work.core.needs.own_heap) =
            (reaches(Known::StartThread) || expects_threads, reaches(Known::UseMemoryManager));
        if links_c {
            let exports: Vec<_> = work.typed.tree.linkage.exports.values().copied().collect();
            exports.into_iter().for_each(|export| reach_export(work, export));
            if work.core.needs.threads || work.core.needs.own_heap {
                work.core.needs.adoption = Some(work.known_routine(Known::EnterFromC));
            }
        }
        if work.core.reach.size() == before {
            return;
        }
        work.finish_reached();
    }
}
