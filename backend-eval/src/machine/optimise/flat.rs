//! Templates as the library's image stores them.

use serde::{Deserialize, Serialize};
use skolem_systemf::syntax::deeper;

use super::expr::{Alternative, Atom, Expr, Form, Global, Pattern, Shape, Terms, Var};

/// A closed term, with each node after its children, and its variables numbered from zero.
#[derive(Clone, Serialize, Deserialize)]
pub struct Flat {
    variables: u32,
    nodes: Vec<Node>,
}

#[derive(Clone, Serialize, Deserialize)]
enum Node {
    Atom(Atom),
    Lambda(Vec<Var>),
    Apply(usize),
    Form(Form, usize),
    Let(Var),
    LetRec(Vec<Var>),
    Join(Var),
    Case(Var, Vec<FlatPattern>),
}

#[derive(Clone, Serialize, Deserialize)]
enum FlatPattern {
    Small(i64),
    Object(Shape, Vec<Var>),
    Result(Var),
    Default,
}

impl Flat {
    pub fn of(global: Global) -> Flat {
        Flat { variables: 0, nodes: vec![Node::Atom(Atom::Global(global))] }
    }

    pub fn new<'a>(expr: &Expr<'a>, terms: &mut Terms<'a>) -> Flat {
        let first = terms.uses.len() as u32;
        let copy = terms.copy(expr);
        let mut flat = Flat { variables: terms.uses.len() as u32 - first, nodes: Vec::new() };
        flat.push(copy, &|var| Var(var.0 - 2 * first));
        flat
    }

    fn push(&mut self, expr: &Expr, number: &impl Fn(Var) -> Var) {
        expr.for_children(|child| deeper(|| self.push(child, number)));
        let numbers = |vars: &[Var]| vars.iter().copied().map(number).collect();
        let pattern = |alternative: &Alternative| match alternative.pattern {
            Pattern::Small(small) => FlatPattern::Small(small),
            Pattern::Object(shape, fields) => FlatPattern::Object(shape, numbers(fields)),
            Pattern::Result(var) => FlatPattern::Result(number(var)),
            Pattern::Default => FlatPattern::Default,
        };
        self.nodes.push(match *expr {
            Expr::Atom(Atom::Var(var)) => Node::Atom(Atom::Var(number(var))),
            Expr::Atom(constant) => Node::Atom(constant),
            Expr::Lambda(parameters, _) => Node::Lambda(numbers(parameters)),
            Expr::Apply(_, arguments) => Node::Apply(arguments.len()),
            Expr::Form(Form::Jump(label), operands) => Node::Form(Form::Jump(number(label)), operands.len()),
            Expr::Form(form, operands) => Node::Form(form, operands.len()),
            Expr::Let(var, ..) => Node::Let(number(var)),
            Expr::LetRec(group, _) => Node::LetRec(group.iter().map(|&(var, _)| number(var)).collect()),
            Expr::Join(label, ..) => Node::Join(number(label)),
            Expr::Case(_, binder, alternatives) => {
                Node::Case(number(binder), alternatives.iter().map(pattern).collect())
            }
        });
    }

    pub fn build<'a>(self, terms: &mut Terms<'a>) -> &'a Expr<'a> {
        let first = terms.uses.len() as u32;
        terms.fresh_list(self.variables as usize);
        let arena = terms.arena;
        let number = |var: Var| Var(var.0 + 2 * first);
        let numbers = |vars: Vec<Var>| &*arena.alloc_slice_fill_iter(vars.into_iter().map(number));
        let mut stack: Vec<Expr<'a>> = Vec::new();
        for node in self.nodes {
            let count = match &node {
                Node::Atom(_) => 0,
                Node::Lambda(_) => 1,
                Node::Let(_) | Node::Join(_) => 2,
                Node::Form(_, count) => *count,
                Node::Apply(count) => count + 1,
                Node::LetRec(vars) => vars.len() + 1,
                Node::Case(_, patterns) => patterns.len() + 1,
            };
            let children: &'a [Expr<'a>] = arena.alloc_slice_fill_iter(stack.drain(stack.len() - count..));
            stack.push(match node {
                Node::Atom(Atom::Var(var)) => number(var).into(),
                Node::Atom(constant) => Expr::Atom(constant),
                Node::Lambda(parameters) => Expr::Lambda(numbers(parameters), &children[0]),
                Node::Apply(_) => Expr::Apply(&children[0], &children[1..]),
                Node::Form(Form::Jump(label), _) => Expr::Form(Form::Jump(number(label)), children),
                Node::Form(form, _) => Expr::Form(form, children),
                Node::Let(var) => Expr::Let(number(var), &children[0], &children[1]),
                Node::Join(label) => Expr::Join(number(label), &children[0], &children[1]),
                Node::LetRec(vars) => {
                    let group = vars.into_iter().map(number).zip(children.iter().copied());
                    Expr::LetRec(arena.alloc_slice_fill_iter(group), &children[count - 1])
                }
                Node::Case(binder, patterns) => {
                    let alternatives = patterns.into_iter().zip(&children[1..]).map(|(pattern, &body)| {
                        let pattern = match pattern {
                            FlatPattern::Small(small) => Pattern::Small(small),
                            FlatPattern::Object(shape, fields) => Pattern::Object(shape, numbers(fields)),
                            FlatPattern::Result(var) => Pattern::Result(number(var)),
                            FlatPattern::Default => Pattern::Default,
                        };
                        Alternative { pattern, body }
                    });
                    Expr::Case(&children[0], number(binder), arena.alloc_slice_fill_iter(alternatives))
                }
            });
        }
        terms.node(stack[0])
    }
}
