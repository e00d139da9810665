//! The untyped language that the optimiser rewrites.
//!
//! Invariant: no variable is bound twice. A term that is needed in two places goes through
//! [`Terms::copy`], so one table can hold what is known about every variable, and nothing needs an
//! environment.

use bumpalo::Bump;
use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use serde::{Deserialize, Serialize};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::deeper;
use smallvec::SmallVec;

use super::occurrence::Uses;

/// The lowest bit says that the variable is only ever bound to a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Var(pub u32);

impl EntityRef for Var {
    fn new(index: usize) -> Var {
        Var(2 * index as u32)
    }

    fn index(self) -> usize {
        (self.0 / 2) as usize
    }
}

impl Var {
    pub fn is_evaluated(self) -> bool {
        self.0 % 2 == 1
    }
}

/// A top-level binding, or something closed that the optimiser derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Global(u32);
entity_impl!(Global);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Atom {
    Var(Var),
    Global(Global),
    /// A number of at most 63 bits, a character, or the index of a constructor without fields.
    Small(i64),
    /// The bits of an `f64`.
    Double(u64),
    /// An action is a function of a dummy argument. This is the one that `main` gets, so whatever
    /// is applied to it runs once.
    World,
}

impl Atom {
    pub const DUMMY: Atom = Atom::Small(0);

    pub fn small(number: i64) -> Option<Atom> {
        number.checked_mul(2).map(|_| Atom::Small(number))
    }
}

/// A constructor that has fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shape {
    pub tag: u32,
    /// A bit for each of the first fields that always holds a value.
    pub strict: u32,
    /// Whether no other constructor of its type has fields.
    pub is_sole: bool,
    /// How many constructors its type has, or 0 if they are not all counted.
    pub family: u32,
}

impl Shape {
    /// A tuple or a dictionary.
    pub const RECORD: Shape = Shape { tag: 0, strict: 0, is_sole: true, family: 1 };
    pub const CONS: Shape = Shape { tag: 1, strict: 0, is_sole: true, family: 2 };
    /// The `TypeRep` of an application or a literal. That of a constructor is its name, as a small number.
    pub const TYPE_APPLICATION: Shape = Shape { tag: u32::MAX, strict: 0b11, is_sole: true, family: 0 };
    /// Like the others at this end of the tags, it is one that no constructor has, so that a guard can tell.
    pub const REFERENCE: Shape = Shape { tag: u32::MAX - 1, ..Shape::RECORD };
    /// What an action of a guarded program returns, in place of a [`Form::Result`]. Otherwise an action that
    /// is taken for a function would pass a thunk off as a value.
    pub const RESULT: Shape = Shape { tag: u32::MAX - 2, ..Shape::RECORD };

    pub fn is_strict(self, field: usize) -> bool {
        field < 32 && self.strict >> field & 1 == 1
    }
}

/// What takes a fixed number of operands and is not a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// Its strict fields have been evaluated.
    Construct(Shape),
    /// Ends an action with a result that is not evaluated. Only [`Pattern::Result`] receives it.
    Result,
    Primitive(Primitive),
    /// A field of a dictionary.
    Select(u32),
    /// Always in tail position of the [`Expr::Join`] that binds the label.
    Jump(Var),
    /// Directly follows the call of an action, and says how that ended: 0 for a result, 1 for an
    /// exception of the operand's type and 2 for a signal. Those two arrive in place of the result.
    Caught,
}

