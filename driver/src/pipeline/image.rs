//! A session that has compiled the library, as bytes to embed.

use serde::Serialize;
use skolem_frontend::span::FileId;
use skolem_systemf::check::Checked;
use skolem_systemf::image::{Reader, Writer};

use super::{Interfaces, Session, Sources};

fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("plain data can be encoded")
}

impl Session {
    pub fn freeze(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.words([self.sources.next().0]);
        writer.bytes(&encode(&(&self.names, &self.environment)));
        writer.blobs(self.interfaces.library_modules().map(|(name, _)| name));
        writer.blobs(self.interfaces.library_modules().map(|(_, interface)| encode(interface)));
        writer.bytes(&self.checked.freeze(&self.store));
        writer.0
    }

    /// The image must come from [`Session::freeze`] of this same build.
    pub fn thaw(image: &'static [u8]) -> Session {
        let mut reader = Reader(image);
        let [first_file] = reader.words().record(0);
        let declarations = postcard::from_bytes(reader.bytes()).expect("the image is from this build");
        let (names, interfaces) = (reader.blobs(), reader.blobs());
        let name = |index| std::str::from_utf8(names.get(index)).expect("frozen from a string");
        let interfaces =
            Interfaces::thaw((0..names.count()).map(|index| (name(index), interfaces.get(index))).collect());
        let (store, checked) = Checked::thaw(reader.bytes());
        Session::from_parts(Sources::starting_at(FileId(first_file)), declarations, interfaces, store, checked)
    }
}
