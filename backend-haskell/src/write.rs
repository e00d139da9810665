//! Expressions as text.
//!
//! Haskell infers little here. Wherever it knows what type to expect, that is the expression's own
//! type; elsewhere, anything but a call of a name gets a signature. Haskell opens an expected
//! `forall` at the outside of an expression, so type lambdas are written there, and their names
//! are handed inward as `pending` to the Core type lambdas or calls that they belong to.

use std::rc::Rc;

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashMap;
use skolem_systemf::syntax::{Type, TypeNode, TypeVar, deeper};

use crate::Emitter;
use crate::expression::{Expression, Expressions, Local, Node, Pattern};
use crate::names::Scope;
use crate::types::Level;

type Doc<'d> = DocBuilder<'d, Arena<'d>>;

/// Past this many levels, blocks take braces and lines are neither broken nor indented further,
/// or the text would grow with the square of the depth.
const DEEPEST_LAYOUT: u32 = 32;

struct Writer<'d, 'w, 'a> {
    arena: &'d Arena<'d>,
    emitter: &'w mut Emitter<'a>,
    expressions: &'w Expressions,
    scope: Scope,
    locals: FxHashMap<Local, Rc<str>>,
    depth: u32,
}

/// A signature and a definition.
pub fn binding(emitter: &mut Emitter, name: &str, ty: Type, expressions: &Expressions, root: Expression) -> String {
    let (arena, width) = (Arena::new(), emitter.width);
    let mut writer =
        Writer { arena: &arena, emitter, expressions, scope: Scope::default(), locals: FxHashMap::default(), depth: 0 };
    let lines = writer.definition(name, ty, root);
    arena.intersperse(lines, arena.hardline()).pretty(width).to_string()
}

