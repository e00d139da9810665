//! What the word before the cursor may become.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Namespace;
use skolem_frontend::rules::Dialect;
use skolem_frontend::warning::Warning;

use super::Prompt;
use super::commands::{self, COMMANDS};

#[derive(Debug, PartialEq, Eq)]
pub enum Completion {
    /// Each can take the place of the text from `start` to the cursor.
    Words { start: usize, words: Vec<String> },
    /// The name of a file, which only the shell can look for.
    File,
}

impl Prompt {
    /// `before` is the line up to the cursor.
    pub fn complete(&self, before: &str) -> Completion {
        let is_in_name = |character: char| character.is_alphanumeric() || "_'.".contains(character);
        let first = before.split_whitespace().next().unwrap_or_default();
        let command = first.strip_prefix(':').filter(|_| self.block.is_none());
        let mut word = &before[before.trim_end_matches(is_in_name).len()..];
        let last = before.rsplit(char::is_whitespace).next().unwrap_or_default();
        let owned = |words: &mut dyn Iterator<Item = &str>| Vec::from_iter(words.map(String::from));
        let mut words = match command.map(|command| commands::find(command).map_or("", |it| it.name)) {
            Some(_) if before.trim_start() == first => {
                word = first;
                COMMANDS.iter().map(|command| format!(":{}", command.name)).collect()
            }
            Some("load" | "!") => return Completion::File,
            Some("set" | "seti" | "unset") => {
                word = last;
                let extensions =
                    Extension::ALL.iter().flat_map(|it| ["", "No"].map(|no| format!("-X{no}{}", it.name())));
                let warnings =
                    Warning::ALL.iter().flat_map(|it| ["", "no-"].map(|no| format!("-W{no}{}", it.as_str())));
                let others = ["-Wall", "-Werror", "+s", "+t", "args", "prompt"].map(String::from);
                extensions.chain(warnings).chain(others).collect()
            }
            Some("dialect") => {
                word = last;
                owned(&mut Dialect::all().map(|dialect| dialect.name))
            }
            Some("show") => owned(&mut ["args", "bindings", "imports", "language", "modules"].into_iter()),
            Some("module" | "browse") => self.modules_to_import(),
            None if first == "import" && !before.contains('(') => self.modules_to_import(),
            None if before.matches('"').count() % 2 == 1 => return Completion::File,
            command => {
                // In `f.g` the dot is an operator.
                word =
                    if word.starts_with(char::is_uppercase) { word } else { word.rsplit('.').next().unwrap_or(word) };
                self.spellings(matches!(command, Some("kind" | "kind!")), word)
            }
        };
        words.retain(|it| it.starts_with(word));
        words.sort();
        words.dedup();
        Completion::Words { start: before.len() - word.len(), words }
    }

    fn modules_to_import(&self) -> Vec<String> {
        self.session.module_names().filter(|module| !module.starts_with("Skolem.")).map(String::from).collect()
    }

    /// A qualifier that a name does not need is offered only once it has been written.
    fn spellings(&self, is_for_type: bool, word: &str) -> Vec<String> {
        let (names, scope, mut spellings) = (&self.session.names, &self.context.scope, Vec::new());
        for name in scope.entities() {
            let text = names.text(name);
            let fits =
                !is_for_type || names.entity(name).namespace == Namespace::Type || text.starts_with(char::is_uppercase);
            let qualifiers = scope.qualifiers(name, names).into_iter();
            let qualifiers = qualifiers.take(if word.contains('.') { usize::MAX } else { 1 });
            spellings.extend(
                qualifiers.filter(|_| fits && text.starts_with(|it: char| it.is_alphabetic() || it == '_')).map(
                    |qualifier| {
                        qualifier.map_or_else(|| text.to_string(), |it| format!("{}.{text}", names.symbols.text(it)))
                    },
                ),
            );
        }
        spellings
    }
}