#[derive(Clone, Copy, Debug)]
pub enum Expr<'a> {
    Atom(Atom),
    /// Has no parameters only on the right of a [`Expr::Join`].
    Lambda(&'a [Var], &'a Expr<'a>),
    Apply(&'a Expr<'a>, &'a [Expr<'a>]),
    Form(Form, &'a [Expr<'a>]),
    Let(Var, &'a Expr<'a>, &'a Expr<'a>),
    LetRec(&'a [(Var, Expr<'a>)], &'a Expr<'a>),
    /// A label, a lambda that is not recursive, and the label's scope.
    Join(Var, &'a Expr<'a>, &'a Expr<'a>),
    /// The variable stands for the scrutinee's value.
    Case(&'a Expr<'a>, Var, &'a [Alternative<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub struct Alternative<'a> {
    pub pattern: Pattern<'a>,
    pub body: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Pattern<'a> {
    Small(i64),
    Object(Shape, &'a [Var]),
    Result(Var),
    Default,
}

impl Pattern<'_> {
    pub fn variables(&self) -> &[Var] {
        match self {
            Pattern::Object(_, fields) => fields,
            Pattern::Result(var) => std::slice::from_ref(var),
            Pattern::Small(_) | Pattern::Default => &[],
        }
    }
}

impl From<Var> for Expr<'_> {
    fn from(var: Var) -> Self {
        Expr::Atom(Atom::Var(var))
    }
}

impl From<Global> for Expr<'_> {
    fn from(global: Global) -> Self {
        Expr::Atom(Atom::Global(global))
    }
}

impl<'a> Expr<'a> {
    pub fn parameters(&self) -> &'a [Var] {
        if let Expr::Lambda(parameters, _) = self { parameters } else { &[] }
    }

    /// The parameters and the body of a lambda. Anything else is a body without parameters.
    pub fn function(&'a self) -> (&'a [Var], &'a Expr<'a>) {
        if let Expr::Lambda(parameters, body) = self { (parameters, body) } else { (&[], self) }
    }

    /// An operand in the simplifier's output, where all are atoms.
    pub fn atom(&self) -> Atom {
        let Expr::Atom(atom) = self else { unreachable!("the simplifier names every operand") };
        *atom
    }

    pub fn for_children(&self, mut visit: impl FnMut(&'a Expr<'a>)) {
        match *self {
            Expr::Atom(_) => {}
            Expr::Lambda(_, body) => visit(body),
            Expr::Apply(head, arguments) => std::iter::once(head).chain(arguments).for_each(visit),
            Expr::Form(_, operands) => operands.iter().for_each(visit),
            Expr::Let(_, bound, body) | Expr::Join(_, bound, body) => [bound, body].into_iter().for_each(visit),
            Expr::LetRec(group, body) => group.iter().map(|(_, bound)| bound).chain([body]).for_each(visit),
            Expr::Case(scrutinee, _, alternatives) => {
                visit(scrutinee);
                alternatives.iter().for_each(|alternative| visit(&alternative.body));
            }
        }
    }

    pub fn for_binders(&self, mut visit: impl FnMut(Var)) {
        match *self {
            Expr::Atom(_) | Expr::Apply(..) | Expr::Form(..) => {}
            Expr::Lambda(parameters, _) => parameters.iter().copied().for_each(visit),
            Expr::Let(var, ..) | Expr::Join(var, ..) => visit(var),
            Expr::LetRec(group, _) => group.iter().for_each(|&(var, _)| visit(var)),
            Expr::Case(_, binder, alternatives) => {
                visit(binder);
                alternatives.iter().flat_map(|alternative| alternative.pattern.variables()).copied().for_each(visit);
            }
        }
    }

    /// Visits each node before its children, until `visit` gives false.
    pub fn all(&self, mut visit: impl FnMut(&Expr<'a>) -> bool) -> bool {
        let mut pending: SmallVec<[&Expr<'a>; 16]> = smallvec::smallvec![self];
        while let Some(expr) = pending.pop() {
            if !visit(expr) {
                return false;
            }
            expr.for_children(|child| pending.push(child));
        }
        true
    }

    /// The number of nodes, or `limit` if that is less.
    pub fn size(&self, limit: usize) -> usize {
        let mut size = 0;
        self.all(|_| {
            size += 1;
            size < limit
        });
        size
    }
}

pub type List<T> = SmallVec<[T; 6]>;

/// Makes terms and variables.
pub struct Terms<'a> {
    pub arena: &'a Bump,
    pub uses: PrimaryMap<Var, Uses>,
    /// The latest copy of each variable.
    copies: PrimaryMap<Var, Var>,
    /// Copies below this index were made by an earlier call of [`Terms::copy`].
    first_copy: usize,
}

