//! Typing derivations: why a definition has its type, or which premise refuses it.
//!
//! The session must have been compiled with [`Options::derives`](skolem_driver::Options::derives).

mod failure;
mod find;
mod generated;
mod latex;
mod notation;
mod parting;
mod phrase;
mod text;
mod view;

use serde::{Serialize, Serializer};
use skolem_driver::derivation::{Assumption, Condition, Form, Inference, Marked, Type};
use skolem_driver::report::Place;
use skolem_driver::{Paper, Rule, Session};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

pub use find::{Target, find};
pub use latex::{latex, latex_snippet};
pub use parting::{Parting, Side, parting};
pub use text::text;
pub use view::View;

#[derive(Debug, Serialize)]
pub struct Derivation {
    /// The name of a binding, the head of an instance, or the text of a phrase.
    pub title: String,
    #[serde(flatten)]
    pub place: Place,
    /// The part of `Γ` that a local phrase needs.
    pub context: Vec<Assumption<Type>>,
    pub root: Node,
}

/// A rule that was applied.
///
/// The `Γ` of a premise is that of the conclusion, with what this `assumes` and what the premises before it bind.
#[derive(Debug, Serialize)]
pub struct Node {
    /// A name in lower case is ours, and any other is a paper's.
    pub rule: &'static str,
    #[serde(skip)]
    pub applied: Rule,
    /// The document that has the rule: `patterns`, `wobbly`, `guide` or `prime`, or else `skolem`.
    pub source: &'static str,
    pub form: Form,
    /// The conclusion as text, without its `Γ`.
    pub judgement: String,
    /// What `assumes` and `conditions` say, as text.
    pub notes: Vec<String>,
    /// The phrase, on one line. A long one is cut short.
    pub subject: String,
    pub types: Vec<Marked<Type>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumes: Vec<Assumption<Type>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub binds: Vec<Assumption<Type>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Condition<Type>>,
    #[serde(skip)]
    pub span: Span,
    /// The separate signature of a binding.
    #[serde(skip)]
    pub signature: Option<Span>,
    #[serde(flatten)]
    pub extent: Extent,
    /// The line of the assumption or instance that solved a constraint, if it is in the same file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_line: Option<u32>,
    /// Whether it is the premise that failed, or rests on that.
    pub fails: bool,
    /// Only the premise that failed has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<Failure>,
    /// Whether a [`View`] has left out its premises.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_cut: bool,
    #[serde(serialize_with = "serialise_deeper")]
    pub premises: Vec<Node>,
}

fn serialise_deeper<S: Serializer>(premises: &[Node], serializer: S) -> Result<S::Ok, S::Error> {
    deeper(|| premises.serialize(serializer))
}

/// Where a phrase was written: in bytes, and in lines and columns. Its end is after its last character.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Extent {
    pub start: u32,
    pub end: u32,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

/// The error that was reported for a premise.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Failure {
    pub code: &'static str,
    pub message: String,
    /// The `switch=value` of the dialect that it follows from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub switch: Option<String>,
}

impl Drop for Node {
    fn drop(&mut self) {
        if !self.premises.is_empty() {
            deeper(|| drop(std::mem::take(&mut self.premises)));
        }
    }
}

/// Those of the top-level definitions, in source order. Each is made when it is asked for.
pub fn all(session: &Session) -> impl Iterator<Item = Derivation> {
    session.derivations.iter().map(|root| Derivation::new(session, whole(session, root), Vec::new()))
}

/// One object, on one line.
pub fn json(derivations: &[Derivation]) -> String {
    #[derive(Serialize)]
    struct Answer<'a> {
        derivations: &'a [Derivation],
    }
    serde_json::to_string(&Answer { derivations }).expect("a derivation is plain data") + "\n"
}

/// A top-level definition with all its failures.
fn whole(session: &Session, root: &Inference) -> Node {
    let mut root = Node::new(session, root);
    failure::mark(session, &mut root);
    root
}

impl Derivation {
    fn new(session: &Session, mut root: Node, context: Vec<Assumption<Type>>) -> Derivation {
        failure::end_at_first(&mut root);
        let place = session.sources.place(root.span).unwrap_or_default();
        Derivation { title: root.title(), place, context, root }
    }

