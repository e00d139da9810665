//! Match compilation, by backtracking: neighbouring clauses that next test the same value share one
//! `case`, and what fails jumps to the clauses after them. No right-hand side is ever copied, and a
//! coercion stays in scope for all that is to its right.

use indexmap::IndexMap;
use skolem_frontend::names::Name;
use skolem_systemf::syntax::{self as fc, deeper};
use smallvec::SmallVec;

use super::Lowerer;
use super::join::Join;
use super::term::wrap_to_int;
use crate::env::ConstructorForm;
use crate::ir::{ConPat, Failure, Guard, Match, Matcher, Pat, Row, ScopeId, Term};
use crate::ty::Ty;

#[derive(Clone, Copy)]
enum Test<'e> {
    Match(fc::Var, &'e Pat),
    Unpack(ScopeId),
}

#[derive(Clone, Copy)]
enum Then<'e> {
    Row(&'e Row),
    Guards(&'e [Guard], Term),
}

struct Clause<'e> {
    /// The next one is last.
    tests: Vec<Test<'e>>,
    aliases: Vec<(Ty, Ty)>,
    then: Then<'e>,
}

/// The existentials, the coercions, and the dictionaries and fields of an alternative.
pub type Binders = (Box<[fc::TypeVar]>, Box<[fc::CoercionVar]>, Box<[fc::Var]>);

/// What clauses must have in common to share their next test.
#[derive(Clone, Copy, PartialEq)]
enum Shared {
    Constructor(fc::Var),
    Literal(fc::Var),
    Force(fc::Var),
    Cast(fc::Var, fc::Type),
}

/// The type of a match, and where it goes when no clause is left.
#[derive(Clone, Copy)]
pub struct Exit {
    pub result: fc::Type,
    /// Whether `result` has the kind `Type`. If not, the functions of the library are used at `() -> result`.
    pub is_lifted: bool,
    pub failure: Join,
}

/// As GHC says it when a match fails.
fn in_words(matcher: Matcher) -> &'static str {
    match matcher {
        Matcher::Function => "function",
        Matcher::Case | Matcher::Implied => "case",
        Matcher::Lambda => "lambda",
        Matcher::LambdaCase => "\\case",
        Matcher::MultiWayIf => "multi-way if",
        Matcher::PatternBinding | Matcher::Guards => "pattern binding",
        Matcher::RecordUpdate => "record update",
    }
}

/// The variable that a pattern binds to the whole value.
fn whole_value(pattern: &Pat) -> Option<crate::ir::Var> {
    match pattern {
        Pat::Bind(var, _) => Some(*var),
        Pat::Force(inner) | Pat::Aliases(_, inner) => whole_value(inner),
        _ => None,
    }
}

impl<'e> Clause<'e> {
    fn new(tests: Vec<Test<'e>>, then: Then<'e>) -> Self {
        Clause { tests, aliases: Vec::new(), then }
    }

    fn next_pattern(&self) -> Option<&'e Pat> {
        if let Some(&Test::Match(_, pattern)) = self.tests.last() { Some(pattern) } else { None }
    }

    fn replace_next(&mut self, var: fc::Var, pattern: &'e Pat) {
        self.tests.pop();
        self.tests.push(Test::Match(var, pattern));
    }
}

