//! The one growing [`Body`] that holds every term of a configuration.

use cranelift_entity::PrimaryMap;
use skolem_systemf::syntax::{
    Binder, Body, Coercion, CoercionNode, Literal, Name, Span, Symbol, Term, TermNode, Type, TypeVar, Var,
};
use smallvec::SmallVec;

#[derive(Clone, Copy)]
pub enum Argument {
    Term(Term),
    Type(Type),
    Coercion(Coercion),
}

pub type Arguments = SmallVec<[Argument; 6]>;

/// A head and all that it is applied to.
#[derive(Clone)]
pub struct Spine {
    pub head: Term,
    pub arguments: Arguments,
}

impl Spine {
    pub fn terms(&self) -> SmallVec<[Term; 4]> {
        self.arguments.iter().filter_map(|&it| if let Argument::Term(term) = it { Some(term) } else { None }).collect()
    }

    pub fn types(&self) -> SmallVec<[Type; 4]> {
        self.arguments.iter().filter_map(|&it| if let Argument::Type(ty) = it { Some(ty) } else { None }).collect()
    }

    pub fn coercions(&self) -> SmallVec<[Coercion; 4]> {
        let coercion = |&it| if let Argument::Coercion(coercion) = it { Some(coercion) } else { None };
        self.arguments.iter().filter_map(coercion).collect()
    }
}

/// Where a term came from.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    /// Whether from outside the library.
    pub is_own: bool,
    /// The top-level binding that it is a copy of a part of. Its span is in that binding's module.
    pub binding: Option<Name>,
    /// What an observer has put on it. A collection keeps it, and a substitution does not.
    pub tag: u32,
}

#[derive(Default)]
pub struct Arena {
    pub body: Body,
    pub origins: PrimaryMap<Term, Origin>,
    /// The origin of the terms that are made next.
    pub origin: bool,
    /// For each coercion, whether it is known to have no free variables.
    pub is_closed: PrimaryMap<Coercion, bool>,
    /// How many slots of references and vectors have been made, which count towards its size.
    pub slots: usize,
}

impl Arena {
    pub fn node(&self, term: Term) -> &TermNode {
        &self.body.terms[term]
    }

    pub fn is_own(&self, term: Term) -> bool {
        self.origins[term].is_own
    }

    /// A variable, or a value without parts. Copying one duplicates no work.
    pub fn is_atom(&self, term: Term) -> bool {
        use TermNode::{Constructor, Global, Method, Primitive, TypeRep};
        match self.node(term) {
            TermNode::Literal(literal) => !matches!(literal, Literal::String(_)),
            node => {
                matches!(node, TermNode::Var(_) | Global(_) | Constructor(_) | Method(_) | Primitive(_) | TypeRep(_))
            }
        }
    }

    pub fn spine(&self, mut head: Term) -> Spine {
        let mut arguments = Arguments::new();
        loop {
            let (function, argument) = match *self.node(head) {
                TermNode::Apply(function, term) => (function, Argument::Term(term)),
                TermNode::ApplyType(function, ty) => (function, Argument::Type(ty)),
                TermNode::ApplyCoercion(function, coercion) => (function, Argument::Coercion(coercion)),
                _ => break,
            };
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        Spine { head, arguments }
    }

    /// A value has at most one cast.
    pub fn uncast(&self, value: Term) -> (Term, Option<Coercion>) {
        match *self.node(value) {
            TermNode::Cast(inner, coercion) => (inner, Some(coercion)),
            _ => (value, None),
        }
    }

    pub fn term(&mut self, node: TermNode) -> Term {
        self.placed(node, Origin { is_own: self.origin, ..Origin::default() }, Span::default())
    }

    pub fn placed(&mut self, node: TermNode, origin: Origin, span: Span) -> Term {
        self.origins.push(origin);
        self.body.add_term(node, span)
    }

    pub fn coercion(&mut self, node: CoercionNode) -> Coercion {
        self.is_closed.push(false);
        self.body.coercions.push(node)
    }

    pub fn var(&mut self, name: Symbol, ty: Type) -> Var {
        self.body.vars.push(Binder { name, ty, span: Span::default() })
    }

    pub fn type_var(&mut self, name: Symbol, kind: Type) -> TypeVar {
        self.body.type_vars.push(Binder { name, ty: kind, span: Span::default() })
    }

    /// A term to use as a part of another. Terms form a tree, so an atom gets a node for each use.
    pub fn part(&mut self, term: Term) -> Term {
        if self.is_atom(term) { self.term(self.node(term).clone()) } else { term }
    }

    pub fn apply(&mut self, head: Term, arguments: &[Argument]) -> Term {
        arguments.iter().fold(self.part(head), |function, &argument| {
            let node = match argument {
                Argument::Term(term) => TermNode::Apply(function, self.part(term)),
                Argument::Type(ty) => TermNode::ApplyType(function, ty),
                Argument::Coercion(coercion) => TermNode::ApplyCoercion(function, coercion),
            };
            self.term(node)
        })
    }

    pub fn call(&mut self, head: TermNode, arguments: &[Argument]) -> Term {
        let head = self.term(head);
        self.apply(head, arguments)
    }

    /// `head @types terms`
    pub fn instance(&mut self, head: TermNode, types: &[Type], terms: &[Term]) -> Term {
        let (types, terms) = (types.iter().copied().map(Argument::Type), terms.iter().copied().map(Argument::Term));
        self.call(head, &types.chain(terms).collect::<Arguments>())
    }

    pub fn cast(&mut self, term: Term, coercion: Coercion) -> Term {
        let term = self.part(term);
        self.term(TermNode::Cast(term, coercion))
    }

    /// Whether a coercion is written as reflexivity. Those that rules make leave such parts out.
    pub fn is_refl(&self, coercion: Coercion) -> bool {
        match self.body.coercions[coercion] {
            CoercionNode::Sub(inner) => matches!(self.body.coercions[inner], CoercionNode::Refl(_)),
            ref node => matches!(node, CoercionNode::Refl(_)),
        }
    }

    pub fn sym(&mut self, coercion: Coercion) -> Coercion {
        match self.body.coercions[coercion] {
            CoercionNode::Sym(inner) => inner,
            _ if self.is_refl(coercion) => coercion,
            _ => self.coercion(CoercionNode::Sym(coercion)),
        }
    }

    pub fn trans(&mut self, first: Coercion, second: Coercion) -> Coercion {
        match (self.is_refl(first), self.is_refl(second)) {
            (true, _) => second,
            (_, true) => first,
            _ => self.coercion(CoercionNode::Trans(first, second)),
        }
    }

    /// `nth index coercion`, with the part itself if it is in sight.
    pub fn nth(&mut self, index: usize, coercion: Coercion) -> Coercion {
        match (&self.body.coercions[coercion], index) {
            (&CoercionNode::Fun(part, _), 0) | (&CoercionNode::Fun(_, part), 1) => part,
            (CoercionNode::Con(_, name, parts), _) if index < parts.len() && *name != Name::FUN => parts[index],
            _ => self.coercion(CoercionNode::Nth(index as u32, coercion)),
        }
    }
}
