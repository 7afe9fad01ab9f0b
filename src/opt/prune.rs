//! Drops the functions and globals that the main program cannot reach, and renumbers the rest.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rayon::prelude::*;

use crate::ir::{Base, Callee, Function, FunctionId, GlobalId, Inst, Link, Program};

pub fn run(program: &mut Program) {
    let (live_functions, live_globals) = reach(program);
    let functions = keep(&mut program.functions, &live_functions);
    let globals = keep(&mut program.globals, &live_globals);
    program.main = functions[program.main];
    let in_data = program.globals.values_mut().flat_map(|global| &mut global.addresses);
    let exported = program.outside.exports.iter_mut().map(|export| &mut export.1);
    for link in in_data.map(|address| &mut address.1).chain(exported) {
        match link {
            Link::Extern(..) => {}
            Link::Function(id) => *id = functions[*id],
            Link::Global(id, _) => *id = globals[*id],
        }
    }
    program.functions.values_mut().into_slice().par_iter_mut().for_each(|function| {
        for &value in function.layout.iter().flat_map(|&block| &function.blocks[block].insts) {
            match &mut function.values[value].inst {
                Inst::Call(Callee::Function(id), _) | Inst::FunctionAddress(id) => {
                    *id = functions[*id];
                }
                inst => inst.for_each_address_mut(|address| {
                    if let Base::Global(id) = &mut address.base {
                        *id = globals[*id];
                    }
                }),
            }
        }
    });
}

fn mentions(function: &Function) -> Vec<Link> {
    let mut links = Vec::new();
    for value in function.insts() {
        match function.inst(value) {
            Inst::Call(Callee::Function(id), _) | Inst::FunctionAddress(id) => {
                links.push(Link::Function(*id));
            }
            inst => links.extend(inst.addresses().filter_map(|address| match address.base {
                Base::Global(id) => Some(Link::Global(id, 0)),
                _ => None,
            })),
        }
    }
    links
}

fn reach(program: &Program) -> (SecondaryMap<FunctionId, bool>, SecondaryMap<GlobalId, bool>) {
    let mentions: Vec<_> = program.functions.as_values_slice().par_iter().map(mentions).collect();
    let (mut functions, mut globals) = (SecondaryMap::new(), SecondaryMap::new());
    let for_debugger = program.globals.iter().filter(|(_, global)| global.debug.is_some());
    let mut pending: Vec<_> = for_debugger.map(|(id, _)| Link::Global(id, 0)).collect();
    pending.push(Link::Function(program.main));
    pending.extend(program.outside.exports.iter().map(|export| export.1));
    while let Some(link) = pending.pop() {
        match link {
            Link::Function(id) if !std::mem::replace(&mut functions[id], true) => {
                pending.extend(&mentions[id.index()]);
            }
            Link::Global(id, _) if !std::mem::replace(&mut globals[id], true) => {
                pending.extend(program.globals[id].addresses.iter().map(|address| address.1));
            }
            _ => {}
        }
    }
    (functions, globals)
}

/// Returns the new index of each item that is kept.
fn keep<K: EntityRef, V>(
    items: &mut PrimaryMap<K, V>,
    is_live: &SecondaryMap<K, bool>,
) -> SecondaryMap<K, K> {
    let mut renumbered = SecondaryMap::with_default(K::new(0));
    for (id, item) in std::mem::take(items).into_iter().filter(|&(id, _)| is_live[id]) {
        renumbered[id] = items.push(item);
    }
    renumbered
}
