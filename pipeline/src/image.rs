//! A session as bytes: with the library alone, to embed, or with packages too, to cache.

use skolem_image::{Reader, Writer, decode, encode};
use skolem_systemf::check::Checked;

use crate::{Session, Sources};

impl Session {
    pub fn freeze(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        let interfaces = self.interfaces.without_library_outcomes();
        writer.bytes(&encode(&(self.sources.next(), (&self.names, &self.environment), interfaces)));
        writer.bytes(&self.checked.freeze(&self.store));
        writer.0
    }

    /// The image must come from [`Session::freeze`] of this same build, and the code from that session or
    /// from one that it was thawed from.
    /// Most of both is decoded on first use.
    pub fn thaw(image: &'static [u8], library_code: &'static [u8]) -> Session {
        let mut reader = Reader(image);
        let (first_file, declarations, interfaces) = decode(reader.bytes());
        let (store, checked) = Checked::thaw(reader.bytes());
        let sources = Sources::starting_at(first_file);
        Session { library_code, ..Session::from_parts(sources, declarations, interfaces, store, checked) }
    }
}
