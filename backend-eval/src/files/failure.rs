//! Why an operation on a file failed, in the terms of GHC's `IOError`.

use std::io::{self, ErrorKind};

/// An `IOErrorType`. The numbers are those that `fileFailure` gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(unix), expect(dead_code, reason = "some are told apart only by the error numbers of Unix"))]
pub enum Category {
    #[default]
    Other = 0,
    AlreadyExists = 1,
    NoSuchThing = 2,
    ResourceBusy = 3,
    ResourceExhausted = 4,
    IllegalOperation = 5,
    PermissionDenied = 6,
    InvalidArgument = 7,
    InappropriateType = 8,
    ResourceVanished = 9,
    HardwareFault = 10,
    UnsupportedOperation = 11,
    TimeExpired = 12,
    Interrupted = 13,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Failure {
    pub category: Category,
    pub description: String,
}

impl Failure {
    pub fn new(category: Category, description: impl Into<String>) -> Failure {
        Failure { category, description: description.into() }
    }

    pub fn bad_descriptor() -> Failure {
        Failure::new(Category::InvalidArgument, "Bad file descriptor")
    }

    pub fn unencodable(code: u32) -> Failure {
        Failure::new(Category::InvalidArgument, format!("cannot encode character '\\{code}'"))
    }

    pub fn undecodable(byte: u8) -> Failure {
        Failure::new(Category::InvalidArgument, format!("cannot decode byte sequence starting from {byte}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        let category = error.raw_os_error().and_then(by_number).unwrap_or_else(|| by_kind(error.kind()));
        let text = error.to_string();
        Failure::new(category, text.rsplit_once(" (os error ").map_or(&*text, |(description, _)| description))
    }
}

fn by_kind(kind: ErrorKind) -> Category {
    use ErrorKind::*;
    match kind {
        AlreadyExists => Category::AlreadyExists,
        NotFound | ConnectionRefused => Category::NoSuchThing,
        ResourceBusy | ExecutableFileBusy | Deadlock => Category::ResourceBusy,
        StorageFull | OutOfMemory | WouldBlock | TooManyLinks | ArgumentListTooLong => Category::ResourceExhausted,
        PermissionDenied | ReadOnlyFilesystem | FileTooLarge | QuotaExceeded => Category::PermissionDenied,
        InvalidInput | InvalidFilename => Category::InvalidArgument,
        IsADirectory | NotADirectory => Category::InappropriateType,
        BrokenPipe | ConnectionReset | StaleNetworkFileHandle => Category::ResourceVanished,
        Unsupported | NotSeekable | CrossesDevices => Category::UnsupportedOperation,
        TimedOut => Category::TimeExpired,
        Interrupted => Category::Interrupted,
        _ => Category::Other,
    }
}

/// The errors that Rust has no stable kind for.
#[cfg(unix)]
fn by_number(number: i32) -> Option<Category> {
    Some(match number {
        libc::ENXIO | libc::ESRCH => Category::NoSuchThing,
        libc::EMFILE | libc::ENFILE | libc::ENOLCK => Category::ResourceExhausted,
        libc::ENOTTY => Category::IllegalOperation,
        libc::ELOOP | libc::EBADF | libc::EILSEQ => Category::InvalidArgument,
        libc::EIO => Category::HardwareFault,
        libc::ENODEV | libc::EOPNOTSUPP => Category::UnsupportedOperation,
        _ => return None,
    })
}

#[cfg(not(unix))]
fn by_number(_: i32) -> Option<Category> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    /// The categories are those that GHC 9.10's `errnoToIOError` gives.
    #[test]
    fn errors_that_are_hard_to_provoke_have_ghcs_categories() {
        let expected = [
            (libc::EPERM, Category::PermissionDenied),
            (libc::EROFS, Category::PermissionDenied),
            (libc::EDQUOT, Category::PermissionDenied),
            (libc::EFBIG, Category::PermissionDenied),
            (libc::EIO, Category::HardwareFault),
            (libc::ENXIO, Category::NoSuchThing),
            (libc::ENODEV, Category::UnsupportedOperation),
            (libc::EMFILE, Category::ResourceExhausted),
            (libc::EAGAIN, Category::ResourceExhausted),
            (libc::ETXTBSY, Category::ResourceBusy),
            (libc::ESTALE, Category::ResourceVanished),
            (libc::ETIMEDOUT, Category::TimeExpired),
            (libc::EOVERFLOW, Category::Other),
        ];
        for (number, category) in expected {
            let failure = Failure::from(io::Error::from_raw_os_error(number));
            assert_eq!(failure.category, category, "{}", failure.description);
        }
    }
}