    /// For `x = e`, the derivation of `e` alone, unless the binding does more than name it.
    pub fn right_side(mut self) -> Derivation {
        if let [only] = &self.root.premises[..]
            && matches!(only.form, Form::Term | Form::Scrutinee)
        {
            self.context.append(&mut self.root.assumes);
            self.root = self.root.premises.remove(0);
            self.title = self.root.title();
        }
        self
    }
}

impl Node {
    fn new(session: &Session, Inference { rule, judgement, premises }: &Inference) -> Node {
        let origin = judgement.conditions.iter().find_map(|condition| match *condition {
            Condition::Assumed { span, .. } | Condition::Instance { span, .. } => Some(span),
            _ => None,
        });
        let origin = origin.filter(|span| span.file == judgement.span.file);
        let mut node = Node::leaf(session, *rule, judgement.form, judgement.span);
        node.subject = phrase::spell(&session.sources, &judgement.subject);
        (node.types, node.conditions) = (judgement.types.clone(), judgement.conditions.clone());
        (node.assumes, node.binds) = (judgement.assumes.clone(), judgement.binds.clone());
        (node.signature, node.from_line) = (judgement.signature, origin.map(|span| extent(session, span).line));
        node.premises = deeper(|| premises.iter().map(|premise| Node::new(session, premise)).collect());
        if let Some(Condition::Lookup { name, .. }) = node.conditions.first_mut()
            && let Some(qualified) = phrase::qualified(&session.sources, judgement.span, name)
        {
            node.subject =
                node.subject.strip_prefix(&**name).map_or(node.subject.clone(), |rest| qualified.clone() + rest);
            *name = qualified;
        }
        if let Some(subject) = generated::subject(&node, &judgement.subject) {
            node.subject = subject;
        }
        node.word();
        node
    }

    fn leaf(session: &Session, rule: Rule, form: Form, span: Span) -> Node {
        let source = match rule.paper() {
            Paper::Patterns => "patterns",
            Paper::Wobbly => "wobbly",
            Paper::Guide => "guide",
            Paper::Prime => "prime",
            Paper::Ours => "skolem",
        };
        Node {
            rule: rule.name(),
            applied: rule,
            source,
            form,
            judgement: String::new(),
            notes: Vec::new(),
            subject: String::new(),
            types: Vec::new(),
            assumes: Vec::new(),
            binds: Vec::new(),
            conditions: Vec::new(),
            span,
            signature: None,
            extent: extent(session, span),
            from_line: None,
            fails: false,
            failure: None,
            is_cut: false,
            premises: Vec::new(),
        }
    }

    /// Fills in the text from the data.
    fn word(&mut self) {
        self.judgement = notation::plain(&notation::judgement(self));
        if self.form == Form::Condition {
            self.judgement.retain(|character| character != '`');
        }
        let notes = notation::assumed(self).into_iter().chain(notation::conditions(self));
        self.notes = notes.map(|note| notation::plain(&note)).collect();
    }

    pub fn is_failed_premise(&self) -> bool {
        self.fails && self.premises.is_empty() && !self.is_cut
    }

    /// What it adds to the `Γ` of the premises after it. A method is there already, with the type that its class gives it.
    pub fn brings(&self) -> &[Assumption<Type>] {
        if self.applied == Rule::Method { &[] } else { &self.binds }
    }

    /// The variables that a binding defines.
    fn names(&self) -> impl Iterator<Item = &str> {
        self.binds.iter().filter(|_| self.form == Form::Binding).filter_map(|binding| match binding {
            Assumption::Variable { name, .. } => Some(name.as_str()),
            _ => None,
        })
    }

    fn title(&self) -> String {
        match self.form {
            Form::Binding if self.names().next().is_some() => self.names().collect::<Vec<_>>().join(", "),
            Form::Instance => format!("instance {}", find::head(&self.types[0].ty.text)),
            _ => self.subject.clone(),
        }
    }

    /// It and all the nodes above it, each before its premises.
    pub fn walk(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.premises.iter().rev())))
    }
}

fn extent(session: &Session, span: Span) -> Extent {
    let Span { file, start, end } = session.sources.written(span);
    let Some(source) = session.sources.get(file) else { return Extent::default() };
    let (from, to) = (source.position(start), source.position(end));
    Extent { start, end, line: from.line, column: from.column, end_line: to.line, end_column: to.column }
}
