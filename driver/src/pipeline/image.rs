//! A session that has compiled the library, as bytes to embed.

use skolem_systemf::check::Checked;

use super::{Interfaces, Session, Sources};

impl Session {
    pub fn freeze(&self) -> Vec<u8> {
        let declarations = (&self.names, &self.environment);
        let front = postcard::to_stdvec(&(self.sources.next(), declarations, &self.interfaces.library));
        [front.expect("plain data can be encoded"), self.checked.freeze(&self.store)].concat()
    }

    /// The image must come from [`Session::freeze`] of this same build. Most of it is decoded on first use.
    pub fn thaw(image: &'static [u8]) -> Session {
        let ((first_file, declarations, library), core) =
            postcard::take_from_bytes(image).expect("the image is from this build");
        let (store, checked) = Checked::thaw(core);
        let (sources, interfaces) = (Sources::starting_at(first_file), Interfaces::with_library(library));
        Session::from_parts(sources, declarations, interfaces, store, checked)
    }
}
