//! Haskell's notations, found again in the Core that they became.

use skolem_systemf::syntax::{Coercion, CoercionNode, Literal, Name, Pattern, Term, TermNode, Var, deeper};

use super::Reader;
use crate::steps::cells::Purpose;
use crate::steps::expression::{Expr, Form};
use crate::steps::patterns::{nest, restore_bindings, substitute};
use crate::steps::program::{FLIPPED, MATCH_FAILURE, STRIDING, Spelling};

/// A coercion with more parts is not searched for newtypes.
const LARGEST_COERCION: usize = 64;

fn count(expr: &Expr, var: Var) -> usize {
    let mut count = 0;
    expr.any(&mut |it| {
        count += usize::from(matches!(it.form, Form::Local(found, _) if found == var));
        false
    });
    count
}

impl Reader<'_, '_> {
    /// An alternative that the source does not have.
    pub(super) fn is_failure(&self, term: Term) -> bool {
        let term = self.scene.behind(term);
        match *self.scene.node(self.scene.head(term)) {
            TermNode::Global(name) => self.scene.program.is_library_name(name, MATCH_FAILURE),
            ref node => matches!(node, TermNode::Absurd(..)),
        }
    }

    pub(super) fn function(&self, lambda: Term, mut parameters: Vec<Expr>, body: Expr) -> Expr {
        if let (true, Form::Apply, [operator, .., _, right]) =
            (self.scene.is_section(lambda), &body.form, &body.parts[..])
        {
            return Form::Section.of([operator.clone(), right.clone()]);
        }
        let body = nest(&mut parameters, body);
        Form::Lambda.of(parameters.into_iter().chain([body]))
    }

    pub(super) fn with_definitions(&self, mut definitions: Vec<Expr>, mut body: Expr) -> Expr {
        restore_bindings(&mut definitions);
        for index in (0..definitions.len()).rev() {
            let [Expr { form: Form::Local(var, _), .. }, value] = &definitions[index].parts[..] else { continue };
            let uses: usize = definitions.iter().flat_map(|it| &it.parts[1..]).map(|it| count(it, *var)).sum::<usize>()
                + count(&body, *var);
            let is_small = value.parts.is_empty() || value.call_of("error").is_some();
            if self.scene.is_invented(*var) && !value.mentions(*var) && (uses <= 1 || is_small) {
                let (var, value) = (*var, definitions.remove(index).parts.swap_remove(1));
                definitions.iter_mut().chain([&mut body]).for_each(|it| substitute(it, var, &value));
            }
        }
        if definitions.is_empty() { body } else { Form::Let.of(definitions.into_iter().chain([body])) }
    }

    /// Marks a `>>=` or `>>` that stands for a statement.
    pub(super) fn notation(&self, call: Term, expr: Expr) -> Expr {
        let is_bind = [">>=", ">>"].iter().any(|text| expr.call_of(text).is_some_and(|it| it.len() == 2));
        if is_bind && self.scene.is_statement(call) { Form::Sequence.of(expr.parts) } else { expr }
    }

    /// With coercions hidden, those of newtypes are their constructors again.
    pub(super) fn cast(&mut self, inner: Expr, coercion: Coercion) -> Expr {
        if let Some(text) = self.coercion(coercion) {
            return Form::Cast(text).of([inner]);
        }
        let (mut term, mut pending) = (inner, vec![(coercion, false)]);
        for _ in 0..LARGEST_COERCION {
            let Some((coercion, is_backwards)) = pending.pop() else { break };
            match self.scene.arena().body.coercions[coercion] {
                CoercionNode::Sym(inner) => pending.push((inner, !is_backwards)),
                CoercionNode::Trans(first, second) if is_backwards => pending.extend([(first, true), (second, true)]),
                CoercionNode::Trans(first, second) => pending.extend([(second, false), (first, false)]),
                CoercionNode::App(function, _) => pending.push((function, is_backwards)),
                CoercionNode::Newtype(name, _) if let Some((constructor, field)) = self.scene.program.newtype(name) => {
                    let text = self.scene.program.text_of(constructor);
                    term = match is_backwards {
                        true => self.named(constructor).applied([term]),
                        false => Form::Unwrap(text.into(), field.unwrap_or(Spelling::plain("coerce"))).of([term]),
                    };
                }
                _ => {}
            }
        }
        term
    }

