//! Coercions.

use pretty::DocAllocator;
use rustc_hash::FxHashMap;

use super::layout::{Doc, Level, Writer};
use super::locals::{Local, Sort};
use super::types::equality_sign;
use super::{Mark, Style};
use crate::syntax::{Coercion, CoercionNode, Name, Parameter, Role, Type, TypeVar, Variable, deeper};
use crate::text::spelling::ROLES;
use crate::walk::subcoercions;

/// A shared coercion with more nodes is bound by a `let`, since its copies could double at each level.
const WORTH_A_NAME: u32 = 12;

/// A coercion of the body, or a proof in a cast.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Body(Coercion),
    Cast(Type),
}

#[derive(Clone, Copy)]
pub(super) enum Bound {
    Var(TypeVar),
    Index(Parameter),
}

pub(super) type Shared = FxHashMap<Part, Local>;

#[derive(Default)]
struct Census {
    /// Uses, and size without sharing.
    counts: FxHashMap<Part, (u32, u32)>,
    /// Parts come before the whole.
    order: Vec<Part>,
}

impl<'a> Writer<'a, '_, '_> {
    pub fn coercion(&mut self, coercion: Coercion, level: Level) -> Doc<'a> {
        self.with_sharing(Part::Body(coercion), level, &mut Shared::default())
    }

    pub fn cast_proof(&mut self, proof: Type, level: Level) -> Doc<'a> {
        self.with_sharing(Part::Cast(proof), level, &mut Shared::default())
    }

    /// A cast that holds no proof, which the checker refuses, is shown with the reflexivity of `Type`.
    pub fn view(&self, part: Part) -> CoercionNode<Part, Bound> {
        match part {
            Part::Body(coercion) => self.body.coercions[coercion].map(Part::Body, Bound::Var),
            Part::Cast(proof) => {
                let node = self.printer.types.proof(proof);
                node.map_or(CoercionNode::Refl(Type::TYPE), |node| node.map(Part::Cast, Bound::Index))
            }
        }
    }

    /// What is under a `forall` may mention its variable, so it cannot be named outside.
    fn count(&self, coercion: Part, shared: &Shared, census: &mut Census) -> u32 {
        if let Some((uses, size)) = census.counts.get_mut(&coercion) {
            *uses += 1;
            return *size;
        }
        let mut size = 1u32;
        match &self.view(coercion) {
            _ if shared.contains_key(&coercion) => {}
            CoercionNode::Forall(..) => size += WORTH_A_NAME,
            node => subcoercions(node, |part| size = size.saturating_add(deeper(|| self.count(part, shared, census)))),
        }
        census.counts.insert(coercion, (1, size));
        census.order.push(coercion);
        size
    }

    pub fn with_sharing(&mut self, root: Part, level: Level, shared: &mut Shared) -> Doc<'a> {
        let mut census = Census::default();
        self.count(root, shared, &mut census);
        census.order.retain(|coercion| matches!(census.counts[coercion], (2.., size) if size > WORTH_A_NAME));
        if census.order.is_empty() {
            return self.part(root, level, shared);
        }
        let doc = self.scoped(|writer| {
            writer.at_level(Level::Open, Level::Atom, |writer| {
                let mut doc = writer.arena.nil();
                for &coercion in &census.order {
                    let definition = writer.hanging(|writer| writer.part(coercion, Level::Open, shared));
                    let local = writer.printer.locals.fresh(Sort::Coercion, "shared");
                    let name = writer.binding_of(&local, Some(Style::Coercion), Default::default());
                    doc = doc + writer.keyword("let") + " " + name + " =" + definition + " " + writer.keyword("in");
                    doc += writer.line();
                    shared.insert(coercion, local);
                }
                doc + writer.part(root, Level::Open, shared)
            })
        });
        census.order.iter().for_each(|coercion| drop(shared.remove(coercion)));
        doc
    }

    pub fn part(&mut self, coercion: Part, level: Level, shared: &mut Shared) -> Doc<'a> {
        let doc = match shared.get(&coercion) {
            Some(local) => self.use_of(local, Some(Style::Coercion)),
            None if self.printer.is_paper() => self.paper_coercion(coercion, level, shared),
            None => self.coercion_node(coercion, level, shared),
        };
        let Part::Body(coercion) = coercion else { return doc };
        let Some(proof) = self.printer.proofs[coercion] else { return doc };
        let (equality, abbreviations) = (proof.ty(self.printer.types.to_mut()), self.printer.abbreviations.take());
        let text = self.printer.on_one_line(equality, self.body);
        self.printer.abbreviations = abbreviations;
        let (index, _) = self.printer.equalities.insert_full(text);
        self.marked(Mark::Coercion(index), doc)
    }

    fn coercion_node(&mut self, coercion: Part, level: Level, shared: &mut Shared) -> Doc<'a> {
        use CoercionNode::*;
        let node = &self.view(coercion);
        let own = match node {
            Refl(_) if !self.printer.options.ascii => Level::Atom,
            Var(_) | Ascribe(..) => Level::Atom,
            Con(_, _, arguments) if arguments.is_empty() => Level::Atom,
            Trans(..) => Level::Open,
            Fun(..) | Forall(..) => Level::Arrow,
            Equality(..) => Level::Equality,
            _ => Level::Application,
        };
        self.at_level(own, level, |writer| match *node {
            Refl(ty) if own == Level::Atom => writer.word("⟨") + writer.ty(ty, Level::Open).nest(1) + writer.word("⟩"),
            Refl(ty) => writer.word("refl") + " " + writer.ty(ty, Level::Atom),
            Var(var) => writer.variable(Variable::Coercion(var)),
            Sym(inner) => writer.word("sym") + " " + writer.part(inner, Level::Atom, shared),
            Sub(inner) => writer.word("sub") + " " + writer.part(inner, Level::Atom, shared),
            Left(inner) => writer.word("left") + " " + writer.part(inner, Level::Atom, shared),
            Right(inner) => writer.word("right") + " " + writer.part(inner, Level::Atom, shared),
            Nth(index, inner) => writer.word(format!("nth {index}")) + " " + writer.part(inner, Level::Atom, shared),
            Trans(first, second) => {
                let first = writer.part(first, Level::Open, shared) + " " + writer.word(";");
                first + writer.line() + writer.part(second, Level::Arrow, shared)
            }
            Fun(argument, result) => {
                let argument = writer.part(argument, Level::Application, shared) + " " + writer.word(writer.arrow());
                argument + writer.line() + writer.part(result, Level::Arrow, shared)
            }
            Equality(role, left, right) => {
                let left = writer.part(left, Level::Application, shared) + " " + writer.word(equality_sign(role));
                left + writer.line() + writer.part(right, Level::Application, shared)
            }
            // Under another index, the same proof would mean something else.
            Forall(Bound::Index(parameter), body) => writer.scoped(|writer| {
                let binder = writer.quantifier(&[parameter]);
                binder + writer.line() + writer.with_sharing(body, Level::Arrow, &mut Shared::default())
            }),
            Forall(Bound::Var(var), body) => writer.scoped(|writer| {
                let binder = writer.type_binder(var);
                writer.forall(vec![binder]) + writer.line() + writer.with_sharing(body, Level::Arrow, shared)
            }),
            App(function, argument) => {
                writer.applied(function, shared) + writer.hanging(|writer| writer.part(argument, Level::Atom, shared))
            }
            Instantiate(function, ty) => writer.applied(function, shared) + writer.instantiation(&[ty]),
            Con(role, name, ref arguments) => writer.constructor_coercion(role, name, arguments, shared),
            Phantom(left, right) => writer.word("phantom") + writer.instantiation(&[left, right]),
            Newtype(name, ref arguments) => {
                writer.word("newtype") + " " + writer.global(name) + writer.instantiation(arguments)
            }
            Axiom { name, branch, ref arguments } => {
                let branch = if branch == 0 { String::new() } else { format!("[{branch}]") };
                writer.word("axiom") + " " + writer.global(name) + branch + writer.instantiation(arguments)
            }
            Builtin(family, ref arguments) => {
                writer.word("builtin") + " " + writer.global(family) + writer.instantiation(arguments)
            }
            Ascribe(inner, left, right) => writer.at_level(Level::Open, Level::Atom, |writer| {
                let inner = writer.part(inner, Level::Open, shared) + " ::";
                let left = writer.hanging(|writer| writer.ty(left, Level::Application));
                inner + left + " ~" + writer.hanging(|writer| writer.ty(right, Level::Application))
            }),
            Kind(inner) => writer.word("kind") + " " + writer.part(inner, Level::Atom, shared),
            Unsafe(left, right) => writer.word("unsafe") + writer.instantiation(&[left, right]),
        })
    }

    pub fn word(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.styled(Style::Coercion, text)
    }

    /// A constructor would take the next argument as its own, so it needs parentheses even without any.
    fn applied(&mut self, function: Part, shared: &mut Shared) -> Doc<'a> {
        match self.view(function) {
            CoercionNode::App(..) | CoercionNode::Instantiate(..) => self.part(function, Level::Application, shared),
            CoercionNode::Con(..) => self.part(function, Level::Open, shared).parens(),
            _ => self.part(function, Level::Atom, shared),
        }
    }

    fn constructor_coercion(&mut self, role: Role, name: Name, arguments: &[Part], shared: &mut Shared) -> Doc<'a> {
        let mut head = self.type_constructor(name, Style::Coercion);
        if role != Role::Nominal {
            head += self.word(format!("{{{}}}", ROLES[role as usize].1));
        }
        head + self.indented(2, |writer| {
            let arguments: Vec<_> =
                arguments.iter().map(|&argument| writer.part(argument, Level::Atom, shared)).collect();
            writer.filled(arguments)
        })
    }

    pub fn instantiation(&mut self, types: &[Type]) -> Doc<'a> {
        self.indented(2, |writer| {
            let types: Vec<_> = types.iter().map(|&ty| writer.signed_type("@", ty)).collect();
            writer.filled(types)
        })
    }
}
