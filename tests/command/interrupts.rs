//! Ctrl-C and completion, on a prompt whose world is in memory.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use skolem_analysis::prompt::{Completion, Prompt, Setup, Stop, World};
use skolem_backend_eval::{FileIdentity, Host, OpenMode};
use skolem_driver::{Loader, Options, Session, Sources};
use skolem_frontend::diagnostic::Diagnostic;

/// Whoever writes a `!` to standard error presses Ctrl-C.
#[derive(Default)]
struct Memory {
    output: String,
    interrupt: Arc<AtomicBool>,
    loader: (),
}

impl Host for Memory {
    fn arguments(&self) -> Vec<Vec<u8>> {
        Vec::new()
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        Vec::new()
    }

    fn open(&mut self, _: usize, _: &[u8], _: OpenMode) -> io::Result<Option<FileIdentity>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn truncate(&mut self, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn unread(&mut self, _: usize, _: usize) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self, _: usize, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        self.interrupt.fetch_or(descriptor == 2 && bytes.contains(&b'!'), Ordering::Relaxed);
        self.output += &String::from_utf8_lossy(bytes);
        Ok(())
    }

    fn close(&mut self, _: usize) {}

    fn is_terminal(&self, _: usize) -> bool {
        false
    }
}

impl World for Memory {
    fn host(&mut self) -> &mut dyn Host {
        self
    }

    fn set_arguments(&mut self, _: &[String]) {}

    fn load(&mut self, _: Option<&str>, _: &Options) -> Option<Session> {
        Some(skolem_driver::library())
    }

    fn loader(&mut self) -> &mut dyn Loader {
        &mut self.loader
    }

    fn answer(&mut self, text: &str) {
        self.output += text;
    }

    fn remark(&mut self, _: &str) {}

    fn complain(&mut self, message: &str) {
        panic!("{message}");
    }

    fn report(&mut self, sources: &Sources, diagnostics: &[Diagnostic]) {
        panic!("{}", sources.draw(diagnostics, false).concat());
    }

    fn step(&mut self, _: &Session, _: skolem_systemf::syntax::Name) {}

    fn shell(&mut self, _: &str) {}

    fn page(&self) -> (usize, bool) {
        (80, false)
    }
}

/// A small heap is collected in full, and often.
fn prompt_with(lines: &[&str]) -> (Prompt, Memory) {
    let mut world = Memory::default();
    let setup = Setup {
        options: Options::default(),
        max_heap: 4 << 20,
        interrupt: world.interrupt.clone(),
        is_one_shot: false,
    };
    let (mut prompt, _) = Prompt::new(setup, None, &mut world);
    lines.iter().for_each(|line| prompt.enter(line, &mut world).unwrap());
    (prompt, world)
}

/// Enters a line until it is not interrupted. Gives how often it was, and all that it wrote.
fn persist(line: &str, (prompt, world): &mut (Prompt, Memory)) -> (usize, String) {
    let mut attempt = || {
        world.interrupt.store(false, Ordering::Relaxed);
        prompt.enter(line, world)
    };
    let interruptions = (0..100).take_while(|_| attempt() == Err(Stop::Interrupted)).count();
    (interruptions, std::mem::take(&mut world.output))
}

const SLOW: &str = "slow n = trace \"!\" (length (show (product [1 .. 2000 :: Integer])) `seq` busy n 20000)";
const BUSY: &str = "busy :: Int -> Int -> Int; busy n 0 = n; busy n k = busy n (k - 1)";

#[test]
fn an_interrupted_thunk_goes_on_where_it_stopped() {
    let total = "total = foldr (\\n rest -> (if n `mod` 2000 == 0 then slow n else n) + rest) 0 [1 .. 6000] :: Int";
    let mut session = prompt_with(&["import Debug.Trace", BUSY, SLOW, total]);
    assert_eq!(persist("total", &mut session), (3, "!\n!\n!\n18003000\n".to_string()));
    assert_eq!(persist("total", &mut session), (0, "18003000\n".to_string()));
}

#[test]
fn thunks_that_wait_for_each_other_can_be_resumed_from_any_of_them() {
    let chain = "chain <- return (scanl (\\before n -> before + if n == 1 then slow n else n) 0 [1 .. 3000])";
    let mut session = prompt_with(&["import Debug.Trace", BUSY, SLOW, chain]);
    assert_eq!(session.0.enter("last chain", &mut session.1), Err(Stop::Interrupted));
    assert_eq!(persist("chain !! 100", &mut session), (0, "!\n5050\n".to_string()));
    assert_eq!(persist("last chain", &mut session), (0, "4501500\n".to_string()));
}

#[test]
fn a_handler_within_an_interrupted_thunk_still_catches() {
    let guarded = "guarded = unsafePerformIO (try (evaluate (1 `div` slow 0))) :: Either ArithException Int";
    let imports = "import Debug.Trace; import Control.Exception; import System.IO.Unsafe";
    let mut session = prompt_with(&[imports, BUSY, SLOW, guarded]);
    assert_eq!(persist("guarded", &mut session), (1, "!\nLeft divide by zero\n".to_string()));
}

#[test]
fn an_interrupted_action_keeps_its_effects_and_binds_nothing() {
    let imports = "import Data.IORef; import Control.Monad; import System.IO";
    let mut session = prompt_with(&[imports, "x = 'a'", "r <- newIORef 1"]);
    let endless = "x <- writeIORef r 2 >> hPutStr stderr \"!\" >> forever (return ()) :: IO Char";
    assert_eq!(session.0.enter(endless, &mut session.1), Err(Stop::Interrupted));
    assert_eq!(persist("fmap ((,) x) (readIORef r)", &mut session), (0, "!('a',2)\n".to_string()));
}

#[test]
fn completion_knows_commands_names_modules_and_flags() {
    let (prompt, _) = prompt_with(&["import qualified Data.Map as M", "zipper = 1"]);
    for (before, start, words) in [
        (":ki", 0, ":kind :kind!"),
        ("f . zipp", 4, "zipper"),
        (":t id.unzi", 6, "unzip unzip3"),
        ("(M.fromAscL", 1, "M.fromAscList M.fromAscListWith M.fromAscListWithKey"),
        ("import qualified Data.IOR", 17, "Data.IORef"),
        (":set -XNoGADTS", 5, "-XNoGADTSyntax"),
        (":dialect ghc6", 9, "ghc6.4 ghc6.8"),
        ("λ = é", 5, ""),
    ] {
        let words = words.split_whitespace().map(String::from).collect();
        assert_eq!(prompt.complete(before), Completion::Words { start, words }, "{before}");
    }
    assert_eq!(prompt.complete(":l sr"), Completion::File);
}
