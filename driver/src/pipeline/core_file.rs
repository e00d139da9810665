//! Programs that are written in Core.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Diagnostic, LIMIT_EXCEEDED, NOT_IN_SCOPE, PARSE_ERROR, UNSUPPORTED};
use skolem_frontend::source::{BAD_ENCODING, Source, UNDECODABLE};
use skolem_frontend::span::Span;
use skolem_systemf::text::{self, Fault};

use super::{Compiled, LibraryExports, Options, Session};

impl Session {
    pub(super) fn core_file(&mut self, source: Source, options: &Options) {
        let (file, source) = self.sources.add(source);
        let code = match source.code(file) {
            Ok(code) => code,
            Err(error) => return self.diagnostics.push(*error),
        };
        let exports = LibraryExports { names: &self.names, interfaces: &self.interfaces };
        let modules = match text::parse(
            &code,
            &mut self.store,
            text::Library { environment: &self.checked, exports: &exports },
        ) {
            Ok(modules) => modules,
            Err(error) => {
                let span = Span { file, start: error.span.start, end: error.span.end };
                let is_undecodable = code.get(span.start as usize..).is_some_and(|rest| rest.starts_with(UNDECODABLE));
                let (code, message) = match error.fault {
                    _ if is_undecodable => (BAD_ENCODING, "these bytes are not valid UTF-8".to_string()),
                    Fault::Syntax => (PARSE_ERROR, error.message),
                    Fault::NotInScope => (NOT_IN_SCOPE, error.message),
                    Fault::Limit => (LIMIT_EXCEEDED, error.message),
                    Fault::Version => (UNSUPPORTED, error.message),
                };
                return self.diagnostics.push(Diagnostic::error(code, span, message));
            }
        };
        for module in modules {
            let errors = self.check(Compiled { file, core: Arc::new(module) }, false, "ill-typed-core");
            if !errors.is_empty() {
                return self.diagnostics.extend(errors);
            }
        }
        if options.needs_main && self.main().is_none() {
            self.diagnostics.push(self.missing_main());
        }
    }
}
