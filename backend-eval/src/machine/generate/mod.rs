//! From the optimiser's final forms to code, by way of [`step::Step`]s that know their live variables.

mod assemble;
mod branch;
mod emit;
mod frame;
mod guard;
mod lower;
mod speculate;
mod step;

use super::code::{BlockId, Constant, Static, Unit};
use super::optimise::expr::Global;
use super::optimise::{Optimiser, Origin};
use emit::Block;
use guard::Guards;
use lower::Lowering;
use step::{Action, Operand};

pub fn unit(optimiser: &mut Optimiser, global: Global) -> Unit {
    match optimiser.summary(global).origin.clone() {
        Origin::Integer(number) => return literal(Static::Integer(number)),
        Origin::String(text) => return literal(Static::String(text)),
        _ => {}
    }
    let (parameters, body) = optimiser.final_form(global).function();
    let signature = optimiser.signature(global).expect("it comes with the final form");
    // As a thunk, a dictionary keeps its methods from being linked before they are needed.
    let is_dictionary = optimiser.is_dictionary(global);
    let guards = optimiser.is_guarded.then_some(Guards { store: optimiser.store, checked: optimiser.checked });
    let mut lowering = Lowering::new(optimiser);
    let body = lowering.expr(body);
    let Lowering { mut statics, functions, .. } = lowering;
    let mut own = Block::new(parameters, body);
    match body.action {
        _ if !parameters.is_empty() => {
            own.strict = signature.strict.iter().map(|&position| parameters[usize::from(position)]).collect();
            statics.push(Static::Function(BlockId::OWN));
        }
        Action::Return(Operand::Constant(Constant::Static(last)))
            if statics.keys().next_back() == Some(last) && !is_dictionary => {}
        _ => {
            own.links = Some(global);
            statics.push(Static::Thunk(BlockId::OWN));
        }
    }
    let functions = functions.into_iter().map(|(parameters, body)| Block::new(parameters, body));
    Unit { statics, ..emit::blocks(std::iter::once(own).chain(functions).collect(), guards) }
}

fn literal(object: Static) -> Unit {
    Unit { statics: std::iter::once(object).collect(), ..Unit::default() }
}
