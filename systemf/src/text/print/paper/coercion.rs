//! Coercions without roles. Inside one, a type stands for its own reflexivity.

use super::super::Style;
use super::super::coercion::{Bound, Part, Shared};
use super::super::layout::{Doc, Level, Writer};
use crate::syntax::{Coercion, CoercionNode, Definition, Name, Role, Type, TypeNode, Variable, deeper};
use crate::walk::subcoercions;

impl<'a> Writer<'a, '_, '_> {
    pub(super) fn is_reflexive(&mut self, coercion: Coercion) -> bool {
        self.is_reflexive_part(Part::Body(coercion))
    }

    pub(super) fn is_reflexive_proof(&mut self, proof: Type) -> bool {
        self.is_reflexive_part(Part::Cast(proof))
    }

    /// Whether it is made of nothing but reflexivity.
    fn is_reflexive_part(&mut self, coercion: Part) -> bool {
        use CoercionNode::*;
        if let Some(&known) = self.printer.survey.reflexive.get(&coercion) {
            return known;
        }
        let answer = match self.view(coercion) {
            Phantom(left, right) => self.printer.types.same(left, right),
            Var(_) | Newtype(..) | Axiom { .. } | Builtin(..) | Unsafe(..) | Kind(_) => false,
            node => {
                let mut all = true;
                subcoercions(&node, |part| all = all && deeper(|| self.is_reflexive_part(part)));
                all
            }
        };
        self.printer.survey.reflexive.insert(coercion, answer);
        answer
    }

