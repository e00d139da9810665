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

/// The library as a browser fetches it. Checking a program needs only the first part.
pub struct Packed<Bytes> {
    pub declarations: Bytes,
    /// The library's Core, and its code for the machine.
    pub definitions: Option<Bytes>,
}

impl Packed<Vec<u8>> {
    /// Takes what [`Session::thaw`] does.
    pub fn new(image: &'static [u8], library_code: &[u8]) -> Self {
        let (mut reader, mut declarations, mut definitions) = (Reader(image), Writer::default(), Writer::default());
        declarations.bytes(reader.bytes());
        definitions.bytes(Checked::pack(reader.bytes(), &mut declarations));
        definitions.bytes(library_code);
        Packed { declarations: declarations.0, definitions: Some(definitions.0) }
    }
}

impl Packed<&'static [u8]> {
    /// The image and the code, for [`Session::thaw`].
    pub fn unpack(&self) -> (Vec<u8>, &'static [u8]) {
        let (mut reader, mut image) = (Reader(self.declarations), Writer::default());
        let (bodies, code) = self.definitions.map(Reader).map(|mut reader| (reader.bytes(), reader.bytes())).unzip();
        image.bytes(reader.bytes());
        image.bytes(&Checked::unpack(&mut reader, bodies));
        (image.0, code.unwrap_or_default())
    }
}