impl<'d, 'w> Writer<'d, 'w, '_> {
    fn node(&self, expression: Expression) -> &'w Node {
        self.expressions.node(expression)
    }

    fn text(&self, text: impl ToString) -> Doc<'d> {
        self.arena.text(text.to_string())
    }

    fn line(&self) -> Doc<'d> {
        if self.depth < DEEPEST_LAYOUT { self.arena.line() } else { self.arena.space() }
    }

    fn indented(&mut self, columns: isize, inside: impl FnOnce(&mut Self) -> Doc<'d>) -> Doc<'d> {
        self.depth += 1;
        let doc = deeper(|| inside(self));
        self.depth -= 1;
        if self.depth < DEEPEST_LAYOUT + 2 { doc.nest(columns).group() } else { doc.group() }
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.mark();
        let result = deeper(|| inside(self));
        self.scope.restore(mark);
        result
    }

    /// Each item on a line of its own.
    fn block(&mut self, items: impl FnOnce(&mut Self) -> Vec<Doc<'d>>) -> Doc<'d> {
        let (arena, has_braces) = (self.arena, self.depth >= DEEPEST_LAYOUT);
        self.indented(2, |writer| match items(writer) {
            items if items.is_empty() => writer.text(" {}"),
            items if has_braces => {
                writer.text(" {")
                    + arena.hardline()
                    + arena.intersperse(items, writer.text(";") + arena.hardline())
                    + "}"
            }
            items => arena.hardline() + arena.intersperse(items, arena.hardline()),
        })
    }

    fn bind(&mut self, local: Local) -> Rc<str> {
        let name = self.scope.fresh_value(self.expressions.hint(local), &self.emitter.names);
        self.locals.insert(local, name.clone());
        name
    }

    fn signature(&mut self, ty: Type) -> Doc<'d> {
        let text = self.emitter.type_text(ty, Level::Open, &mut self.scope);
        self.text(" ::") + self.indented(2, |writer| writer.line() + text)
    }

    fn definition(&mut self, name: &str, ty: Type, value: Expression) -> [Doc<'d>; 2] {
        let signature = self.text(name) + self.signature(ty);
        [signature, self.text(name) + self.abstraction(value, |_, binders, body| (binders + " =" + body).group())]
    }

    /// Gives `finish` the expression's leading binders, each after a space, and then its body.
    fn abstraction(
        &mut self,
        mut expression: Expression,
        finish: impl FnOnce(&Self, Doc<'d>, Doc<'d>) -> Doc<'d>,
    ) -> Doc<'d> {
        self.scoped(|writer| {
            let (mut binders, mut hidden) = (String::new(), Vec::new());
            let body = loop {
                let pending = writer.open(writer.expressions.ty(expression));
                binders.extend(pending.iter().map(|name| format!(" @{name}")));
                let (inner, pending) = writer.enter(expression, &pending, &mut hidden);
                let &Node::Lambda(local, body) = writer.node(inner) else { break writer.right_side(inner, pending) };
                binders += &format!(" {}", writer.bind(local));
                expression = body;
            };
            writer.scope.type_vars.extend(hidden);
            finish(writer, writer.text(binders), body)
        })
    }

    /// Names the variables of the leading `forall`s.
    fn open(&mut self, mut ty: Type) -> Vec<Rc<str>> {
        let mut names = Vec::new();
        loop {
            ty = match self.emitter.types.node(ty) {
                TypeNode::Forall { hint, body, .. } => {
                    names.push(self.scope.fresh_type(self.emitter.core_names.text(hint)));
                    body
                }
                TypeNode::Fun(given, rest) if matches!(self.emitter.types.node(given), TypeNode::Equality(..)) => rest,
                _ => return names,
            }
        }
    }

    /// Passes the type lambdas and contexts. Two copies of one cast may nest, so `hidden` gets the names to restore.
    fn enter<'n>(
        &mut self,
        mut expression: Expression,
        mut pending: &'n [Rc<str>],
        hidden: &mut Vec<(TypeVar, Rc<str>)>,
    ) -> (Expression, &'n [Rc<str>]) {
        loop {
            match (self.node(expression), pending) {
                (&Node::TypeLambda(var, body), [name, rest @ ..]) => {
                    hidden.extend(self.scope.type_vars.insert(var, name.clone()).map(|outer| (var, outer)));
                    (expression, pending) = (body, rest);
                }
                (&Node::Assume(body), _) => expression = body,
                _ => return (expression, pending),
            }
        }
    }

    fn right_side(&mut self, expression: Expression, pending: &[Rc<str>]) -> Doc<'d> {
        match self.node(expression) {
            Node::Case(..) => self.text(" ") + self.opened(expression, pending),
            _ => self.indented(2, |writer| writer.line() + writer.opened(expression, pending)),
        }
    }

    fn is_polymorphic(&self, expression: Expression) -> bool {
        let mut ty = self.expressions.ty(expression);
        while let TypeNode::Fun(given, rest) = self.emitter.types.node(ty)
            && let TypeNode::Equality(..) = self.emitter.types.node(given)
        {
            ty = rest;
        }
        matches!(self.emitter.types.node(ty), TypeNode::Forall { .. })
    }

    /// Where Haskell expects the expression's type.
    fn checked(&mut self, expression: Expression) -> Doc<'d> {
        if self.is_polymorphic(expression) { self.lambda(expression) } else { self.opened(expression, &[]) }
    }

    fn lambda(&mut self, expression: Expression) -> Doc<'d> {
        self.abstraction(expression, |writer, binders, body| writer.text("\\") + binders + " ->" + body)
    }

    /// Where Haskell expects the expression's type, instantiated with `pending`.
    fn opened(&mut self, expression: Expression, pending: &[Rc<str>]) -> Doc<'d> {
        let mut hidden = Vec::new();
        let (expression, pending) = self.enter(expression, pending, &mut hidden);
        let doc = self.scoped(|writer| match *writer.node(expression) {
            Node::Lambda(..) => writer.lambda(expression),
            Node::Number(ref text) => writer.text(text),
            Node::Let(..) => writer.let_group(expression, pending),
            Node::Case(scrutinee, ref alternatives) => writer.case(scrutinee, alternatives, pending),
            Node::Retype(inner) => writer.inferred(inner, pending),
            _ => writer.inferred(expression, pending),
        });
        self.scope.type_vars.extend(hidden);
        doc.group()
    }

    /// No name hides another, so a run of `let`s can be one.
    fn let_group(&mut self, mut body: Expression, pending: &[Rc<str>]) -> Doc<'d> {
        let block = self.block(|writer| {
            let mut items = Vec::new();
            while let Node::Let(group, rest) = writer.node(body) {
                let names: Vec<_> = group.iter().map(|&(local, _)| writer.bind(local)).collect();
                for (name, &(local, value)) in names.iter().zip(group) {
                    items.extend(writer.definition(name, writer.expressions.local_type(local), value));
                }
                body = *rest;
            }
            items
        });
        self.text("let") + block + self.arena.hardline() + "in " + self.opened(body, pending)
    }

    fn case(&mut self, scrutinee: Expression, alternatives: &[(Pattern, Expression)], pending: &[Rc<str>]) -> Doc<'d> {
        let scrutinee = self.indented(4, |writer| writer.inferred(scrutinee, &[]));
        let block = self.block(|writer| {
            let alternative = |(pattern, body): &(Pattern, Expression)| {
                writer.scoped(|writer| {
                    let pattern = writer.pattern(pattern, alternatives.len() == 1);
                    writer.text(pattern) + " ->" + writer.right_side(*body, pending)
                })
            };
            alternatives.iter().map(alternative).collect()
        });
        self.text("case ") + scrutinee + " of" + block
    }

    fn pattern(&mut self, pattern: &Pattern, is_alone: bool) -> String {
        match pattern {
            Pattern::Default => if is_alone { "(!_)" } else { "_" }.to_string(),
            Pattern::Literal(text) => text.clone(),
            Pattern::Constructor { name, universals, existentials, fields } => {
                let mut text = name.to_string() + &" @_".repeat(if existentials.is_empty() { 0 } else { *universals });
                for &var in existentials {
                    let name = self.scope.fresh_type(&self.expressions.type_hints[var]);
                    text += &format!(" @{name}");
                    self.scope.type_vars.insert(var, name);
                }
                text.extend(
                    fields.iter().map(|field| format!(" {}", field.map_or("_".into(), |local| self.bind(local)))),
                );
                text
            }
        }
    }

    /// Where Haskell expects nothing: a call, whose head has a signature unless it is a name.
    fn inferred(&mut self, mut head: Expression, pending: &[Rc<str>]) -> Doc<'d> {
        let mut spine = Vec::new();
        while let node @ &(Node::Apply(function, _) | Node::ApplyType(function, _) | Node::Discharge(function)) =
            self.node(head)
        {
            spine.push(node);
            head = function;
        }
        let head = match self.node(head) {
            Node::Local(local) => self.text(&self.locals[local]),
            Node::Named(text) => self.text(text),
            _ => self.indented(1, |writer| writer.annotated(head)).parens(),
        };
        head + self.indented(2, |writer| {
            let mut doc = writer.arena.nil();
            for &node in spine.iter().rev() {
                doc += match *node {
                    Node::Apply(_, argument) => writer.line() + writer.argument(argument),
                    Node::ApplyType(_, ty) => {
                        (writer.line() + "@" + writer.emitter.type_argument(ty, &mut writer.scope)).group()
                    }
                    _ => continue,
                };
            }
            doc + pending.iter().map(|name| format!(" @{name}")).collect::<String>()
        })
    }

    fn annotated(&mut self, expression: Expression) -> Doc<'d> {
        let is_bare =
            matches!(self.node(expression), Node::Retype(_) | Node::Number(_)) && !self.is_polymorphic(expression);
        let doc = if is_bare { self.checked(expression) } else { self.argument(expression) };
        doc + self.signature(self.expressions.ty(expression))
    }

    fn argument(&mut self, expression: Expression) -> Doc<'d> {
        let mut bare = expression;
        while let &Node::Retype(inner) | &Node::Discharge(inner) = self.node(bare) {
            bare = inner;
        }
        if matches!(self.node(bare), Node::Local(_) | Node::Named(_) | Node::Number(_))
            && !self.is_polymorphic(expression)
        {
            return self.checked(expression);
        }
        self.indented(1, |writer| writer.checked(expression)).parens()
    }
}