impl<'a> Terms<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        let mut terms = Terms { arena, uses: PrimaryMap::new(), copies: PrimaryMap::new(), first_copy: 0 };
        // Variable 0 stands for "never copied".
        terms.fresh();
        terms
    }

    pub fn fresh(&mut self) -> Var {
        self.fresh_if(false)
    }

    pub fn fresh_evaluated(&mut self) -> Var {
        self.fresh_if(true)
    }

    pub fn fresh_if(&mut self, is_evaluated: bool) -> Var {
        self.copies.push(Var(0));
        Var(self.uses.push(Uses::default()).0 + u32::from(is_evaluated))
    }

    pub fn fresh_list(&mut self, count: usize) -> &'a [Var] {
        self.arena.alloc_slice_fill_with(count, |_| self.fresh())
    }

    pub fn node(&self, expr: impl Into<Expr<'a>>) -> &'a Expr<'a> {
        self.arena.alloc(expr.into())
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn variables(&self, vars: &[Var]) -> &'a [Expr<'a>] {
        self.arena.alloc_slice_fill_iter(vars.iter().map(|&var| var.into()))
    }

    /// Merges with a lambda directly inside, which changes no meaning.
    pub fn lambda(&self, parameters: &[Var], body: Expr<'a>) -> Expr<'a> {
        match body {
            _ if parameters.is_empty() => body,
            Expr::Lambda(inner, body) => Expr::Lambda(self.slice(&[parameters, inner].concat()), body),
            _ => Expr::Lambda(self.slice(parameters), self.node(body)),
        }
    }

    pub fn apply(&self, head: impl Into<Expr<'a>>, arguments: &[Expr<'a>]) -> Expr<'a> {
        if arguments.is_empty() { head.into() } else { Expr::Apply(self.node(head), self.slice(arguments)) }
    }

    pub fn form(&self, form: Form, operands: &[Expr<'a>]) -> Expr<'a> {
        Expr::Form(form, self.slice(operands))
    }

    pub fn bind(&self, var: Var, bound: Expr<'a>, body: Expr<'a>) -> Expr<'a> {
        Expr::Let(var, self.node(bound), self.node(body))
    }

    pub fn case(&mut self, scrutinee: impl Into<Expr<'a>>, arms: &[(Pattern<'a>, Expr<'a>)]) -> Expr<'a> {
        let alternatives = arms.iter().map(|&(pattern, body)| Alternative { pattern, body });
        Expr::Case(self.node(scrutinee), self.fresh_evaluated(), self.arena.alloc_slice_fill_iter(alternatives))
    }

    pub fn evaluate(&self, scrutinee: impl Into<Expr<'a>>, value: Var, body: Expr<'a>) -> Expr<'a> {
        Expr::Case(self.node(scrutinee), value, self.slice(&[Alternative { pattern: Pattern::Default, body }]))
    }

    /// The same term with new bound variables, which are numbered consecutively.
    pub fn copy(&mut self, expr: &Expr<'a>) -> &'a Expr<'a> {
        self.first_copy = self.uses.len();
        self.copy_node(expr)
    }

    fn copy_node(&mut self, expr: &Expr<'a>) -> &'a Expr<'a> {
        self.arena.alloc(self.copy_expr(expr))
    }

    fn copy_list(&mut self, exprs: &[Expr<'a>]) -> &'a [Expr<'a>] {
        self.arena.alloc_slice_fill_iter(exprs.iter().map(|expr| self.copy_expr(expr)))
    }

    fn copy_binder(&mut self, var: Var) -> Var {
        let copy = self.fresh_if(var.is_evaluated());
        self.copies[var] = copy;
        copy
    }

    fn copy_binders(&mut self, vars: &[Var]) -> &'a [Var] {
        self.arena.alloc_slice_fill_iter(vars.iter().map(|&var| self.copy_binder(var)))
    }

    fn copy_use(&self, var: Var) -> Var {
        Some(self.copies[var]).filter(|copy| copy.index() >= self.first_copy).unwrap_or(var)
    }

    #[inline]
    fn copy_expr(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        match *expr {
            Expr::Atom(Atom::Var(var)) => self.copy_use(var).into(),
            Expr::Atom(_) => *expr,
            _ => deeper(|| self.copy_compound(expr)),
        }
    }

    fn copy_compound(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        let arena = self.arena;
        match *expr {
            Expr::Atom(_) => self.copy_expr(expr),
            Expr::Lambda(parameters, body) => Expr::Lambda(self.copy_binders(parameters), self.copy_node(body)),
            Expr::Apply(head, arguments) => Expr::Apply(self.copy_node(head), self.copy_list(arguments)),
            Expr::Form(Form::Jump(label), operands) => {
                Expr::Form(Form::Jump(self.copy_use(label)), self.copy_list(operands))
            }
            Expr::Form(form, operands) => Expr::Form(form, self.copy_list(operands)),
            Expr::Let(var, bound, body) => {
                Expr::Let(self.copy_binder(var), self.copy_node(bound), self.copy_node(body))
            }
            Expr::Join(label, bound, body) => {
                Expr::Join(self.copy_binder(label), self.copy_node(bound), self.copy_node(body))
            }
            Expr::LetRec(group, body) => {
                let vars: List<Var> = group.iter().map(|&(var, _)| self.copy_binder(var)).collect();
                let group = vars.iter().zip(group).map(|(&var, (_, bound))| (var, self.copy_expr(bound)));
                Expr::LetRec(arena.alloc_slice_fill_iter(group), self.copy_node(body))
            }
            Expr::Case(scrutinee, binder, alternatives) => {
                let (scrutinee, binder) = (self.copy_node(scrutinee), self.copy_binder(binder));
                let alternatives = alternatives.iter().map(|alternative| {
                    let pattern = match alternative.pattern {
                        Pattern::Object(shape, fields) => Pattern::Object(shape, self.copy_binders(fields)),
                        Pattern::Result(var) => Pattern::Result(self.copy_binder(var)),
                        plain => plain,
                    };
                    Alternative { pattern, body: self.copy_expr(&alternative.body) }
                });
                Expr::Case(scrutinee, binder, arena.alloc_slice_fill_iter(alternatives))
            }
        }
    }
}

/// Rebuilds a node of the simplifier's output around new children. Operands, being atoms, stay.
pub fn map_children<'a>(arena: &'a Bump, expr: &Expr<'a>, mut map: impl FnMut(&'a Expr<'a>) -> Expr<'a>) -> Expr<'a> {
    match *expr {
        Expr::Atom(_) | Expr::Apply(..) | Expr::Form(..) => *expr,
        Expr::Lambda(parameters, body) => Expr::Lambda(parameters, arena.alloc(map(body))),
        Expr::Let(var, bound, body) => Expr::Let(var, arena.alloc(map(bound)), arena.alloc(map(body))),
        Expr::Join(label, bound, body) => Expr::Join(label, arena.alloc(map(bound)), arena.alloc(map(body))),
        Expr::LetRec(group, body) => {
            let group = arena.alloc_slice_fill_iter(group.iter().map(|(var, bound)| (*var, map(bound))));
            Expr::LetRec(group, arena.alloc(map(body)))
        }
        Expr::Case(scrutinee, binder, alternatives) => {
            let scrutinee = arena.alloc(map(scrutinee));
            let alternatives =
                alternatives.iter().map(|old| Alternative { pattern: old.pattern, body: map(&old.body) });
            Expr::Case(scrutinee, binder, arena.alloc_slice_fill_iter(alternatives))
        }
    }
}
