//! Coercions.

use super::{Parsed, Parser};
use crate::syntax::{Coercion, CoercionNode, Namespace, Role, Type, deeper};
use crate::text::Fault;
use crate::text::lexer::Kind;
use crate::text::spelling::{ROLES, Shape};

impl Parser<'_> {
    pub(super) fn push_coercion(&mut self, node: CoercionNode) -> Coercion {
        self.body.coercions.push(node)
    }

    fn coercion(&mut self) -> Parsed<Coercion> {
        let marks = self.marks();
        while self.take("let") {
            let name = self.unqualified_name()?;
            self.expect("=")?;
            let shared = self.coercion_chain()?;
            self.expect("in")?;
            self.coercion_scope.bind(name.text, shared);
            if self.level > 0 && !matches!(self.body.coercions[shared], CoercionNode::Var(_)) {
                self.shared_levels.insert(shared, self.level);
            }
        }
        let coercion = self.coercion_chain()?;
        self.restore(marks);
        Ok(coercion)
    }

    fn coercion_chain(&mut self) -> Parsed<Coercion> {
        let mut chain = self.arrow_coercion()?;
        while self.eat(Kind::Semicolon) {
            let next = self.arrow_coercion()?;
            chain = self.push_coercion(CoercionNode::Trans(chain, next));
        }
        Ok(chain)
    }

    fn arrow_coercion(&mut self) -> Parsed<Coercion> {
        deeper(|| {
            if self.take("forall") {
                return self.forall_coercion();
            }
            let mut left = self.applied_coercion()?;
            if let Kind::Equality(role) = self.peek() {
                self.advance();
                let right = self.applied_coercion()?;
                left = self.push_coercion(CoercionNode::Equality(role, left, right));
            }
            if !(self.take("->") || self.take("=>")) {
                return Ok(left);
            }
            let right = self.arrow_coercion()?;
            Ok(self.push_coercion(CoercionNode::Fun(left, right)))
        })
    }

    fn forall_coercion(&mut self) -> Parsed<Coercion> {
        let (marks, mut vars) = (self.marks(), Vec::new());
        while !self.take(".") {
            vars.push(self.type_var()?);
        }
        let body = self.arrow_coercion()?;
        self.restore(marks);
        Ok(vars.into_iter().rev().fold(body, |body, var| self.push_coercion(CoercionNode::Forall(var, body))))
    }

    pub(super) fn applied_coercion(&mut self) -> Parsed<Coercion> {
        let mut coercion = match self.coercion_head()? {
            Some(node) => self.push_coercion(node),
            None => self.coercion_atom()?,
        };
        loop {
            let node = if self.at("@") {
                CoercionNode::Instantiate(coercion, self.type_argument()?)
            } else if self.at_coercion_atom() {
                CoercionNode::App(coercion, self.coercion_atom()?)
            } else {
                return Ok(coercion);
            };
            coercion = self.push_coercion(node);
        }
    }

    /// A form that starts with a word or a type constructor.
    fn coercion_head(&mut self) -> Parsed<Option<CoercionNode>> {
        Ok(Some(match () {
            _ if self.take("refl") => CoercionNode::Refl(self.type_atom()?),
            _ if self.take("sym") => CoercionNode::Sym(self.coercion_atom()?),
            _ if self.take("sub") => CoercionNode::Sub(self.coercion_atom()?),
            _ if self.take("left") => CoercionNode::Left(self.coercion_atom()?),
            _ if self.take("right") => CoercionNode::Right(self.coercion_atom()?),
            _ if self.take("nth") => CoercionNode::Nth(self.number()?, self.coercion_atom()?),
            _ if self.take("phantom") => CoercionNode::Phantom(self.type_argument()?, self.type_argument()?),
            _ if self.take("newtype") => CoercionNode::Newtype(self.reference(Namespace::Type)?, self.instantiation()?),
            _ if self.take("axiom") => {
                let name = self.reference(Namespace::Axiom)?;
                CoercionNode::Axiom { name, branch: self.branch_index()?, arguments: self.instantiation()? }
            }
            _ if self.take_word("kind") => CoercionNode::Kind(self.coercion_atom()?),
            _ if self.take_word("unsafe") => CoercionNode::Unsafe(self.type_argument()?, self.type_argument()?),
            _ if self.take_word("builtin") => {
                CoercionNode::Builtin(self.reference(Namespace::Type)?, self.instantiation()?)
            }
            _ if self.at_type_constructor() => {
                let (name, role, mut arguments) = (self.type_constructor()?, self.role_suffix()?, Vec::new());
                while self.at_coercion_atom() {
                    arguments.push(self.coercion_atom()?);
                }
                CoercionNode::Con(role, name, arguments.into())
            }
            _ => return Ok(None),
        }))
    }

    /// A word of format 2, which in format 1 is the name of a variable.
    fn take_word(&mut self, word: &str) -> bool {
        self.version >= 2 && self.take(word)
    }

    /// `(coercion :: s ~ t)`, after the coercion.
    fn ascription(&mut self, inner: Coercion) -> Parsed<Coercion> {
        let left = self.applied_type()?;
        self.expect("~")?;
        let right = self.applied_type()?;
        Ok(self.push_coercion(CoercionNode::Ascribe(inner, left, right)))
    }

    fn branch_index(&mut self) -> Parsed<u32> {
        if !self.eat(Kind::OpenSquare) {
            return Ok(0);
        }
        let index = self.number()?;
        self.expect("]")?;
        Ok(index)
    }

    fn instantiation(&mut self) -> Parsed<Box<[Type]>> {
        let mut arguments = Vec::new();
        while self.at("@") {
            arguments.push(self.type_argument()?);
        }
        Ok(arguments.into())
    }

    fn role_suffix(&mut self) -> Parsed<Role> {
        if !self.eat(Kind::OpenCurly) {
            return Ok(Role::Nominal);
        }
        let Some(&(role, ..)) = ROLES.iter().find(|(_, letter, _)| self.take(letter)) else {
            return self.expected("a role: `N`, `R` or `P`");
        };
        self.expect("}")?;
        Ok(role)
    }

    fn at_coercion_atom(&self) -> bool {
        matches!(self.peek(), Kind::Open | Kind::Reserved("⟨") | Kind::Name(Shape::Lower)) || self.at_type_constructor()
    }

    pub(super) fn coercion_atom(&mut self) -> Parsed<Coercion> {
        if self.at_type_constructor() {
            let (name, role) = (self.type_constructor()?, self.role_suffix()?);
            return Ok(self.push_coercion(CoercionNode::Con(role, name, Box::default())));
        }
        if self.take("⟨") {
            let ty = self.ty()?;
            self.expect("⟩")?;
            return Ok(self.push_coercion(CoercionNode::Refl(ty)));
        }
        if self.eat(Kind::Open) {
            let mut coercion = self.coercion()?;
            if self.take("::") {
                coercion = self.ascription(coercion)?;
            }
            self.expect(")")?;
            return Ok(coercion);
        }
        if self.peek() != Kind::Name(Shape::Lower) {
            return self.expected("a coercion");
        }
        let name = self.name()?;
        match self.coercion_scope.find(&name) {
            Some(coercion) if self.shared_levels.get(&coercion).is_some_and(|&level| level != self.level) => {
                let message =
                    format!("`{}` is named inside a type, and cannot be used under a further `forall`", name.text);
                self.fail(Fault::NotInScope, name.span, message)
            }
            Some(coercion) => Ok(coercion),
            None => self.fail(Fault::NotInScope, name.span, format!("the coercion `{}` is not in scope", name.text)),
        }
    }
}
