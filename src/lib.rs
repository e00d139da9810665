//! Check, elaborate and run Haskell programs that are held in memory.
//!
//! A [`Compiler`] holds the settings and the modules that a program may import. It gives either a
//! [`Program`], whose Core has passed the independent checker, or a [`Failure`]. Nothing here reads
//! or writes files.
//!
//! ```
//! let program = skolem::Compiler::new().check("Main.hs", "main = print (sum [1 .. 100])")?;
//! assert_eq!(program.run(&[], "")?.stdout, b"5050\n");
//! # Ok::<(), skolem::Failure>(())
//! ```
//!
//! The default feature `cli` builds the `skolem` command and adds nothing to this API. Depend on the crate with
//! `default-features = false` to leave out the command's option parser, allocator and fuzzer.
#![warn(missing_docs)]

mod diagnostic;

use std::collections::HashMap;
use std::fmt;

use skolem_backend_eval::MemoryHost;
use skolem_driver::{DEFAULT_MAX_HEAP, Loader, ModuleId, ModuleText, Options, Session, Verdict};
use skolem_frontend::extension::Setting;
use skolem_frontend::rules::Dialect;
use skolem_frontend::source::Source;

pub use diagnostic::{Diagnostic, Failure, FailureKind, Place};

/// The settings under which programs are compiled, and the modules that they may import.
///
/// ```
/// let compiler = skolem::Compiler::new()
///     .extension("LambdaCase")?
///     .module("Sign", "module Sign where sign = \\case { True -> '+'; False -> '-' }");
/// let program = compiler.check("Main.hs", "import Sign\nmain = putChar (sign True)")?;
/// assert_eq!(program.run(&[], "")?.stdout, b"+");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    options: Options,
    modules: HashMap<String, Source>,
    max_heap: Option<u64>,
}

impl Compiler {
    /// A compiler that follows GHC 9.10, whose default language is GHC2021.
    pub fn new() -> Compiler {
        Compiler::default()
    }

    /// Chooses a dialect, like `--dialect`. This resets every switch.
    pub fn dialect(mut self, name: &str) -> Result<Compiler, UnknownSetting> {
        let dialect = Dialect::find(name).ok_or_else(|| {
            let names: Vec<&str> = Dialect::all().map(|dialect| dialect.name).collect();
            UnknownSetting(format!("there is no dialect `{name}`; the dialects are {}", names.join(", ")))
        })?;
        self.options.rules = dialect.rules;
        Ok(self)
    }

    /// Overrides one switch of the dialect, like `--rule`.
    ///
    /// A switch is refused if it contradicts the settings so far, or would mean nothing under them.
    ///
    /// ```
    /// let compiler = skolem::Compiler::new();
    /// assert!(compiler.clone().rule("wobbly-parts", "refuse").is_err());
    /// compiler.rule("refinement", "any-mgu")?.rule("wobbly-parts", "refuse")?;
    /// # Ok::<(), skolem::UnknownSetting>(())
    /// ```
    pub fn rule(mut self, switch: &str, value: &str) -> Result<Compiler, UnknownSetting> {
        self.options.rules = self.options.rules.with(&[(switch.into(), value.into())]).map_err(UnknownSetting)?;
        Ok(self)
    }

    /// Sets an extension or a language, like `-X`: `"GADTs"`, `"NoPolyKinds"` or `"Haskell2010"`.
    pub fn extension(mut self, name: &str) -> Result<Compiler, UnknownSetting> {
        self.options.settings.push(Setting::parse(name).map_err(UnknownSetting)?);
        Ok(self)
    }

    /// Limits the heap and stack of a running program, like `--max-heap`. The default is 4 GiB.
    pub fn max_heap(mut self, bytes: u64) -> Compiler {
        self.max_heap = Some(bytes);
        self
    }

    /// Adds a module that programs may import, under its name, such as `"Data.Tree"`.
    pub fn module(mut self, name: &str, source: impl AsRef<[u8]>) -> Compiler {
        let file = format!("{}.hs", name.replace('.', "/"));
        self.modules.insert(name.to_string(), Source::decode(file, source.as_ref().to_vec()));
        self
    }

