//! Programs as Haskell text: the main module, and each other after a line `-- FILE Name.hs`.

mod declaration;
mod module;
mod term;
mod types;

use std::collections::HashMap;

use pretty::RcDoc;

use crate::syntax::*;

type Doc = RcDoc<'static>;

const WIDTH: usize = 100;

/// Ways to write one program that must not change its meaning.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// Whether every type variable has a fresh name.
    pub is_renamed: bool,
    pub wildcards: Wildcards,
}

impl Spelling {
    pub const USUAL: Spelling = Spelling { is_renamed: false, wildcards: Wildcards::Nowhere };
}

/// Where a constructor, method or top-level function with a variable left gets `@_`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wildcards {
    Nowhere,
    InExpressions,
    Everywhere,
}

pub fn program(program: &Program, spelling: Spelling) -> String {
    Printer::new(program, spelling).modules()
}

fn text(text: impl ToString) -> Doc {
    Doc::text(text.to_string())
}

/// On one line if they fit, and otherwise each on its own.
fn words(words: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(words, Doc::line()).nest(2).group()
}

fn spaced(words: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(words, " ")
}

fn lines(lines: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(lines, Doc::hardline())
}

fn indented(heading: Doc, items: impl IntoIterator<Item = Doc>) -> Doc {
    heading.append(Doc::concat(items.into_iter().map(|item| Doc::hardline().append(item))).nest(2))
}

fn braces(heading: Doc, items: impl IntoIterator<Item = Doc>) -> Doc {
    let items = Doc::line().append(Doc::intersperse(items, text(";").append(Doc::line())));
    heading.append(" {").append(items.nest(2)).append(" }").group()
}

fn commas(open: &'static str, parts: impl IntoIterator<Item = Doc>, close: &'static str) -> Doc {
    text(open).append(Doc::intersperse(parts, text(",").append(Doc::line())).nest(2).group()).append(close)
}

fn tuple(parts: impl IntoIterator<Item = Doc>) -> Doc {
    commas("(", parts, ")")
}

fn parenthesised(is_needed: bool, doc: Doc) -> Doc {
    if is_needed { text("(").append(doc).append(")") } else { doc }
}

/// How tightly a place binds.
type Level = u8;
const OPEN: Level = 0;
const OPERAND: Level = 1;
const ATOM: Level = 2;

struct Printer<'p> {
    program: &'p Program,
    spelling: Spelling,
    types: HashMap<&'p str, &'p Data>,
    constructors: HashMap<&'p str, &'p Constructor>,
    /// How many type arguments each top-level name takes.
    variables: HashMap<&'p str, usize>,
    /// How many of each class's arguments are kinds.
    kind_parameters: HashMap<&'p str, usize>,
    /// For the names that the module being printed has to qualify.
    qualifiers: HashMap<&'p str, String>,
}

impl<'p> Printer<'p> {
    fn new(program: &'p Program, spelling: Spelling) -> Self {
        let mut types: Vec<&Data> = library::types().iter().map(|data| &**data).collect();
        let (mut constructors, mut variables) = (Vec::new(), HashMap::new());
        let mut kind_parameters = HashMap::from([("Typeable", 1)]);
        for declaration in &program.declarations {
            match declaration {
                Declaration::Data(data) => types.push(data),
                Declaration::Synonym(synonym) => constructors.push(&synonym.signature),
                Declaration::Class(class) => {
                    kind_parameters.insert(&class.name, class.kind_parameters);
                    variables.extend(class.methods.iter().map(|method| (&*method.name, class.parameters.len())));
                }
                Declaration::Function(Function { name, signature: Some(ty), .. })
                    if !ty.any(&|part| *part == Type::Wildcard) =>
                {
                    let specified = ty.scheme().0.iter().filter(|&&it| !program.binders.is_required(it));
                    variables.insert(name, specified.count());
                }
                _ => {}
            }
        }
        constructors.extend(types.iter().flat_map(|data| &data.constructors));
        let specified = constructors.iter().filter(|it| !library::has_inferred_variables(&it.name));
        variables.extend(specified.map(|it| (&*it.name, it.variables.len())));
        Printer {
            program,
            spelling,
            types: types.into_iter().map(|data| (&*data.name, data)).collect(),
            constructors: constructors.into_iter().map(|it| (&*it.name, it)).collect(),
            variables,
            kind_parameters,
            qualifiers: HashMap::new(),
        }
    }

    fn has(&self, extension: &str) -> bool {
        self.program.extensions.contains(&extension)
    }

    fn qualifier(&self, name: &str) -> &str {
        self.qualifiers.get(name).map_or("", String::as_str)
    }

    /// A use of a name.
    fn name(&self, name: &str) -> Doc {
        let spelling = if name.starts_with(OWN) { OWN } else { name };
        parenthesised(name.contains(" @"), text([self.qualifier(name), spelling].concat()))
    }

    fn label(&self, constructor: &str, position: usize) -> Doc {
        text(self.qualifier(constructor)).append(text(label(constructor, position)))
    }
}
