//! Core that no elaborator made, as a user may write it by hand.
//!
//! Declarations and coercions are put together with no regard to roles, injectivity, overlap or kinds, and whatever the
//! checker accepts is kept and built on. Each coercion that is kept casts a value, which is then taken apart in full.
//! So if the checker lets a false equality through, the program gets stuck.

mod declare;
mod mutate;
mod prove;
mod types;
mod values;

use std::collections::BTreeSet;

use self::declare::Declared;
use self::prove::Claim;
use crate::random::Random;

pub use mutate::mutate;

const HEADER: &str = "core format 2\n\nmodule Main where\n\nimport Prelude (Show, print)\n\n";
const DECLARATIONS: usize = 12;
const COERCIONS: usize = 90;

struct Builder<'b> {
    random: Random,
    accepts: &'b mut dyn FnMut(&str) -> bool,
    /// The declarations that have been accepted.
    text: String,
    declared: Vec<Declared>,
    proved: Vec<Claim>,
    /// What has been accepted and refused, by its sort.
    features: BTreeSet<String>,
}

/// Whether the text is Core, though comments may come first.
pub fn is_core(text: &str) -> bool {
    text.lines().find(|line| !line.starts_with("--")).is_some_and(|line| line.starts_with("core format"))
}

/// A program and its features. `accepts` is the checker.
pub fn generate(random: Random, accepts: &mut dyn FnMut(&str) -> bool) -> (String, BTreeSet<String>) {
    let (declared, proved, features) = Default::default();
    let mut builder = Builder { random, accepts, text: HEADER.into(), declared, proved, features };
    (0..DECLARATIONS).for_each(|number| builder.declare(number));
    let (mut uses, mut total) = (String::new(), "0".to_string());
    for number in 0..COERCIONS {
        let Some((sort, claim)) = builder.claim() else { continue };
        if !builder.passes(sort, &claim.witness(&format!("proof{number}"))) {
            continue;
        }
        if let Some(term) = builder.use_of(&claim)
            && let binding = format!("use{number} :: Int = {term}\n")
            && builder.passes("a use", &binding)
        {
            uses += &binding;
            total = format!("intAdd# use{number} ({total})");
        }
        builder.proved.push(claim);
    }
    (format!("{}{uses}\nmain :: IO () = print @Int $Show(Int) ({total})\n", builder.text), builder.features)
}

impl Builder<'_> {
    fn passes(&mut self, sort: &str, addition: &str) -> bool {
        let is_accepted = (self.accepts)(&format!("{}{addition}", self.text));
        self.features.insert(format!("{sort}, {}", if is_accepted { "accepted" } else { "refused" }));
        is_accepted
    }
}
