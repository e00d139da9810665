//! Which lines can still be reached, so that the machine may collect the values of the others.
//!
//! A line is needed while one of its names is in scope, or a needed line mentions it. Lines only mention earlier ones,
//! so counting is enough.

use std::collections::{BTreeSet, HashMap};

use skolem_systemf::syntax::{Module, Name, Names, TermNode};

#[derive(Default)]
pub(super) struct Retention(HashMap<String, Line>);

struct Line {
    bindings: Vec<Name>,
    mentioned: BTreeSet<String>,
    /// Its names that are in scope, and the needed lines that mention it.
    uses: usize,
}

impl Retention {
    /// Takes note of a line that brings so many names into scope. One with types or instances is needed for ever.
    pub fn add(&mut self, module: &Module, in_scope: usize, names: &Names) {
        let terms = module.bindings.iter().flat_map(|binding| binding.body.terms.values());
        let globals = terms.filter_map(|term| if let TermNode::Global(name) = *term { Some(name) } else { None });
        let modules = globals.map(|name| names.text(names.qualified(name).module));
        let mentioned: BTreeSet<String> = modules.filter(|&it| self.0.contains_key(it)).map(String::from).collect();
        mentioned.iter().for_each(|module| _ = self.0.get_mut(module).map(|line| line.uses += 1));
        let is_lasting = !module.types.is_empty() || module.bindings.iter().any(|binding| binding.is_instance);
        let (bindings, uses) = (module.bindings.iter().map(|it| it.name).collect(), in_scope + usize::from(is_lasting));
        self.0.insert(names.text(module.name).to_string(), Line { bindings, mentioned, uses });
    }

    /// One name of a line has gone out of scope. Gives the bindings that nothing can reach any more.
    pub fn lose(&mut self, module: &str) -> Vec<Name> {
        let (mut pending, mut released) = (vec![module.to_string()], Vec::new());
        while let Some(module) = pending.pop() {
            let Some(line) = self.0.get_mut(&module) else { continue };
            line.uses = line.uses.saturating_sub(1);
            if line.uses == 0 {
                released.append(&mut line.bindings);
                pending.extend(std::mem::take(&mut line.mentioned));
                self.0.remove(&module);
            }
        }
        released
    }
}
