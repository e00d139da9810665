//! What the prompt says of an entity, laid out as GHCi does: `:type`, `:kind`, `:info` and `:browse`.
//!
//! These answers come from the environment alone, so they are the same for the library, a file and a line.

mod data;
mod declaration;
mod instances;

use skolem_frontend::names::{Name, Names, Namespace};
use skolem_frontend::span::{FileId, Span};
use skolem_systemf::syntax as fc;

use crate::context::{Context, is_operator};
use crate::env::{ConstructorForm, Environment, Sort};
use crate::print::{Printer, Spelling};
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};

/// The most characters of a line, without its indentation, that stay together.
const RIBBON: usize = 67;

/// How names and places look from the prompt.
pub trait Viewpoint {
    /// With the qualifier that it needs, and without brackets.
    fn spell(&self, name: Name) -> String;

    fn is_in_scope(&self, name: Name) -> bool;

    /// Whether a constructor needs a tick in a type, because a type has its name.
    fn means_type(&self, name: Name) -> bool;

    /// `File.hs:3:1`, unless it is in the library.
    fn locate(&self, span: Span) -> Option<String>;

    /// A module from which an entity of the library can be imported.
    fn home(&self, name: Name) -> Option<String>;

    /// Whether `Type` is written `*`.
    fn has_star(&self) -> bool;
}

/// What a value may be to the prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nature {
    /// Whether its type is `IO t`, or could be.
    pub may_be_action: bool,
    /// Whether it could have another type.
    pub may_be_value: bool,
    /// Whether its type is `m ()`.
    pub gives_unit: bool,
    pub is_unit: bool,
}

pub struct Describer<'a> {
    context: Context<'a>,
    viewpoint: &'a dyn Viewpoint,
}

impl<'a> Describer<'a> {
    /// `imports` are the files whose instances are visible.
    pub fn new(
        environment: &'a mut Environment,
        (names, store): (&'a Names, &'a mut fc::Store),
        imports: &[FileId],
        viewpoint: &'a dyn Viewpoint,
    ) -> Self {
        let mut context = Context::new((names.entity(Name::TYPE).module, Span::NONE), names, environment, store);
        context.hidden = context.env.imports.hidden_from(imports);
        Describer { context, viewpoint }
    }
}

fn width(text: &str) -> usize {
    text.lines().map(|line| line.chars().count()).max().unwrap_or(0)
}

/// On one line if they fit, and else the second below the first.
fn hang(first: &str, second: &str) -> String {
    let fits = !second.contains('\n') && width(first) + 1 + width(second) <= RIBBON;
    if fits { format!("{first} {second}") } else { format!("{first}\n{}", indent(second)) }
}

fn indent(text: &str) -> String {
    format!("  {}", text.replace('\n', "\n  "))
}