    /// A literal, a range or a list comprehension.
    pub(super) fn sugared_call(&mut self, call: Term) -> Option<Expr> {
        let scene = self.scene;
        if let Some(text) = scene.overloaded_literal(call).or_else(|| Some(scene.count(call)?.to_string())) {
            return Some(Form::Number(text).leaf());
        }
        match *scene.node(scene.head(call)) {
            TermNode::Var(var) if scene.purpose(var) == Some(Purpose::Generator) => {
                let [list] = scene.operands_of(call)[..] else { return None };
                self.comprehension(var, scene.contents(var)?, list)
            }
            TermNode::Global(name) if scene.program.is_library_name(name, FLIPPED) => {
                let operands = scene.operands_of(call);
                Some(self.named(name).applied(operands.into_iter().rev().map(|it| self.term(it))))
            }
            TermNode::Global(name) if scene.program.is_library_name(name, STRIDING) => {
                let [start, stride] = scene.operands_of(call)[..] else { return None };
                let is_one = matches!(scene.node(stride), TermNode::Literal(Literal::Integer(it)) if **it == 1.into());
                Some(match is_one {
                    true => Expr::library("enumFrom").applied([self.term(start)]),
                    false => {
                        let step = Form::Section.of([Expr::library("+"), self.term(stride)]);
                        Expr::library("iterate").applied([step, self.term(start)])
                    }
                })
            }
            _ => None,
        }
    }

    /// The variable and the loop of `let go = … in go list`, and the list.
    fn generator(&self, term: Term) -> Option<(Var, Term, Term)> {
        let scene = self.scene;
        let TermNode::LetRec(ref group, body) = *scene.node(term) else { return None };
        let ([(var, function)], &TermNode::Apply(_, list)) = (&group[..], scene.node(body)) else { return None };
        scene.is_generator(*var).then_some((*var, *function, list))
    }

    pub(super) fn comprehension_in(&mut self, term: Term) -> Option<Expr> {
        let (var, function, list) = self.generator(term)?;
        self.comprehension(var, function, list)
    }

    /// `[element | pattern <- list, statements] ++ tail`
    fn comprehension(&mut self, var: Var, function: Term, list: Term) -> Option<Expr> {
        let (tail, _) = self.loop_of(function)?;
        let mut statements = Vec::new();
        let element = self.statements(var, function, list, &mut statements)?;
        let whole = Form::Comprehension.of([element].into_iter().chain(statements));
        let is_nil = matches!(self.scene.node(self.scene.head(tail)), TermNode::Constructor(Name::NIL));
        Some(if is_nil { whole } else { Expr::library("++").applied([whole, self.term(tail)]) })
    }

    /// What a loop gives for the empty list, and its alternative for the others.
    fn loop_of(&self, function: Term) -> Option<(Term, (Var, Term))> {
        let TermNode::Lambda(_, body) = *self.scene.node(function) else { return None };
        let TermNode::Case { ref alternatives, .. } = *self.scene.node(body) else { return None };
        let [nil, cons] = &alternatives[..] else { return None };
        let Pattern::Constructor { name: Name::CONS, ref fields, .. } = cons.pattern else { return None };
        Some((nil.body, (fields[0], cons.body)))
    }

    /// Adds the statements from a generator on, and gives the element.
    fn statements(&mut self, var: Var, function: Term, list: Term, statements: &mut Vec<Expr>) -> Option<Expr> {
        let (scene, (_, (item, mut term))) = (self.scene, self.loop_of(function)?);
        statements.push(Form::Draw.of([self.local(item), self.term(list)]));
        let draw = statements.len() - 1;
        let is_next = |term: Term| match *scene.node(scene.head(term)) {
            TermNode::Var(found) => found == var || scene.is_join(found),
            _ => false,
        };
        self.lambdas += 1;
        let element = loop {
            if let Some((var, function, list)) = self.generator(term) {
                break deeper(|| self.statements(var, function, list, statements));
            }
            term = match *scene.node(term) {
                TermNode::Let(var, _, body) if scene.is_join(var) => body,
                TermNode::Let(var, value, body) => {
                    let definition = Form::Definition.of([self.local(var), self.term(value)]);
                    statements.push(Form::Let.of([definition, Form::Wildcard.leaf()]));
                    body
                }
                TermNode::Case { scrutinee, ref alternatives, .. } => {
                    match (scene.branches(alternatives), &alternatives[..]) {
                        (Some([yes, no]), _) if is_next(no) => {
                            statements.push(self.term(scrutinee));
                            yes
                        }
                        (_, [first, others @ ..])
                            if let TermNode::Var(part) = *scene.node(scrutinee)
                                && others.iter().all(|other| is_next(other.body)) =>
                        {
                            substitute(&mut statements[draw].parts[0], part, &self.pattern(&first.pattern));
                            first.body
                        }
                        _ => break None,
                    }
                }
                _ if matches!(scene.node(scene.head(term)), TermNode::Constructor(Name::CONS)) => {
                    break scene.operands_of(term).first().map(|&element| self.term(element));
                }
                _ => break None,
            };
        };
        self.lambdas -= 1;
        element
    }
}
