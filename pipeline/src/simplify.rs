//! Making a program's Core fit to be read.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_systemf::simplify::simplify;

use crate::{Compiled, HOW_TO_REPORT, Session};

impl Session {
    /// Replaces the modules of an accepted program by their simplified forms, which go through the checker again.
    pub fn simplify(&mut self) {
        let modules = std::mem::take(&mut self.modules);
        let cores: Vec<_> = modules.iter().map(|module| &*module.core).collect();
        let simplified = simplify(&cores, &self.checked, &mut self.store);
        self.checked = self.checked.without_added_modules();
        for (Compiled { file, .. }, core) in modules.into_iter().zip(simplified) {
            let errors = self.check(Compiled { file, core: Arc::new(core) }, false, Code::InternalError);
            self.diagnostics.extend(errors.into_iter().map(|error| {
                Diagnostic { message: format!("the simplified Core is ill typed: {}", error.message), ..error }
                    .help(HOW_TO_REPORT)
            }));
            if self.refused.is_some() {
                break;
            }
        }
    }
}