impl Describer<'_> {
    /// `subject :: type`, if the entity is a value with a type.
    pub fn typed(&mut self, subject: &str, name: Name) -> Option<String> {
        let ty = self.type_of(name)?;
        Some(hang(subject, &format!(":: {}", self.scheme(ty, &[]))))
    }

    /// `subject :: kind` and its normal form, from the synonym of a line that asks for a kind.
    pub fn kinded(&mut self, subject: &str, normal: Name) -> Option<(String, String)> {
        let declared = self.context.type_constructor(normal)?;
        let Sort::Synonym(right) = declared.sort else { return None };
        let variables = self.open(&declared.parameters);
        let right = self.context.types.instantiate(right, &variables);
        let right = self.without_synonyms(right);
        Some((format!("{subject} :: {}", self.scheme(declared.kind, &[])), self.show(right)))
    }

    pub fn nature(&mut self, name: Option<Name>) -> Nature {
        let mut ty = name.and_then(|name| self.type_of(name)).unwrap_or(Ty::ERROR);
        let types = &self.context.types;
        while let Node::Forall(_, body) | Node::Qualified(_, body) = types.view(ty) {
            ty = body;
        }
        let (head, result) = (types.head_con(ty), types.spine(ty).1.last().and_then(|&last| types.head_con(last)));
        let is_open = head.is_none() && !matches!(types.view(ty), Node::Fun(..));
        let is_action = head.is_some() && head == self.context.known(Namespace::Type, "IO");
        Nature {
            is_unit: head == Some(Name::tuple_type(0)),
            may_be_action: is_open || is_action,
            may_be_value: !is_action,
            gives_unit: result == Some(Name::tuple_type(0)),
        }
    }

    fn type_of(&mut self, name: Name) -> Option<Ty> {
        let constructor = self.context.constructor(name);
        let is_usable = |form| !matches!(form, ConstructorForm::Synonym { builder: None, .. });
        match constructor {
            Some(constructor) => is_usable(constructor.form).then_some(constructor.signature),
            None => self.context.env.values.get(&name).map(|value| value.ty).filter(|&ty| ty != Ty::ERROR),
        }
    }

    fn without_synonyms(&mut self, ty: Ty) -> Ty {
        let types = &mut self.context.types;
        match types.view(ty) {
            _ if types.split_sort(ty).is_some() => ty,
            node @ (Node::App(left, right) | Node::Fun(left, right)) => {
                let [left, right] = [left, right].map(|part| fc::deeper(|| self.without_synonyms(part)));
                self.context.types.intern(if let Node::App(..) = node {
                    Node::App(left, right)
                } else {
                    Node::Fun(left, right)
                })
            }
            _ => types.expand(ty),
        }
    }

    fn open(&mut self, variables: &[Variable]) -> Vec<Ty> {
        self.context.types.open(variables, 0, Span::NONE, Provenance::Signature)
    }

    /// A printer in which these variables have their own names, if they differ.
    fn printer(&self, variables: &[Ty]) -> Printer<'_, '_> {
        let mut printer = Printer::new(&self.context).spelling(self);
        variables.iter().for_each(|&variable| _ = printer.show(variable));
        printer
    }

    fn show(&self, ty: Ty) -> String {
        self.printer(&[]).show_whole(ty)
    }

    /// Opens the `forall`s before the first arrow, and joins their contexts. A representation becomes that of ordinary types.
    fn open_scheme(&mut self, mut ty: Ty) -> (Vec<Ty>, Ty) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        loop {
            let (variable, body) = match self.context.types.view(ty) {
                Node::Forall(variable, body) if variable.visibility != Visibility::Required => (variable, body),
                Node::Qualified(predicate, body) => {
                    context.push(predicate);
                    ty = body;
                    continue;
                }
                _ => return (variables, self.context.types.qualified(&context, ty)),
            };
            let defaults = [(Ty::RUNTIME_REP, Ty::LIFTED_REP), (Ty::LEVITY, Ty::LIFTED)];
            let default = defaults.into_iter().find(|&(kind, _)| self.context.types.same(variable.kind, kind));
            let argument = default.map_or_else(|| self.open(&[variable])[0], |(_, default)| default);
            variables.extend(default.is_none().then_some(argument));
            ty = self.context.types.instantiate(body, &[argument]);
        }
    }

    /// The outer `forall` is written only if the kind of one of its variables mentions another, or if it has one that
    /// must be given.
    fn scheme(&mut self, ty: Ty, outer: &[Ty]) -> String {
        let (variables, body) = self.open_scheme(ty);
        let types = &mut self.context.types;
        let is_dependent = |&variable: &Ty| !types.free_variables(&[types.kind_and_level(variable).0]).is_empty();
        let is_written = variables.iter().any(is_dependent) || matches!(types.view(body), Node::Forall(..));
        let shown = if is_written { types.forall(&variables, body) } else { body };
        self.printer(outer).show_whole(shown)
    }

    /// As it is written before its arguments.
    fn prefix(&self, name: Name) -> String {
        let text = self.viewpoint.spell(name);
        if is_operator(self.context.name_text(name)) { format!("({text})") } else { text }
    }

    fn infix(&self, name: Name) -> String {
        let text = self.viewpoint.spell(name);
        if is_operator(self.context.name_text(name)) { text } else { format!("`{text}`") }
    }

    /// `Eq a => `, or nothing.
    fn qualifier(&self, context: &[Ty], variables: &[Ty]) -> String {
        if context.is_empty() {
            String::new()
        } else {
            format!("{} => ", self.printer(variables).show_context(context))
        }
    }
}

impl Spelling for Describer<'_> {
    fn spell(&self, name: Name) -> String {
        let is_promoted = self.context.names.entity(name).namespace == Namespace::Value;
        let needs_tick = is_promoted && (name.tuple_arity().is_some() || self.viewpoint.means_type(name));
        format!("{}{}", if needs_tick { "'" } else { "" }, self.viewpoint.spell(name))
    }

    fn has_star(&self) -> bool {
        self.viewpoint.has_star()
    }
}
