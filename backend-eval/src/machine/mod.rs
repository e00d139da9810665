//! The fast evaluator. `docs/machine.md` describes it.
//!
//! ```text
//! Checked Core ──optimise──▶ untyped terms ──generate──▶ units of code ──runtime──▶ outcome
//! ```

mod code;
mod generate;
mod library;
mod live;
mod optimise;
mod runtime;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{Name, Store};

use crate::host::{Host, Outcome};
use code::Unit;
use library::Library;
pub use live::{Ending, Live};
use optimise::expr::Global;
use optimise::{Optimiser, Origin};

/// The usual limit on a program's live heap and stack together, in bytes.
pub const DEFAULT_MAX_HEAP: u64 = 4 << 30;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub store: &'a Store,
    pub checked: &'a Checked,
    /// Empty, or what [`compile_library`] gave for the modules that `checked` began with. Like the
    /// image of those modules, it is trusted.
    pub library: &'static [u8],
    /// A binding of type `IO t`.
    pub main: Name,
    /// A binding of type `forall a. IO a -> IO ()`, through which `main` is run.
    pub wrapper: Option<Name>,
}

/// Compiles every binding of the modules, for [`Program::library`].
pub fn compile_library(store: &Store, checked: &Checked) -> Vec<u8> {
    let arena = Bump::new();
    let mut optimiser = Optimiser::new(&arena, store, checked, Library::default(), false);
    let bindings = checked.modules().iter().flat_map(|module| &module.bindings);
    let roots = bindings.map(|binding| optimiser.global(Origin::Binding(binding.name))).collect();
    let units = compile(&mut optimiser, roots);
    optimiser.prepare_image(|global| units.contains_key(&global));
    Library::write(&mut optimiser, &units)
}

/// Runs a program whose heap and stack may hold so many bytes.
///
/// # Panics
///
/// If `main` or `wrapper` is not a binding of its type.
pub fn run(program: Program, max_heap: u64, host: &mut dyn Host) -> Outcome {
    assert!(program.is_action(), "only an action can be run");
    let unsafe_bindings = program.checked.unsafe_bindings();
    let is_guarded = [Some(program.main), program.wrapper].iter().flatten().any(|name| unsafe_bindings.contains(name));
    // The library's code has no guards, so what a guarded program needs of it is compiled again.
    let library = if is_guarded { Library::default() } else { Library::read(program.library) };
    let (start, units) = {
        let arena = Bump::new();
        let mut optimiser = Optimiser::new(&arena, program.store, program.checked, library.clone(), is_guarded);
        let start = optimiser.start(program.main, program.wrapper);
        (start, compile(&mut optimiser, vec![start]))
    };
    runtime::run(program, library, units, start, is_guarded, max_heap, host)
}

impl Program<'_> {
    /// The machine tests no types, so it has to know that it starts from an action. The type may
    /// quantify over the result, as that of `main = undefined` does.
    fn is_action(&self) -> bool {
        use skolem_systemf::syntax::TypeNode;
        let types = &self.store.types;
        let body = |mut ty| {
            while let TypeNode::Forall { body, .. } = types.node(ty) {
                ty = body;
            }
            ty
        };
        let is_action = |ty| {
            matches!(types.node(ty), TypeNode::Bound(_))
                || types.split_con(ty).is_some_and(|(head, _)| head == Name::IO)
        };
        let wraps = |wrapper| match self.checked.binding_type(wrapper).map(|ty| types.node(body(ty))) {
            Some(TypeNode::Fun(argument, result)) => is_action(argument) && is_action(result),
            _ => false,
        };
        self.checked.binding_type(self.main).is_some_and(|ty| is_action(body(ty))) && self.wrapper.is_none_or(wraps)
    }
}

/// The code of all that the globals reach, unless the library has it.
fn compile(optimiser: &mut Optimiser, mut pending: Vec<Global>) -> FxHashMap<Global, Unit> {
    let mut units = FxHashMap::default();
    while let Some(global) = pending.pop() {
        if !units.contains_key(&global) && !optimiser.library.has_unit(global) {
            let unit = generate::unit(optimiser, global);
            pending.extend(unit.globals());
            units.insert(global, unit);
        }
    }
    units
}
