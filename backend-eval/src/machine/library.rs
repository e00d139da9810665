//! The compiled library: an image that is made when skolem is built and is read in place, a global at a time.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use skolem_image::{Blobs, Index, Reader, Writer, decode, encode, hash};

use skolem_systemf::syntax::Name;

use super::code::{Needs, Unit};
use super::optimise::expr::Global;
use super::optimise::flat::Flat;
use super::optimise::{Optimiser, Origin, Summary};

/// Each list has an entry for each global. A template or a unit is empty if nothing needed it.
#[derive(Clone, Default)]
pub struct Library {
    pub needs: Needs,
    index: Index,
    summaries: Blobs,
    templates: Blobs,
    units: Blobs,
    /// A library without an image grows instead, with each action of a [live](super::Live) machine.
    grown: Vec<Grown>,
    origins: FxHashMap<Origin, Global>,
}

#[derive(Clone)]
struct Grown {
    summary: Summary,
    template: Option<Flat>,
    has_unit: bool,
}

fn hash_bytes(bytes: &[u8]) -> u32 {
    hash(bytes.iter().copied().map(u32::from))
}

impl Library {
    pub fn write(optimiser: &mut Optimiser, units: &FxHashMap<Global, Unit>) -> Vec<u8> {
        let count = optimiser.count();
        let globals = || (0..count).map(Global::from_u32);
        let (mut writer, mut index) = (Writer::default(), Index::default());
        writer.bytes(&encode(&Needs::of(units.values())));
        globals()
            .for_each(|global| index.insert(hash_bytes(&encode(&optimiser.summary(global).origin)), global.as_u32()));
        index.freeze(&mut writer);
        writer.blobs(globals().map(|global| encode(optimiser.summary(global))));
        writer.blobs(globals().map(|global| match optimiser.template(global) {
            Some(template) => encode(&Flat::new(template, &mut optimiser.terms)),
            None => Vec::new(),
        }));
        writer.blobs(globals().map(|global| units.get(&global).map(encode).unwrap_or_default()));
        writer.0
    }

    /// No bytes are the empty library.
    pub fn read(image: &'static [u8]) -> Library {
        if image.is_empty() {
            return Library::default();
        }
        let mut reader = Reader(image);
        let (needs, index) = (decode(reader.bytes()), Index::thaw(&mut reader));
        Library {
            needs,
            index,
            summaries: reader.blobs(),
            templates: reader.blobs(),
            units: reader.blobs(),
            ..Library::default()
        }
    }

    /// The optimiser's library, which has no image, with all that it has learned since.
    pub fn grown(mut optimiser: Optimiser, is_linked: impl Fn(Global) -> bool) -> Library {
        for global in optimiser.touched() {
            let mut summary = optimiser.summary(global).clone();
            let has_unit = is_linked(global) || optimiser.library.has_unit(global);
            summary.signature.take_if(|_| !has_unit);
            let kept = optimiser.library.grown.get_mut(global.index()).and_then(|grown| grown.template.take());
            let template = kept.or_else(|| Some(Flat::new(optimiser.template(global)?, &mut optimiser.terms)));
            optimiser.library.put(global, Grown { summary, template, has_unit });
        }
        optimiser.library
    }

    /// A new global must be the next.
    fn put(&mut self, global: Global, grown: Grown) {
        match self.grown.get_mut(global.index()) {
            Some(earlier) => *earlier = grown,
            None => {
                self.origins.insert(grown.summary.origin.clone(), global);
                self.grown.push(grown);
            }
        }
    }

    /// Makes a binding stand for a constant of which nothing is known, and which the linker will have.
    pub fn add_cell(&mut self, binding: Name) -> Global {
        let global = Global::from_u32(self.count());
        self.put(global, Grown { summary: Summary::of_cell(global), template: Some(Flat::of(global)), has_unit: true });
        self.origins.insert(Origin::Binding(binding), global);
        global
    }

    pub fn count(&self) -> u32 {
        (self.summaries.count() + self.grown.len()) as u32
    }

    /// A summary begins with its origin, so the two can be compared as bytes.
    pub fn find(&self, origin: &Origin) -> Option<Global> {
        if !self.grown.is_empty() {
            return self.origins.get(origin).copied();
        }
        let key = encode(origin);
        self.index.find(hash_bytes(&key), |id| self.summaries.get(id as usize).starts_with(&key)).map(Global::from_u32)
    }

    pub fn summary(&self, global: Global) -> Summary {
        self.grown
            .get(global.index())
            .map_or_else(|| decode(self.summaries.get(global.index())), |it| it.summary.clone())
    }

    pub fn template(&self, global: Global) -> Flat {
        let grown = self.grown.get(global.index()).and_then(|grown| grown.template.clone());
        grown.unwrap_or_else(|| decode(self.templates.get(global.index())))
    }

    /// Such a unit refers only to others of the library.
    pub fn has_unit(&self, global: Global) -> bool {
        match self.grown.get(global.index()) {
            Some(grown) => grown.has_unit,
            None => global.index() < self.units.count() && !self.units.get(global.index()).is_empty(),
        }
    }

    pub fn unit(&self, global: Global) -> Unit {
        decode(self.units.get(global.index()))
    }
}