impl<'e> Lowerer<'e, '_> {
    pub fn matching(&mut self, matched: &'e Match) -> fc::Term {
        self.note_right_sides(matched);
        let mut scrutinees = Vec::new();
        for (index, &(term, ty)) in matched.scrutinees.iter().enumerate() {
            scrutinees.push(self.scrutinee(term, ty, matched.rows.iter().map(|row| &row.patterns[index])));
        }
        let exit = Exit {
            result: self.ty(matched.result),
            is_lifted: self.is_lifted(matched.result),
            failure: self.new_join(),
        };
        let clause = |row: &'e Row| {
            let tests =
                scrutinees.iter().zip(&row.patterns).rev().map(|(&(var, _), pattern)| Test::Match(var, pattern));
            Clause::new(tests.collect(), Then::Row(row))
        };
        let vars: Vec<_> = scrutinees.iter().map(|&(var, _)| var).collect();
        let mut body = self.without_failure(matched, &vars, exit, |this| {
            this.clauses(matched.rows.iter().map(clause).collect(), exit)
        });
        if let ([], &[(var, _)]) = (&matched.rows[..], &scrutinees[..]) {
            body = self.force(var, body, exit.result);
        }
        if self.is_jumped_to(exit.failure) {
            let failure = self.failure(matched, exit);
            body = self.place_join(exit.failure, failure, body, exit.result);
        }
        for ((var, value), &(_, ty)) in scrutinees.into_iter().zip(&matched.scrutinees).rev() {
            body = self.bind_value(var, (value, ty), body, exit);
        }
        body
    }

    /// A variable for a scrutinee, with its value unless it is a variable already.
    pub(super) fn scrutinee(
        &mut self,
        term: Term,
        ty: Ty,
        patterns: impl Iterator<Item = &'e Pat>,
    ) -> (fc::Var, Option<fc::Term>) {
        let value = self.term(term);
        if let fc::TermNode::Var(var) = self.body.terms[value] {
            self.scope.uses[var.0 as usize] -= 1;
            return (var, None);
        }
        (self.var_for(ty, "value", patterns), Some(value))
    }

    /// Takes its name from the first pattern that gives one.
    pub(super) fn var_for(&mut self, ty: Ty, otherwise: &str, mut patterns: impl Iterator<Item = &'e Pat>) -> fc::Var {
        let ty = self.ty(ty);
        match patterns.find_map(whole_value).map(|var| self.ir.info(var)) {
            Some(info) => self.new_var(fc::Binder { name: info.name, ty, span: self.place(info.span) }),
            None => self.invent_var(otherwise, ty),
        }
    }

    /// An unlifted scrutinee is evaluated whatever the patterns are.
    pub(super) fn bind_value(
        &mut self,
        var: fc::Var,
        (value, ty): (Option<fc::Term>, Ty),
        mut body: fc::Term,
        exit: Exit,
    ) -> fc::Term {
        let is_scrutinised = matches!(self.body.terms[body], fc::TermNode::Case { scrutinee, .. } if matches!(self.body.terms[scrutinee], fc::TermNode::Var(it) if it == var));
        if value.is_some() && !is_scrutinised && self.is_unlifted(ty) {
            body = self.force(var, body, exit.result);
        }
        self.bind_scrutinee(var, value, body)
    }

    /// A value that is only scrutinised, at once, needs no `let`.
    pub(super) fn bind_scrutinee(&mut self, var: fc::Var, value: Option<fc::Term>, body: fc::Term) -> fc::Term {
        let Some(value) = value else { return body };
        let terms = &mut self.body.terms;
        match (self.scope.uses[var.0 as usize], &terms[body]) {
            (1, &fc::TermNode::Case { scrutinee, .. }) if matches!(terms[scrutinee], fc::TermNode::Var(it) if it == var) =>
            {
                self.move_term(value, scrutinee);
                body
            }
            (1, &fc::TermNode::Var(only)) if only == var => value,
            _ => self.add(fc::TermNode::Let(var, value, body)),
        }
    }

    fn failure(&mut self, matched: &Match, exit: Exit) -> fc::Term {
        let (span, construct, name) = match matched.failure {
            Failure::Term(term) => return self.term(term),
            Failure::Report(span, matcher, name) => (span, in_words(matcher), name),
        };
        let (place, name) = ((self.locate)(span), name.map(|name| self.store.names.text(name)));
        let message = match (matched.scrutinees.is_empty(), name) {
            (true, None) => format!("{place}: Non-exhaustive guards in {construct}\n"),
            (_, Some(name)) => format!("{place}: Non-exhaustive patterns in {construct} {name}\n"),
            (false, None) => format!("{place}: Non-exhaustive patterns in {construct}\n"),
        };
        let function = self.add(fc::TermNode::Global(self.match_failure));
        self.scope.needless_failures.extend(matched.is_total.then_some(function));
        let (result, message) = (self.lifted_result(exit), self.string(&message));
        let function = self.add(fc::TermNode::ApplyType(function, result));
        let failure = self.add(fc::TermNode::Apply(function, message));
        self.unlift(failure, exit)
    }

    fn lifted_result(&mut self, exit: Exit) -> fc::Type {
        let unit = self.store.types.con(fc::Name::tuple_type(0));
        if exit.is_lifted { exit.result } else { self.store.types.fun(unit, exit.result) }
    }

    /// From the result type to [`Lowerer::lifted_result`].
    fn lift(&mut self, term: fc::Term, exit: Exit) -> fc::Term {
        if exit.is_lifted {
            return term;
        }
        let unit = self.store.types.con(fc::Name::tuple_type(0));
        let var = self.invent_var("unit", unit);
        self.add(fc::TermNode::Lambda(var, term))
    }

    fn unlift(&mut self, term: fc::Term, exit: Exit) -> fc::Term {
        if exit.is_lifted {
            return term;
        }
        let unit = self.add(fc::TermNode::Constructor(fc::Name::tuple_constructor(0)));
        self.add(fc::TermNode::Apply(term, unit))
    }

    fn clauses(&mut self, mut clauses: Vec<Clause<'e>>, exit: Exit) -> fc::Term {
        let keys: Vec<_> = clauses.iter_mut().map(|clause| self.advance(clause)).collect();
        let mut clauses = clauses.into_iter().zip(keys).peekable();
        let mut earlier = Vec::new();
        let last = loop {
            let Some((first, key)) = clauses.next() else { break self.jump(exit.failure) };
            let mut block = vec![first];
            block.extend(
                std::iter::from_fn(|| clauses.next_if(|next| key.is_some() && next.1 == key)).map(|next| next.0),
            );
            let is_last = clauses.peek().is_none();
            let failure = if is_last { exit.failure } else { self.new_join() };
            let term = deeper(|| self.block(block, key, Exit { failure, ..exit }));
            if is_last || !self.is_jumped_to(failure) {
                break term;
            }
            earlier.push((term, failure));
        };
        earlier.into_iter().rev().fold(last, |rest, (term, join)| self.place_join(join, rest, term, exit.result))
    }

    /// Passes over the patterns that test nothing.
    fn advance(&mut self, clause: &mut Clause<'e>) -> Option<Shared> {
        while let Some(&Test::Match(var, pattern)) = clause.tests.last() {
            let inner = match pattern {
                Pat::Wild => {
                    clause.tests.pop();
                    continue;
                }
                Pat::Bind(source, inner) => {
                    self.scope.vars.insert(*source, var);
                    inner
                }
                Pat::Aliases(aliases, inner) => {
                    clause.aliases.extend(aliases);
                    inner
                }
                Pat::Cast(proof, _, inner)
                    if self.false_part(*proof).is_none() && self.cast_proof(*proof).is_none() =>
                {
                    inner
                }
                Pat::Cast(_, ty, _) => {
                    let ty = self.erased(*ty);
                    return Some(Shared::Cast(var, self.store.types.canonical(ty)));
                }
                Pat::Number(_, _, general) if self.literal_of(pattern).is_none() => general,
                Pat::Number(..) | Pat::Char(_) => return Some(Shared::Literal(var)),
                Pat::Force(_) => return Some(Shared::Force(var)),
                Pat::Con(constructor) if constructor.matcher.is_none() => return Some(Shared::Constructor(var)),
                Pat::Con(_) | Pat::View(..) | Pat::Let(..) => return None,
            };
            clause.replace_next(var, inner);
        }
        None
    }

    pub(super) fn literal_of(&mut self, pattern: &Pat) -> Option<fc::Literal> {
        match pattern {
            Pat::Char(code) => Some(fc::Literal::Char(*code)),
            Pat::Number(value, ty, _) => match self.head_of(*ty)? {
                fc::Name::INT => Some(fc::Literal::Int(wrap_to_int(value))),
                fc::Name::INTEGER => Some(fc::Literal::Integer(Box::new(value.clone()))),
                _ => None,
            },
            _ => None,
        }
    }

    fn block(&mut self, mut block: Vec<Clause<'e>>, shared: Option<Shared>, exit: Exit) -> fc::Term {
        match shared {
            None => self.single(block.swap_remove(0), exit),
            Some(Shared::Constructor(var)) => self.constructors(var, block, exit),
            Some(Shared::Literal(var)) => self.literals(var, block, exit),
            Some(Shared::Cast(var, _)) => self.casts(var, block, exit),
            Some(Shared::Force(var)) => {
                for clause in &mut block {
                    if let Some(Pat::Force(inner)) = clause.next_pattern() {
                        clause.replace_next(var, inner);
                    }
                }
                let body = self.clauses(block, exit);
                self.force(var, body, exit.result)
            }
        }
    }

    /// The proof of the first clause serves for all.
    fn casts(&mut self, var: fc::Var, mut block: Vec<Clause<'e>>, exit: Exit) -> fc::Term {
        let cast = |clause: &Clause<'e>| {
            if let Some(Pat::Cast(proof, ty, inner)) = clause.next_pattern() {
                Some((*proof, *ty, &**inner))
            } else {
                None
            }
        };
        let parts: Vec<_> = block.iter().filter_map(cast).collect();
        let value = self.use_var(var);
        let value = self.cast(value, parts[0].0);
        let var = self.var_for(parts[0].1, "value", parts.iter().map(|part| part.2));
        block.iter_mut().zip(parts).for_each(|(clause, (_, _, inner))| clause.replace_next(var, inner));
        let body = self.clauses(block, exit);
        self.bind_scrutinee(var, Some(value), body)
    }

    pub(super) fn case(
        &mut self,
        var: fc::Var,
        mut alternatives: Vec<fc::Alternative>,
        is_complete: bool,
        exit: Exit,
    ) -> fc::Term {
        if !is_complete {
            alternatives.push(fc::Alternative::new(fc::Pattern::Default, self.jump(exit.failure)));
        }
        let scrutinee = self.use_var(var);
        self.add(fc::TermNode::Case { scrutinee, result: exit.result, alternatives: alternatives.into() })
    }

    fn literals(&mut self, var: fc::Var, block: Vec<Clause<'e>>, exit: Exit) -> fc::Term {
        let mut by_value: IndexMap<fc::Literal, Vec<Clause>> = IndexMap::new();
        for mut clause in block {
            let Some(literal) = clause.next_pattern().and_then(|pattern| self.literal_of(pattern)) else { continue };
            clause.tests.pop();
            by_value.entry(literal).or_default().push(clause);
        }
        let alternative =
            |(literal, clauses)| fc::Alternative::new(fc::Pattern::Literal(literal), self.clauses(clauses, exit));
        let alternatives = by_value.into_iter().map(alternative).collect();
        self.case(var, alternatives, false, exit)
    }

    fn constructors(&mut self, var: fc::Var, block: Vec<Clause<'e>>, exit: Exit) -> fc::Term {
        let mut by_name: IndexMap<_, Vec<(&ConPat, Clause)>, rustc_hash::FxBuildHasher> = IndexMap::default();
        for clause in block {
            if let Some(Pat::Con(pattern)) = clause.next_pattern() {
                by_name.entry(pattern.name).or_default().push((pattern, clause));
            }
        }
        let impossible = by_name.first().map_or(&[][..], |(_, clauses)| &clauses[0].0.impossible_siblings);
        for row in impossible {
            if let [pattern @ Pat::Con(sibling)] = &row.patterns[..] {
                let clause = Clause::new(vec![Test::Match(var, pattern)], Then::Row(row));
                by_name.entry(sibling.name).or_insert(vec![(sibling, clause)]);
            }
        }
        let is_complete = by_name.first().and_then(|(&name, _)| self.constructor_count(name)) == Some(by_name.len());
        let alternative = |(name, clauses): (_, Vec<(&'e ConPat, Clause<'e>)>)| {
            let sources = clauses.iter().map(|(pattern, _)| self.place(pattern.span)).collect();
            let ((existentials, coercions, fields), clauses) = self.open_constructor(clauses);
            let pattern = fc::Pattern::Constructor { name: self.name(name), existentials, coercions, fields };
            fc::Alternative { pattern, sources, body: self.clauses(clauses, exit) }
        };
        let alternatives = by_name.into_iter().map(alternative).collect();
        self.case(var, alternatives, is_complete, exit)
    }

    /// Makes binders for the first pattern. What the others bind becomes the very same variables.
    pub(super) fn bind_constructor(&mut self, patterns: &[&'e ConPat]) -> Binders {
        let first = patterns[0];
        self.scope.tested.push(first.name);
        let existentials: Box<[_]> = first.existentials.iter().map(|&skolem| self.type_var(skolem)).collect();
        let coercions: Box<[_]> = first.coercions.iter().map(|&proof| self.coercion_var(proof)).collect();
        let mut vars: Vec<_> = first.dictionaries.iter().map(|&dictionary| self.bind(dictionary)).collect();
        for (position, &ty) in first.field_types.iter().enumerate() {
            let field = |pattern: &&'e ConPat| {
                let in_place = pattern.fields.get(position).filter(|field| field.0 == position);
                in_place.or_else(|| pattern.fields.iter().find(|field| field.0 == position)).map(|field| &field.1)
            };
            vars.push(self.var_for(ty, "field", patterns.iter().filter_map(field)));
        }
        for pattern in &patterns[1..] {
            self.scope.type_vars.extend(pattern.existentials.iter().copied().zip(existentials.iter().copied()));
            self.scope.coercion_vars.extend(pattern.coercions.iter().copied().zip(coercions.iter().copied()));
            self.scope.vars.extend(pattern.dictionaries.iter().copied().zip(vars.iter().copied()));
        }
        (existentials, coercions, vars.into())
    }

    fn open_constructor(&mut self, clauses: Vec<(&'e ConPat, Clause<'e>)>) -> (Binders, Vec<Clause<'e>>) {
        let patterns: SmallVec<[_; 4]> = clauses.iter().map(|clause| clause.0).collect();
        let binders = self.bind_constructor(&patterns);
        let open = |(pattern, mut clause): (&'e ConPat, Clause<'e>)| {
            let fields = &binders.2[pattern.dictionaries.len()..];
            clause.aliases.extend(&pattern.aliases);
            clause.tests.pop();
            clause
                .tests
                .extend(pattern.fields.iter().rev().map(|(position, field)| Test::Match(fields[*position], field)));
            clause.tests.extend(
                pattern
                    .scope
                    .filter(|&scope| self.has_casts || !self.scopes[scope].unpackings.is_empty())
                    .map(Test::Unpack),
            );
            clause
        };
        let clauses = clauses.into_iter().map(open).collect();
        (binders, clauses)
    }

    /// The right side of a row whose patterns have matched.
    pub(super) fn row(&mut self, row: &'e Row, aliases: Vec<(Ty, Ty)>, exit: Exit) -> fc::Term {
        self.right_side(Clause { tests: Vec::new(), aliases, then: Then::Row(row) }, exit)
    }

    pub(super) fn constructor_count(&self, name: Name) -> Option<usize> {
        match self.env.constructors.get(&name)?.form {
            ConstructorForm::Data { owner, .. } => Some(self.env.types.get(&owner)?.constructors().len()),
            ConstructorForm::Synonym { .. } => None,
        }
    }

    /// A clause whose next step no other clause can share.
    fn single(&mut self, mut clause: Clause<'e>, exit: Exit) -> fc::Term {
        match clause.tests.last().copied() {
            Some(Test::Unpack(scope)) => {
                clause.tests.pop();
                self.within(scope, |this| {
                    let body = this.clauses(vec![clause], exit);
                    this.unpack(scope, body, exit.result)
                })
            }
            Some(Test::Match(var, Pat::View(source, view, ty, inner))) => {
                self.scope.vars.insert(*source, var);
                let (var, value) = self.scrutinee(*view, *ty, std::iter::once(&**inner));
                clause.replace_next(var, inner);
                let body = self.clauses(vec![clause], exit);
                self.bind_value(var, (value, *ty), body, exit)
            }
            Some(Test::Match(var, Pat::Let(source, groups))) => {
                self.scope.vars.insert(*source, var);
                clause.tests.pop();
                self.let_in(groups, |_| exit.result, |this| this.clauses(vec![clause], exit))
            }
            Some(Test::Match(var, Pat::Con(pattern))) => self.synonym(var, pattern, clause, exit),
            _ => self.right_side(clause, exit),
        }
    }

    /// `matcher @result dictionaries value (\existentials provided fields -> rest) failure`
    fn synonym(&mut self, var: fc::Var, pattern: &'e ConPat, clause: Clause<'e>, exit: Exit) -> fc::Term {
        let Some((matcher, required)) = &pattern.matcher else { return self.jump(exit.failure) };
        let matcher = self.term(*matcher);
        let result = self.lifted_result(exit);
        let matcher = self.add(fc::TermNode::ApplyType(matcher, result));
        let mut arguments: Vec<_> = required.iter().map(|&dictionary| self.term(dictionary)).collect();
        let ((existentials, _, fields), clauses) = self.open_constructor(vec![(pattern, clause)]);
        let rest = self.clauses(clauses, exit);
        let rest = self.lift(rest, exit);
        let rest = fields.iter().rev().fold(rest, |body, &field| self.add(fc::TermNode::Lambda(field, body)));
        let rest = existentials.iter().rev().fold(rest, |body, &var| self.add(fc::TermNode::TypeLambda(var, body)));
        let (value, failure) = (self.use_var(var), self.jump(exit.failure));
        arguments.extend([value, rest, self.lift(failure, exit)]);
        let call =
            arguments.into_iter().fold(matcher, |function, argument| self.add(fc::TermNode::Apply(function, argument)));
        self.unlift(call, exit)
    }

    fn right_side(&mut self, clause: Clause<'e>, exit: Exit) -> fc::Term {
        let mut definitions = Vec::new();
        for &(alias, ty) in &clause.aliases {
            let kind = self.types.kind_and_level(alias).0;
            definitions.push((
                self.type_var(alias),
                if self.has_casts { self.at_kind(ty, kind).core } else { self.erased(ty) },
            ));
            self.scope.aliases.insert(alias);
        }
        let body = match clause.then {
            Then::Guards(guards, result) => self.guards(guards, result, exit),
            Then::Row(row) => self.let_in(
                &row.bindings,
                |_| exit.result,
                |this| match &row.branches[..] {
                    [(guards, result)] => this.guards(guards, *result, exit),
                    branches => {
                        let branch = |(guards, result): &'e (Vec<Guard>, Term)| {
                            Clause::new(Vec::new(), Then::Guards(guards, *result))
                        };
                        this.clauses(branches.iter().map(branch).collect(), exit)
                    }
                },
            ),
        };
        clause.aliases.iter().for_each(|(alias, _)| _ = self.scope.aliases.remove(alias));
        definitions.into_iter().rev().fold(body, |body, (var, ty)| self.add(fc::TermNode::LetType(var, ty, body)))
    }

    fn guards(&mut self, guards: &'e [Guard], result: Term, exit: Exit) -> fc::Term {
        let [first, rest @ ..] = guards else { return self.term(result) };
        deeper(|| match first {
            Guard::Let(groups) => self.let_in(groups, |_| exit.result, |this| this.guards(rest, result, exit)),
            Guard::Test(condition) => {
                let scrutinee = self.term(*condition);
                let outcomes =
                    [(fc::Name::TRUE, self.guards(rest, result, exit)), (fc::Name::FALSE, self.jump(exit.failure))];
                let alternatives = outcomes.map(|(name, body)| {
                    let (existentials, coercions, fields) = Default::default();
                    fc::Alternative::new(fc::Pattern::Constructor { name, existentials, coercions, fields }, body)
                });
                self.add(fc::TermNode::Case { scrutinee, result: exit.result, alternatives: Box::new(alternatives) })
            }
            Guard::Match(term, ty, pattern) => {
                let (var, value) = self.scrutinee(*term, *ty, std::iter::once(pattern));
                let body =
                    self.clauses(vec![Clause::new(vec![Test::Match(var, pattern)], Then::Guards(rest, result))], exit);
                self.bind_value(var, (value, *ty), body, exit)
            }
        })
    }
}
