//! Programs that are written in Core.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;
use skolem_systemf::text::{self, Fault};

use crate::{Compiled, LibraryExports, Options, Session};

impl Session {
    pub(super) fn core_file(&mut self, source: Source, options: &Options) {
        let (file, source) = self.sources.add(source);
        let mut code = match source.code(file) {
            Ok(code) => code,
            Err(error) => return self.diagnostics.push(*error),
        };
        if code.trim().is_empty() {
            let error = Diagnostic::error(Code::ParseError, Span { file, start: 0, end: 0 }, "this file is empty");
            return self.diagnostics.push(error.help("a file of Core starts with the line `core format 2`"));
        }
        if code.starts_with("#!") {
            let length = code.find('\n').unwrap_or(code.len());
            code.to_mut().replace_range(..length, &" ".repeat(length));
        }
        let exports = LibraryExports { names: &self.names, interfaces: &self.interfaces };
        let modules = match text::parse(
            &code,
            &mut self.store,
            text::Library { environment: &self.checked, exports: &exports },
        ) {
            Ok(modules) => modules,
            Err(error) => {
                let span = Span { file, start: error.span.start, end: error.span.end };
                let code = match error.fault {
                    Fault::Syntax => Code::ParseError,
                    Fault::NotInScope => Code::NotInScope,
                    Fault::Limit => Code::LimitExceeded,
                    Fault::Version => Code::Unsupported,
                };
                return self.diagnostics.push(Diagnostic::error(code, span, error.message));
            }
        };
        for module in modules {
            let errors = self.check(Compiled { file, core: Arc::new(module) }, false, Code::IllTypedCore);
            if !errors.is_empty() {
                return self.diagnostics.extend(errors);
            }
        }
        if options.needs_main && self.main().is_none() {
            self.diagnostics.push(self.missing_main());
        }
    }
}
