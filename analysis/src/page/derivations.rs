//! The pane of derivations: each conclusion after its rule, with its premises indented below it.

use skolem_driver::Session;
use skolem_frontend::span::Span;

use super::document::{Document, Files, Look};
use crate::core::Options;
use crate::derivation::{self, Node, View};

/// What lies deeper goes on below, from the left margin, since a narrow pane has no room to indent it.
const DEEPEST: usize = 14;
/// More text than this would keep the browser busy for seconds.
const LONGEST: usize = 8 << 20;

pub const REST: &str = "The page has no room for more. `skolem derive FILE NAME` shows any derivation.";

/// With a section for each top-level definition that [`Options::only`] allows.
pub fn document(session: &Session, options: &Options, files: &Files) -> Document {
    let chosen = options.only.as_ref().map(|only| {
        let bindings = session.modules.last().into_iter().flat_map(|module| &module.core.bindings);
        Vec::from_iter(bindings.filter(|binding| only.contains(&binding.name)).map(|binding| binding.span))
    });
    let is_wanted = |span: Span| {
        chosen.as_ref().is_none_or(|chosen| chosen.iter().any(|it| it.start < span.end && span.start < it.end))
    };
    let mut document = Document::default();
    for derivation in derivation::all(session).filter(|derivation| is_wanted(derivation.root.span)) {
        let derivation = derivation.view(&View::default());
        let mut outline = Outline { document: &mut document, files, parts: vec![&derivation.root] };
        let mut number = 0;
        while let Some(&node) = outline.parts.get(number) {
            if outline.document.size() > LONGEST {
                document.prose(REST);
                return document;
            }
            let title = &derivation.title;
            outline.document.heading(&if number == 0 { title.clone() } else { format!("{title} ({number})") });
            outline.node(node, 0);
            outline.document.allow_cut();
            number += 1;
        }
    }
    document
}

struct Outline<'a> {
    document: &'a mut Document,
    files: &'a Files,
    /// The root, and then the subderivations that lay too deep.
    parts: Vec<&'a Node>,
}

impl<'a> Outline<'a> {
    fn node(&mut self, node: &'a Node, depth: usize) {
        let (indent, is_postponed) = ("  ".repeat(depth), depth == DEEPEST && !node.premises.is_empty());
        self.document.write(&indent, None);
        self.document.link(self.files, node.span, |document| {
            document.remark(origin(node.source), |document| document.write(node.rule, Some(Look::Rule)));
            document.write(" ", None);
            judgement(document, node);
        });
        if is_postponed {
            self.document.write(&format!("  see ({}) below\n", self.parts.len()), Some(Look::Comment));
            return self.parts.push(node);
        }
        self.document.write("\n", None);
        for note in &node.notes {
            self.document.write(&format!("{indent}  "), None);
            self.document.link(self.files, node.span, |document| document.write(note, Some(Look::Comment)));
            self.document.write("\n", None);
        }
        node.premises.iter().for_each(|premise| self.node(premise, depth + 1));
    }
}

/// What follows the phrase is what is concluded of it.
fn judgement(document: &mut Document, Node { judgement, subject, .. }: &Node) {
    let end = judgement.find(subject).map_or(0, |start| start + subject.len());
    let end = end + usize::from(end > 0 && judgement[end..].starts_with(')'));
    document.write(&judgement[..end], None);
    document.write(&judgement[end..], Some(Look::Type));
}

fn origin(source: &str) -> &'static str {
    match source {
        "patterns" => " is a rule of “Type Variables in Patterns” (2018)",
        "wobbly" => " is a rule of “Simple Unification-based Type Inference for GADTs” (2006)",
        "guide" => " is a rule that the user's guide of GHC 4 gives in prose",
        "prime" => " is a rule that the Haskell Prime wiki gives in prose",
        _ => " is skolem's rule for a form that the papers leave out",
    }
}