    /// Infers types, elaborates to Core and verifies that.
    ///
    /// `file` names the source in diagnostics. If it ends in `.lhs` the source is literate Haskell,
    /// and if it ends in `.fc` it is Core.
    ///
    /// ```
    /// let failure = skolem::Compiler::new().check("Main.hs", "main = print lenght").unwrap_err();
    /// assert_eq!(failure.kind(), skolem::FailureKind::Rejected);
    /// let error = &failure.diagnostics()[0];
    /// assert_eq!((error.code(), error.place().line, error.place().column), ("not-in-scope", 1, 14));
    /// ```
    pub fn check(&self, file: &str, source: impl AsRef<[u8]>) -> Result<Program, Failure> {
        let source = Source::decode(file, source.as_ref().to_vec());
        let session = skolem_driver::compile(source, &self.options, &mut InMemory(&self.modules));
        match session.verdict() {
            Verdict::Accepted => Ok(Program { session, max_heap: self.max_heap.unwrap_or(DEFAULT_MAX_HEAP) }),
            _ => Err(Failure::new(&session.sources, &session.diagnostics)),
        }
    }
}

struct InMemory<'a>(&'a HashMap<String, Source>);

impl Loader for InMemory<'_> {
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String> {
        Ok(self.0.get(&module.name).cloned().map(ModuleText::from))
    }
}

/// A dialect, switch or extension that does not exist or does not fit. The message says which do.
#[derive(Clone, Debug)]
pub struct UnknownSetting(String);

impl fmt::Display for UnknownSetting {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for UnknownSetting {}

/// A program whose Core has passed the checker.
pub struct Program {
    session: Session,
    max_heap: u64,
}

impl fmt::Debug for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Program").finish_non_exhaustive()
    }
}

impl Program {
    /// What is doubtful in the program, though not wrong.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        Diagnostic::all(&self.session.sources, &self.session.diagnostics)
    }

    /// The program in System FC, in the form that [`Compiler::check`] reads back.
    ///
    /// ```
    /// let compiler = skolem::Compiler::new();
    /// let core = compiler.check("Main.hs", "main = putStr (reverse \"abc\")")?.core();
    /// assert!(core.contains("reverse @Char"));
    /// assert_eq!(compiler.check("Main.fc", core)?.run(&[], "")?.stdout, b"cba");
    /// # Ok::<(), skolem::Failure>(())
    /// ```
    pub fn core(&self) -> String {
        self.session.print_core(&Default::default()).text
    }

    /// Runs `main` with these arguments and this standard input. The program can open no files.
    ///
    /// This fails if there is no `main`, or if the program outgrows [`Compiler::max_heap`]. An
    /// uncaught exception is an [`Output`] with exit code 1.
    ///
    /// ```
    /// let source = "import System.Environment\nmain = do { [sign] <- getArgs; interact (++ sign) }";
    /// let output = skolem::Compiler::new().check("Main.hs", source)?.run(&["!"], "hello")?;
    /// assert_eq!((output.stdout.as_slice(), output.exit_code), (&b"hello!"[..], 0));
    /// # Ok::<(), skolem::Failure>(())
    /// ```
    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Result<Output, Failure> {
        let mut host = MemoryHost {
            arguments: arguments.iter().map(ToString::to_string).collect(),
            input: std::io::Cursor::new(input.as_ref().to_vec()),
            ..MemoryHost::default()
        };
        match self.session.run(self.max_heap, &mut host) {
            Ok(exit_code) => Ok(Output { stdout: host.output, stderr: host.errors, exit_code }),
            Err(error) => Err(Failure::new(&self.session.sources, &[*error])),
        }
    }
}

/// What a program wrote, and how it ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// Its standard output.
    pub stdout: Vec<u8>,
    /// Its standard error.
    pub stderr: Vec<u8>,
    /// 0, the code given to `exitWith`, or 1 after an uncaught exception.
    pub exit_code: i32,
}
