//! Moves into a function each argument that all its callers agree on: a number, a global's address
//! or a function's. A `var` parameter that always stands for one array becomes that array, and a
//! call through a procedural parameter may become a direct one.

use cranelift_entity::SecondaryMap;

use super::call_graph::CallGraph;

use crate::ir::{Address, Base, Callee, Function, FunctionId, Inst, Program, Value};

#[derive(Clone, PartialEq)]
enum Argument {
    Unseen,
    Always(Inst),
    Varies,
}

pub fn propagate(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut sites = SecondaryMap::<FunctionId, Vec<(FunctionId, Value)>>::new();
    for caller in program.functions.keys() {
        graph.calls(caller).iter().for_each(|&(call, callee)| sites[callee].push((caller, call)));
    }
    for &id in graph.bottom_up.iter().rev() {
        if graph.has_address_taken[id] || program.functions[id].is_reentered {
            continue;
        }
        let arguments = agree(program, id, &sites[id]);
        if arguments.iter().any(|argument| matches!(argument, Argument::Always(_))) {
            for &(caller, call) in &sites[id] {
                if let Inst::Call(_, passed) = &mut program.functions[caller].values[call].inst {
                    *passed = still_passed(passed, &arguments).collect();
                }
            }
            substitute(&mut program.functions[id], &arguments);
            call_directly(program, id);
        }
    }
}

fn agree(program: &Program, id: FunctionId, sites: &[(FunctionId, Value)]) -> Vec<Argument> {
    let mut arguments = vec![Argument::Unseen; program.functions[id].params.len()];
    for &(caller_id, call) in sites {
        let caller = &program.functions[caller_id];
        let Inst::Call(_, passed) = caller.inst(call) else { continue };
        for ((argument, &value), index) in arguments.iter_mut().zip(passed).zip(0..) {
            let inst = caller.inst(value);
            let is_constant = matches!(
                inst,
                Inst::Int(_)
                    | Inst::Real(_)
                    | Inst::FunctionAddress(_)
                    | Inst::AddressOf(Address { base: Base::Global(_), index: None, .. })
            );
            match argument {
                _ if caller_id == id && *inst == Inst::Param(index) => {}
                Argument::Unseen if is_constant => *argument = Argument::Always(inst.clone()),
                Argument::Always(known) if known == inst => {}
                _ => *argument = Argument::Varies,
            }
        }
    }
    arguments
}

fn still_passed<'a>(
    values: &'a [Value],
    known: &'a [Argument],
) -> impl Iterator<Item = Value> + 'a {
    let pairs = values.iter().zip(known);
    pairs.filter(|pair| !matches!(pair.1, Argument::Always(_))).map(|pair| *pair.0)
}

fn substitute(function: &mut Function, arguments: &[Argument]) {
    let params = std::mem::take(&mut function.params);
    for (&param, argument) in params.iter().zip(arguments) {
        function.values[param].inst = match *argument {
            Argument::Always(Inst::Int(number)) => Inst::Copy(function.int(number)),
            Argument::Always(Inst::Real(bits)) => {
                Inst::Copy(function.constant(function.ty(param), bits))
            }
            Argument::Always(ref address) => {
                let entry = function.entry();
                function.blocks[entry].insts.insert(0, param);
                address.clone()
            }
            Argument::Unseen | Argument::Varies => {
                function.params.push(param);
                Inst::Param(function.params.len() as u32 - 1)
            }
        };
    }
    super::peephole::run(function);
}

fn call_directly(program: &mut Program, id: FunctionId) {
    for call in program.functions[id].insts().collect::<Vec<_>>() {
        let caller = &program.functions[id];
        if let Inst::Call(Callee::Indirect(target), arguments) = caller.inst(call)
            && let Inst::FunctionAddress(callee) = *caller.inst(*target)
            && caller.call_fits(call, &program.functions[callee])
        {
            let direct = Inst::Call(Callee::Function(callee), arguments.clone());
            program.functions[id].values[call].inst = direct;
        }
    }
}
