//! Reads the types in the table of primitives. The text is ours, so a mistake in it is a panic.

use crate::syntax::{BUILTIN_MODULE, LITERALS_MODULE, Name, Namespace, Store, Type, TypeNode};

pub fn read(text: &'static str, store: &mut Store) -> Type {
    Reader { rest: text, bound: Vec::new(), store }.ty()
}

/// The primitives on literals mention a few of the library's types, and are of no use without it.
fn home(word: &str) -> (Namespace, &'static str) {
    match word {
        "Natural" => (Namespace::Type, "Numeric.Natural"),
        "CmpNat" | "CmpSymbol" | "CmpChar" => (Namespace::Type, LITERALS_MODULE),
        "Ordering" => (Namespace::Type, "Skolem.Kernel"),
        "LT" | "EQ" | "GT" => (Namespace::Constructor, "Skolem.Kernel"),
        _ => (Namespace::Type, BUILTIN_MODULE),
    }
}

struct Reader<'a> {
    rest: &'static str,
    bound: Vec<&'static str>,
    store: &'a mut Store,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'static str {
        let rest = self.rest.trim_start();
        let (word, rest) = rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
        self.rest = rest;
        word
    }

    fn apply(&mut self, head: Name, arguments: &[Type]) -> Type {
        let types = &mut self.store.types;
        let head = types.intern(TypeNode::Con(head));
        arguments.iter().fold(head, |function, &argument| types.intern(TypeNode::App(function, argument)))
    }

    fn ty(&mut self) -> Type {
        if self.eat("forall") {
            return self.quantified();
        }
        let mut ty = self.atom().expect("a type");
        while let Some(argument) = self.atom() {
            ty = self.store.types.intern(TypeNode::App(ty, argument));
        }
        if self.eat("->") {
            let result = self.ty();
            ty = self.store.types.intern(TypeNode::Fun(ty, result));
        }
        ty
    }

    fn quantified(&mut self) -> Type {
        if self.eat(".") {
            return self.ty();
        }
        let has_kind = self.eat("(");
        let name = self.word();
        let kind = if has_kind && self.eat("::") { self.closed_by(")") } else { self.apply(Name::TYPE, &[]) };
        self.bound.push(name);
        let body = self.quantified();
        self.bound.pop();
        let hint = self.store.names.symbol(name);
        self.store.types.intern(TypeNode::Forall { hint, kind, body })
    }

    fn closed_by(&mut self, bracket: &str) -> Type {
        let ty = self.ty();
        assert!(self.eat(bracket), "expected `{bracket}` before `{}`", self.rest);
        ty
    }

    fn atom(&mut self) -> Option<Type> {
        if self.eat("[") {
            let element = self.closed_by("]");
            return Some(self.apply(Name::LIST, &[element]));
        }
        if self.eat("(") {
            let mut items = Vec::new();
            while !self.eat(")") {
                self.eat(",");
                items.push(self.ty());
            }
            return Some(if let [only] = items[..] { only } else { self.apply(Name::tuple_type(items.len()), &items) });
        }
        let node = match self.word() {
            "" => return None,
            "Equal" => TypeNode::Con(Name::EQUAL),
            "HeteroEqual" => TypeNode::Con(Name::HETERO_EQUAL),
            word => match self.bound.iter().rev().position(|&name| name == word) {
                Some(index) => TypeNode::Bound(index as u32),
                None => {
                    let (namespace, module) = home(word);
                    TypeNode::Con(self.store.names.name(namespace, module, word))
                }
            },
        };
        Some(self.store.types.intern(node))
    }
}
