//! Types as Haskell text, with every kind argument written out.

use skolem_systemf::syntax::{Name, Parameter, Role, Type, TypeNode, Types, deeper};

use crate::Emitter;
use crate::names::Scope;

/// Haskell has no local type synonyms, so sharing within a type cannot be kept.
const LARGEST_TYPE: u32 = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Open,
    Application,
    Atom,
}

/// Whether there is no `forall` and no context anywhere in the type.
pub fn is_monotype(types: &Types, ty: Type) -> bool {
    !types.any(ty, |_, _| true, |node, _| matches!(node, TypeNode::Forall { .. } | TypeNode::Equality(..)))
}

impl Emitter<'_> {
    pub fn type_text(&mut self, ty: Type, level: Level, scope: &mut Scope) -> String {
        if self.types.size(ty) > LARGEST_TYPE {
            self.refuse(format!("a type of more than {LARGEST_TYPE} nodes"));
            return String::new();
        }
        let (own, text) = deeper(|| match self.types.node(ty) {
            TypeNode::Bound(index) => {
                (Level::Atom, scope.indices[scope.indices.len() - 1 - index as usize].to_string())
            }
            TypeNode::Var(var) => (Level::Atom, scope.type_vars[&var].to_string()),
            TypeNode::Con(name) => (Level::Atom, self.type_constructor(name)),
            TypeNode::App(Type::TYPE_OF, _) => (Level::Atom, "Type".to_string()),
            TypeNode::App(..) => self.application(ty, scope),
            TypeNode::Cast(..) | TypeNode::Step(_) => unreachable!("the checker erases casts"),
            TypeNode::Fun(argument, result) => {
                let arrow = if matches!(self.types.node(argument), TypeNode::Equality(..)) { "=>" } else { "->" };
                let argument = self.type_text(argument, Level::Application, scope);
                (Level::Open, format!("{argument} {arrow} {}", self.type_text(result, Level::Open, scope)))
            }
            TypeNode::Forall { .. } => {
                let (mark, (parameters, body)) = (scope.mark(), self.quantifiers(ty));
                let text = self.forall(&parameters, &[body], scope) + &self.type_text(body, Level::Open, scope);
                scope.restore(mark);
                (Level::Open, text)
            }
            TypeNode::Equality(role, left, right) => {
                let [left, right] = [left, right].map(|side| self.type_argument(side, scope));
                match role {
                    Role::Nominal if self.is_heterogeneous => {
                        self.support.demand("importHeterogeneous");
                        (Level::Open, format!("{left} ~~ {right}"))
                    }
                    Role::Nominal => (Level::Open, format!("{left} ~ {right}")),
                    Role::Representational => {
                        (Level::Application, format!("{} {left} {right}", self.support.demand("Coercible")))
                    }
                    Role::Phantom => (Level::Atom, "()".to_string()),
                }
            }
        });
        if own < level { format!("({text})") } else { text }
    }

    pub fn type_argument(&mut self, ty: Type, scope: &mut Scope) -> String {
        if !is_monotype(self.types, ty) {
            self.extensions.insert("ImpredicativeTypes");
        }
        self.type_text(ty, Level::Atom, scope)
    }

    pub fn quantifiers(&self, mut ty: Type) -> (Vec<Parameter>, Type) {
        let mut parameters = Vec::new();
        while let TypeNode::Forall { hint, kind, body } = self.types.node(ty) {
            parameters.push(Parameter { name: hint, kind });
            ty = body;
        }
        (parameters, ty)
    }

    /// Whether some use of the variable shows its kind. Haskell would generalise a kind that none does.
    fn shows_kind(&self, ty: Type, index: u32) -> bool {
        let types = &*self.types;
        types.any(
            ty,
            |ty, depth| types.loose(ty) > index + depth,
            |node, depth| {
                let is_variable = |ty| types.node(ty) == TypeNode::Bound(index + depth);
                match node {
                    TypeNode::Fun(argument, result) => is_variable(argument) || is_variable(result),
                    TypeNode::App(_, argument) => is_variable(argument),
                    _ => false,
                }
            },
        )
    }

    /// `forall a b. `, or nothing, to stand before these types. The parameters stay bound.
    pub fn forall(&mut self, parameters: &[Parameter], under: &[Type], scope: &mut Scope) -> String {
        let mut text = String::new();
        for (&Parameter { name, kind }, index) in parameters.iter().zip((0..parameters.len() as u32).rev()) {
            let is_plain = kind == Type::TYPE && under.iter().any(|&ty| self.shows_kind(ty, index));
            let kind = (!is_plain).then(|| self.type_text(kind, Level::Open, scope));
            let name = scope.fresh_type(self.core_names.text(name));
            text += &kind.map_or(format!(" {name}"), |kind| format!(" ({name} :: {kind})"));
            scope.indices.push(name);
        }
        if parameters.is_empty() { text } else { format!("forall{text}. ") }
    }

    fn type_constructor(&mut self, name: Name) -> String {
        if self.core_names.as_literal(name).is_some() {
            return self.text_of(name).to_string();
        }
        if name == Name::TYPE_OF {
            self.refuse("`TYPE` without its argument");
        }
        let text = self.name(name);
        match self.checked.member(name) {
            Some(_) if text.chars().nth(1) == Some('\'') => format!("(' {text})"),
            Some(_) => format!("'{text}"),
            None => text.to_string(),
        }
    }

    fn application(&mut self, ty: Type, scope: &mut Scope) -> (Level, String) {
        let (head, arguments) = self.types.spine(ty);
        let name = if let TypeNode::Con(name) = self.types.node(head) { Some(name) } else { None };
        if name == Some(Name::FUN) {
            return (Level::Application, format!("(->){}", self.arguments(None, &arguments[2..], scope)));
        }
        let is_tuple = arguments.len() > 1 && name == Some(Name::tuple_type(arguments.len()));
        if (is_tuple || name == Some(Name::LIST)) && is_monotype(self.types, ty) {
            let parts: Vec<_> = arguments.iter().map(|&part| self.type_text(part, Level::Open, scope)).collect();
            return (Level::Atom, if is_tuple { format!("({})", parts.join(", ")) } else { format!("[{}]", parts[0]) });
        }
        let head = self.type_text(head, Level::Atom, scope);
        (Level::Application, head + &self.arguments(name, &arguments, scope))
    }

    /// Each after a space, and after an `@` if the head's kind has a `forall` there.
    pub fn arguments(&mut self, head: Option<Name>, arguments: &[Type], scope: &mut Scope) -> String {
        let positions = self.kind_positions(head, arguments.len());
        let argument = |(&ty, is_kind)| format!(" {}{}", if is_kind { "@" } else { "" }, self.type_argument(ty, scope));
        arguments.iter().zip(positions).map(argument).collect()
    }

    pub fn kind_positions(&self, head: Option<Name>, count: usize) -> Vec<bool> {
        let mut kind = head.and_then(|name| self.checked.kind(name));
        let next = |_| {
            let node = kind.map(|kind| self.types.node(kind));
            kind = node.and_then(TypeNode::children).map(|(_, rest)| rest);
            matches!(node, Some(TypeNode::Forall { .. }))
        };
        (0..count).map(next).collect()
    }
}
