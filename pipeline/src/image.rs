//! A session that has compiled the library, as bytes to embed.

use skolem_image::{Reader, Writer, decode, encode};
use skolem_systemf::check::Checked;

use crate::{Interfaces, Session, Sources};

impl Session {
    pub fn freeze(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.bytes(&encode(&(self.sources.next(), (&self.names, &self.environment), &self.interfaces.library)));
        writer.bytes(&self.checked.freeze(&self.store));
        writer.0
    }

    /// The image must come from [`Session::freeze`] of this same build, and the code from the same session.
    /// Most of both is decoded on first use.
    pub fn thaw(image: &'static [u8], library_code: &'static [u8]) -> Session {
        let mut reader = Reader(image);
        let (first_file, declarations, library) = decode(reader.bytes());
        let (store, checked) = Checked::thaw(reader.bytes());
        let (sources, interfaces) = (Sources::starting_at(first_file), Interfaces::with_library(library));
        Session { library_code, ..Session::from_parts(sources, declarations, interfaces, store, checked) }
    }
}
