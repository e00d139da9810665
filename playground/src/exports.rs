//! What crosses between WebAssembly and `web/engine.ts`: bytes, which go in through a buffer and out through calls.
//!
//! After a trap the instance is thrown away, so nothing here has to recover.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::ffi::c_void;
use std::time::Duration;

use skolem_driver::Packed;

use crate::Page;

const ANSWER: usize = 0;
const PANIC: usize = 3;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// The channel is one of the two above, or the descriptor of a running program's output.
    safe fn send(channel: usize, start: *const u8, length: usize);
    safe fn milliseconds() -> f64;
    /// Calls [`resume`] with this on a new stack, and waits for it.
    fn suspend(level: *mut c_void);
}

thread_local! {
    static INCOMING: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

struct Worker;

impl Page for Worker {
    fn write(&self, channel: usize, bytes: &[u8]) {
        send(channel, bytes.as_ptr(), bytes.len());
    }

    fn time(&self) -> Duration {
        Duration::from_secs_f64(milliseconds() / 1000.0)
    }
}

/// Where to put the bytes for the next call.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    INCOMING.with_borrow_mut(|incoming| {
        *incoming = vec![0; length];
        incoming.as_mut_ptr()
    })
}

/// Takes the library: so many bytes of declarations, and then perhaps the definitions.
#[unsafe(no_mangle)]
extern "C" fn install(declarations: usize, can_suspend: bool) {
    if can_suspend {
        // SAFETY: the level outlives the call.
        skolem_stack::switch_stacks_with(|mut level| unsafe { suspend((&raw mut level).cast()) });
    }
    std::panic::set_hook(Box::new(|panic| Worker.write(PANIC, panic.to_string().as_bytes())));
    let (declarations, rest) = INCOMING.take().leak().split_at(declarations);
    skolem_driver::install_library(Packed { declarations, definitions: Some(rest).filter(|rest| !rest.is_empty()) });
}

/// Takes a request as JSON.
#[unsafe(no_mangle)]
extern "C" fn ask() {
    Worker.write(ANSWER, crate::answer(&INCOMING.take(), &Worker).as_bytes());
}

/// # Safety
///
/// `level` is from a call of [`suspend`] that has not returned.
#[unsafe(no_mangle)]
unsafe extern "C" fn resume(level: *mut c_void) {
    unsafe { (*level.cast::<&mut dyn FnMut()>())() }
}