    pub fn paper_coercion(&mut self, coercion: Part, level: Level, shared: &mut Shared) -> Doc<'a> {
        use CoercionNode::*;
        let mut unary = |writer: &mut Self, word: String, inner| {
            writer.at_level(Level::Application, level, |writer| {
                writer.word(word) + " " + writer.part(inner, Level::Atom, shared)
            })
        };
        match self.view(coercion) {
            Refl(ty) => self.ty(ty, level),
            Phantom(ty, _) if self.is_reflexive_part(coercion) => self.ty(ty, level),
            Var(var) => {
                let holder = self.printer.survey.boxes.get(&var).copied().flatten();
                self.variable(holder.map_or(Variable::Coercion(var), Variable::Value))
            }
            Sym(inner) if let Some((name, arguments)) = self.reversed_congruence(inner) => {
                self.congruence(name, &arguments, level, shared)
            }
            Sym(inner) if !self.is_reflexive_part(inner) => unary(self, "sym".into(), inner),
            Left(inner) => unary(self, "left".into(), inner),
            Right(inner) => unary(self, "right".into(), inner),
            Kind(inner) => unary(self, "kind".into(), inner),
            Nth(index, inner) => {
                let index = self.written_index(index, inner);
                unary(self, format!("nth {index}"), inner)
            }
            Sym(inner) | Sub(inner) | Ascribe(inner, ..) => deeper(|| self.part(inner, level, shared)),
            Trans(other, idle) | Trans(idle, other) if self.is_reflexive_part(idle) => {
                deeper(|| self.part(other, level, shared))
            }
            Trans(first, second) => self.at_level(Level::Open, level, |writer| {
                let first = writer.part(first, Level::Open, shared) + " " + writer.word(";");
                first + writer.line() + writer.part(second, Level::Open, shared)
            }),
            Fun(argument, result) => self.at_level(Level::Arrow, level, |writer| {
                let argument = writer.part(argument, Level::Infix, shared) + " " + writer.word(writer.arrow());
                argument + writer.line() + writer.part(result, Level::Arrow, shared)
            }),
            Equality(_, left, right) => self.at_level(Level::Equality, level, |writer| {
                let left = writer.part(left, Level::Application, shared) + " " + writer.word("~");
                left + writer.line() + writer.part(right, Level::Application, shared)
            }),
            Forall(bound, body) => self.at_level(Level::Arrow, level, |writer| {
                writer.scoped(|writer| {
                    // Under another index, the same proof would mean something else.
                    let (binder, shared) = match bound {
                        Bound::Var(var) => (writer.bind(Variable::Type(var)), shared),
                        Bound::Index(parameter) => (writer.bare_parameter(&parameter), &mut Shared::default()),
                    };
                    writer.forall(vec![binder]) + writer.line() + writer.with_sharing(body, Level::Arrow, shared)
                })
            }),
            App(function, argument) => self.at_level(Level::Application, level, |writer| {
                writer.part(function, Level::Application, shared)
                    + writer.hanging(|writer| writer.part(argument, Level::Atom, shared))
            }),
            Instantiate(function, ty) => self.at_level(Level::Application, level, |writer| {
                writer.part(function, Level::Application, shared) + writer.hanging(|writer| writer.type_argument(ty))
            }),
            Con(_, name, arguments) => self.congruence(name, &arguments, level, shared),
            Newtype(name, arguments) => self.axiom_use(name, 0, &arguments, level),
            Axiom { name, branch, arguments } => self.axiom_use(name, branch, &arguments, level),
            Builtin(family, arguments) => {
                let name = self.printer.axiom_name(family, 0).to_string();
                self.instantiated(name, &self.printer.written_arguments(family, &arguments), level)
            }
            Phantom(left, right) => self.instantiated("phantom".into(), &[left, right], level),
            Unsafe(left, right) => self.instantiated("unsafe".into(), &[left, right], level),
        }
    }

    fn congruence(&mut self, name: Name, arguments: &[Part], level: Level, shared: &mut Shared) -> Doc<'a> {
        let silent = self.printer.silent_arguments(name, arguments.len());
        let pairs = arguments.iter().copied().zip(silent);
        let written = pairs.filter(|&(part, is_silent)| !(is_silent && self.is_reflexive_part(part)));
        let written: Vec<_> = written.map(|(part, _)| part).collect();
        self.constructed(name, &written, (Style::Type, level), |writer, part, level| writer.part(part, level, shared))
    }

    /// The parts of `T co a`, given `T (sym co) a`.
    fn reversed_congruence(&mut self, coercion: Part) -> Option<(Name, Vec<Part>)> {
        let CoercionNode::Con(_, name, arguments) = self.without_sub(coercion) else { return None };
        let reversed = |&part: &Part| match self.without_sub(part) {
            CoercionNode::Sym(inner) => Some(inner),
            _ => self.is_reflexive_part(part).then_some(part),
        };
        Some((name, arguments.iter().map(reversed).collect::<Option<_>>()?))
    }

    fn without_sub(&self, coercion: Part) -> CoercionNode<Part, Bound> {
        match self.view(coercion) {
            CoercionNode::Sub(inner) => self.view(inner),
            node => node,
        }
    }

    /// `nth` counts the arguments on view, where the variable or axiom under it tells what they are.
    fn written_index(&self, index: u32, mut inner: Part) -> u32 {
        let (types, environment) = (&self.printer.types, self.printer.library.environment);
        let side = loop {
            match self.view(inner) {
                CoercionNode::Sym(next) | CoercionNode::Sub(next) | CoercionNode::Trans(next, _) => inner = next,
                CoercionNode::Var(var) => break self.binder_of(Variable::Coercion(var)).map(|binder| binder.ty),
                _ => break None,
            }
        };
        let Some(TypeNode::Equality(_, left, right)) = side.map(|ty| types.node(ty)) else { return index };
        let mut heads = [left, right].into_iter().filter_map(|side| types.split_con(side)).map(|(name, _)| name);
        let Some(name) = heads.find(|&name| environment.family_arity(name).is_none()) else { return index };
        let silent = self.printer.silent_arguments(name, index as usize + 1);
        if silent[index as usize] { index } else { silent.iter().filter(|&&it| !it).count() as u32 - 1 }
    }

    /// `∀parameters. left ~ right`, for a branch of an axiom or for a newtype.
    pub(super) fn axiom_type(&mut self, name: Name, branch: u32) -> Option<Type> {
        let (declaration, environment) = (self.printer.facts.declaration(name), self.printer.library.environment);
        let types = self.printer.types.to_mut();
        let (parameters, left, right) = match declaration.map(|it| (&it.parameters, &it.definition)) {
            Some((parameters, &Definition::Newtype { representation, .. })) => {
                (parameters, types.apply_to_parameters(name, parameters.len(), 0), representation)
            }
            _ => {
                let axiom = environment.axiom(name)?;
                let branch = axiom.branches.get(branch as usize)?;
                (&branch.parameters, types.apply_con(axiom.family, &branch.arguments), branch.result)
            }
        };
        let equality = types.intern(TypeNode::Equality(Role::Nominal, left, right));
        Some(types.quantify(parameters, equality))
    }

    fn axiom_use(&mut self, name: Name, branch: u32, arguments: &[Type], level: Level) -> Doc<'a> {
        let (mut ty, mut written) = (self.axiom_type(name, branch), Vec::new());
        for &argument in arguments {
            ty = ty.and_then(|ty| self.node(ty).children()).map(|(_, body)| body);
            if !ty.is_some_and(|body| self.printer.is_kind_variable(body)) {
                written.push(argument);
            }
        }
        let name = self.printer.axiom_name(name, branch);
        self.instantiated(name.to_string(), &written, level)
    }

    fn instantiated(&mut self, name: String, arguments: &[Type], level: Level) -> Doc<'a> {
        let arguments = if self.hides(super::Sort::Type) { &[] } else { arguments };
        self.at_level(if arguments.is_empty() { Level::Atom } else { Level::Application }, level, |writer| {
            writer.word(name) + writer.operands(arguments, |writer, ty, _| writer.type_argument(ty))
        })
    }
}
