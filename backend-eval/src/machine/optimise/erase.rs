//! Drops types and coercions from Core.

use num_traits::ToPrimitive;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{self as core, Body, Definition, Literal, Name, Term, TermNode, deeper};

use super::expr::{Alternative, Atom, Expr, Form, List, Pattern, Shape, Var};
use super::{Optimiser, Origin};

/// A binding that only takes dictionaries and builds one. Each of its fields becomes a global of
/// its own, so that a method of a known instance is reached without the others.
pub struct Instance {
    pub parameters: usize,
    /// The `dictionary` term.
    dictionary: Term,
    /// The term that gives the result: the dictionary, or a variable bound to it.
    result: Term,
}

impl Instance {
    fn of(body: &Body) -> Option<Instance> {
        let (mut term, mut parameters, mut is_inside) = (body.root, 0, false);
        let mut group: &[(core::Var, Term)] = &[];
        let node = |term: Term| &body.terms[term];
        loop {
            term = match node(term) {
                TermNode::Lambda(_, inner) | TermNode::CoercionLambda(_, inner) if !is_inside => {
                    parameters += 1;
                    *inner
                }
                TermNode::TypeLambda(_, inner) | TermNode::LetType(_, _, inner) | TermNode::Cast(inner, _) => *inner,
                TermNode::Let(_, _, inner) => {
                    is_inside = true;
                    *inner
                }
                TermNode::LetRec(bindings, inner) => {
                    (is_inside, group) = (true, bindings);
                    *inner
                }
                TermNode::Dictionary { .. } => return Some(Instance { parameters, dictionary: term, result: term }),
                TermNode::Var(var) => {
                    let &(_, dictionary) = group.iter().find(|(bound, _)| bound == var)?;
                    let is_dictionary = matches!(node(dictionary), TermNode::Dictionary { .. });
                    return is_dictionary.then_some(Instance { parameters, dictionary, result: term });
                }
                _ => return None,
            };
        }
    }
}

impl<'a> Optimiser<'a> {
    fn core(&self, name: Name) -> &'a Body {
        &self.checked.binding(name).expect("checked Core mentions only bindings that exist").body
    }

    /// Whether a dictionary of so many fields is its one field, as in GHC. Only `unsafeCoerce` can tell, and
    /// programs use it to make a dictionary from a method.
    fn is_unwrapped(&self, fields: usize) -> bool {
        self.is_guarded && fields == 1
    }

    pub(super) fn instance(&mut self, body: &'a Body) -> Option<Instance> {
        Instance::of(body).filter(|instance| {
            let fields = Eraser::new(self, body).class_fields(instance.dictionary).len();
            !self.is_unwrapped(fields)
        })
    }

    pub(super) fn erase_binding(&mut self, name: Name) -> Expr<'a> {
        let body = self.core(name);
        let (instance, mut eraser) = (self.instance(body), Eraser::new(self, body));
        let Some(instance) = instance else { return eraser.term(body.root) };
        let count = eraser.class_fields(instance.dictionary).len() as u32;
        let parameters = self.terms.fresh_list(instance.parameters);
        let arguments = self.terms.variables(parameters);
        let field = |index| {
            let field = self.global(Origin::Field(name, index));
            self.terms.apply(field, arguments)
        };
        let fields: Vec<_> = (0..count).map(field).collect();
        self.terms.lambda(parameters, self.record(&fields))
    }

    /// A field of an instance, as a function of the instance's parameters.
    pub(super) fn erase_field(&mut self, name: Name, index: u32) -> Expr<'a> {
        let body = self.core(name);
        let instance = Instance::of(body).expect("only an instance has fields");
        let mut eraser = Eraser::new(self, body);
        eraser.field = Some((name, instance, index as usize));
        eraser.term(body.root)
    }

    fn record(&self, fields: &[Expr<'a>]) -> Expr<'a> {
        match *fields {
            [] => Expr::Atom(Atom::DUMMY),
            [only] if self.is_unwrapped(1) => only,
            _ => self.terms.form(Form::Construct(Shape::RECORD), fields),
        }
    }

    /// Evaluates the operands that `is_strict` chooses, from left to right, and then builds the form.
    pub(super) fn strictly(&mut self, form: Form, operands: &[Var], is_strict: impl Fn(usize) -> bool) -> Expr<'a> {
        let value = |(index, &var)| if is_strict(index) { self.terms.fresh_evaluated() } else { var };
        let values: List<Var> = operands.iter().enumerate().map(value).collect();
        let evaluated = operands.iter().zip(&values).filter(|(var, value)| var != value);
        let built = Expr::Form(form, self.terms.variables(&values));
        evaluated.rfold(built, |body, (&var, &value)| self.terms.evaluate(var, value, body))
    }
}

struct Eraser<'o, 'a> {
    optimiser: &'o mut Optimiser<'a>,
    body: &'a Body,
    vars: FxHashMap<core::Var, Var>,
    /// Each use of a variable so far, from which recursive groups are split.
    used: Vec<Var>,
    /// The parameters of the lambdas entered so far. Those of an instance come first.
    parameters: Vec<Var>,
    /// The instance and its field, if the body is to give only that.
    field: Option<(Name, Instance, usize)>,
}

impl<'o, 'a> Eraser<'o, 'a> {
    fn new(optimiser: &'o mut Optimiser<'a>, body: &'a Body) -> Self {
        Eraser { optimiser, body, vars: FxHashMap::default(), used: Vec::new(), parameters: Vec::new(), field: None }
    }

    fn node(&self, term: Term) -> &'a TermNode {
        &self.body.terms[term]
    }

    fn binder(&mut self, var: core::Var, is_evaluated: bool) -> Var {
        let fresh = self.optimiser.terms.fresh_if(is_evaluated);
        self.vars.insert(var, fresh);
        fresh
    }

    fn global(&mut self, origin: Origin) -> Expr<'a> {
        self.optimiser.global(origin).into()
    }

    fn term(&mut self, term: Term) -> Expr<'a> {
        if let Some((name, Instance { parameters, dictionary, result }, index)) = self.field
            && (term == result || term == dictionary)
        {
            let instance = self.global(Origin::Binding(name));
            let terms = &self.optimiser.terms;
            let itself = terms.apply(instance, terms.variables(&self.parameters[..parameters]));
            return if term == result { self.dictionary_field(dictionary, index, itself) } else { itself };
        }
        deeper(|| self.plain_term(term))
    }

    fn plain_term(&mut self, term: Term) -> Expr<'a> {
        match *self.node(term) {
            TermNode::Var(var) => {
                self.used.push(self.vars[&var]);
                self.vars[&var].into()
            }
            TermNode::Global(name) => self.global(Origin::Binding(name)),
            TermNode::Primitive(primitive) => self.global(Origin::Primitive(primitive)),
            TermNode::Literal(ref literal) => Expr::Atom(self.literal(literal)),
            TermNode::Lambda(..) | TermNode::CoercionLambda(..) => self.lambda(term),
            TermNode::TypeLambda(_, inner) | TermNode::LetType(_, _, inner) | TermNode::Cast(inner, _) => {
                self.term(inner)
            }
            TermNode::Constructor(_)
            | TermNode::Method(_)
            | TermNode::Apply(..)
            | TermNode::ApplyType(..)
            | TermNode::ApplyCoercion(..) => self.application(term),
            TermNode::Let(var, bound, body) => {
                let (bound, var) = (self.term(bound), self.binder(var, false));
                let body = self.term(body);
                self.optimiser.terms.bind(var, bound, body)
            }
            TermNode::LetRec(ref group, body) => self.recursive(group, body),
            TermNode::Case { scrutinee, ref alternatives, .. } => self.case(scrutinee, alternatives),
            // Only the unsafe axiom can lead here, and the guard of a `case` without alternatives admits nothing.
            TermNode::Absurd(..) => {
                let terms = &mut self.optimiser.terms;
                Expr::Case(terms.node(Expr::Atom(Atom::Small(0))), terms.fresh_evaluated(), terms.slice(&[]))
            }
            TermNode::Dictionary { .. } => self.dictionary(term),
            TermNode::TypeRep(name) => self.type_rep(name),
            TermNode::TypeRepApply(function, argument) => {
                let arguments = [self.term(function), self.term(argument)];
                let parts = self.optimiser.terms.fresh_list(2);
                let body = self.optimiser.strictly(Form::Construct(Shape::TYPE_APPLICATION), parts, |_| true);
                self.optimiser.terms.apply(self.optimiser.terms.lambda(parts, body), &arguments)
            }
        }
    }

    fn type_rep(&mut self, name: Name) -> Expr<'a> {
        let Some(literal) = self.optimiser.store.names.as_literal(name) else {
            return Expr::Atom(Atom::Small(name.0.into()));
        };
        let (sort, number) = crate::literal::encode(&literal);
        let parts = [Atom::Small(!i64::from(sort)), self.literal(&Literal::Integer(Box::new(number.into())))];
        self.optimiser.terms.form(Form::Construct(Shape::TYPE_APPLICATION), &parts.map(Expr::Atom))
    }

    fn literal(&mut self, literal: &Literal) -> Atom {
        let origin = match literal {
            Literal::Int(number) => Atom::small(*number).ok_or_else(|| Origin::Integer((*number).into())),
            Literal::Integer(number) => {
                number.to_i64().and_then(Atom::small).ok_or_else(|| Origin::Integer((**number).clone()))
            }
            Literal::Double(bits) => Ok(Atom::Double(*bits)),
            Literal::Float(bits) => Ok(Atom::Double(f64::from(f32::from_bits(*bits)).to_bits())),
            Literal::Char(code) => Ok(Atom::Small((*code).into())),
            Literal::String(text) if text.is_empty() => Ok(Atom::Small(0)),
            Literal::String(text) => Err(Origin::String(text.clone())),
        };
        origin.unwrap_or_else(|origin| Atom::Global(self.optimiser.global(origin)))
    }

    fn lambda(&mut self, mut term: Term) -> Expr<'a> {
        let first = self.parameters.len();
        loop {
            let (parameter, inner) = match *self.node(term) {
                TermNode::Lambda(var, inner) => (Some(self.binder(var, false)), inner),
                TermNode::CoercionLambda(_, inner) => (Some(self.optimiser.terms.fresh()), inner),
                TermNode::TypeLambda(_, inner) | TermNode::LetType(_, _, inner) => (None, inner),
                _ => break,
            };
            self.parameters.extend(parameter);
            term = inner;
        }
        let body = self.term(term);
        let parameters = self.parameters.split_off(first);
        self.optimiser.terms.lambda(&parameters, body)
    }

    fn application(&mut self, mut head: Term) -> Expr<'a> {
        let mut arguments = List::new();
        loop {
            head = match *self.node(head) {
                TermNode::Apply(function, argument) => {
                    arguments.push(self.term(argument));
                    function
                }
                TermNode::ApplyCoercion(function, _) => {
                    arguments.push(Expr::Atom(Atom::DUMMY));
                    function
                }
                TermNode::ApplyType(function, _) | TermNode::Cast(function, _) => function,
                _ => break,
            };
        }
        arguments.reverse();
        match *self.node(head) {
            TermNode::Constructor(name) => self.construct(name, &arguments),
            TermNode::Method(name) => match arguments.split_first() {
                Some((&dictionary, rest)) => self.optimiser.terms.apply(self.select(name, dictionary), rest),
                None => {
                    let dictionary = self.optimiser.terms.fresh();
                    self.optimiser.terms.lambda(&[dictionary], self.select(name, dictionary.into()))
                }
            },
            _ => {
                let head = self.term(head);
                self.optimiser.terms.apply(head, &arguments)
            }
        }
    }

    fn select(&self, method: Name, dictionary: Expr<'a>) -> Expr<'a> {
        let member = self.optimiser.checked.member(method).expect("a method");
        match self.optimiser.checked.declaration(member.parent).map(|class| &class.definition) {
            Some(Definition::Class(fields)) if self.optimiser.is_unwrapped(fields.len()) => dictionary,
            _ => self.optimiser.terms.form(Form::Select(member.index), &[dictionary]),
        }
    }

    /// The constructor's shape, and all the constructors of its type.
    fn constructor(&self, name: Name) -> (Shape, &'a [core::Constructor]) {
        let checked = self.optimiser.checked;
        let member = checked.member(name).expect("a constructor is a member of its type");
        let Some(Definition::Data(all)) = checked.declaration(member.parent).map(|parent| &parent.definition) else {
            unreachable!("the parent of a constructor is a data type")
        };
        let fields = &all[member.index as usize].fields;
        let is_sole = !fields.is_empty() && all.iter().filter(|other| !other.fields.is_empty()).nth(1).is_none();
        let strict = fields.iter().take(32).rfold(0, |mask, field| mask << 1 | u32::from(field.strict));
        (Shape { tag: member.index, strict, is_sole, family: all.len() as u32 }, all)
    }

    /// The pattern of a constructor, with new variables.
    fn pattern(&mut self, name: Name) -> Pattern<'a> {
        let ((shape, all), terms) = (self.constructor(name), &mut self.optimiser.terms);
        match all[shape.tag as usize].fields.len() {
            0 => Pattern::Small(shape.tag.into()),
            count => Pattern::Object(
                shape,
                terms.arena.alloc_slice_fill_with(count, |index| terms.fresh_if(shape.is_strict(index))),
            ),
        }
    }

    /// The one constructor that a default stands for. Naming it lets a later case on the same value
    /// be decided, as in the second equation of `merge [] ys = ..; merge (x : xs) ys = ..`.
    fn only_other(&self, alternatives: &[core::Alternative]) -> Option<Name> {
        let name = |alternative: &core::Alternative| match alternative.pattern {
            core::Pattern::Constructor { name, .. } => Some(name),
            _ => None,
        };
        let (_, all) = self.constructor(name(alternatives.first()?)?);
        let named: FxHashSet<Name> = alternatives.iter().filter_map(name).collect();
        (named.len() + 1 == all.len())
            .then(|| all.iter().map(|other| other.name).find(|other| !named.contains(other)))?
    }

    fn construct(&mut self, name: Name, arguments: &[Expr<'a>]) -> Expr<'a> {
        let (shape, all) = self.constructor(name);
        let core::Constructor { equalities, fields, .. } = &all[shape.tag as usize];
        let arity = equalities.len() + fields.len();
        if arguments.len() == arity && !fields.is_empty() && !fields.iter().any(|field| field.strict) {
            return self.optimiser.terms.form(Form::Construct(shape), &arguments[equalities.len()..]);
        }
        let parameters = self.optimiser.terms.fresh_list(arity);
        let body = match &parameters[equalities.len()..] {
            [] => Expr::Atom(Atom::Small(shape.tag.into())),
            operands => self.optimiser.strictly(Form::Construct(shape), operands, |index| fields[index].strict),
        };
        self.optimiser.terms.apply(self.optimiser.terms.lambda(parameters, body), arguments)
    }

    /// Splits the group into its smallest cycles.
    fn recursive(&mut self, group: &[(core::Var, Term)], body: Term) -> Expr<'a> {
        let vars: Vec<Var> = group.iter().map(|&(var, _)| self.binder(var, false)).collect();
        let mut graph = DiGraph::<Expr<'a>, ()>::new();
        let mut edges = Vec::new();
        for &(_, bound) in group {
            let first = self.used.len();
            let user = graph.add_node(self.term(bound));
            let mentioned = self.used[first..].iter().filter_map(|var| vars.binary_search(var).ok());
            edges.extend(mentioned.map(|used| (user, NodeIndex::new(used))));
        }
        edges.into_iter().for_each(|(user, used)| _ = graph.add_edge(user, used, ()));
        let body = self.term(body);
        let terms = &self.optimiser.terms;
        kosaraju_scc(&graph).into_iter().rfold(body, |body, cycle| match cycle[..] {
            [only] if !graph.contains_edge(only, only) => terms.bind(vars[only.index()], graph[only], body),
            _ => {
                let bindings = cycle.iter().map(|&node| (vars[node.index()], graph[node]));
                Expr::LetRec(terms.arena.alloc_slice_fill_iter(bindings), terms.node(body))
            }
        })
    }

    fn case(&mut self, scrutinee: Term, alternatives: &[core::Alternative]) -> Expr<'a> {
        let (scrutinee, binder) = (self.term(scrutinee), self.optimiser.terms.fresh_evaluated());
        let (mut erased, mut large) = (Vec::new(), Vec::new());
        for alternative in alternatives {
            let pattern = match &alternative.pattern {
                core::Pattern::Default => {
                    self.only_other(alternatives).map_or(Pattern::Default, |name| self.pattern(name))
                }
                core::Pattern::Literal(literal) => match self.literal(literal) {
                    Atom::Small(number) => Pattern::Small(number),
                    number => {
                        large.push((number, self.term(alternative.body)));
                        continue;
                    }
                },
                core::Pattern::Constructor { name, fields, .. } => {
                    let pattern = self.pattern(*name);
                    self.vars.extend(fields.iter().copied().zip(pattern.variables().iter().copied()));
                    pattern
                }
            };
            erased.push(Alternative { pattern, body: self.term(alternative.body) });
        }
        // A number that is not small is tested for in the default, which a case on numbers always has.
        let terms = &mut self.optimiser.terms;
        if let Some(default) = erased.last_mut() {
            for (number, body) in large.into_iter().rev() {
                let test = terms.form(Form::Primitive(Primitive::IntegerEqual), &[binder.into(), Expr::Atom(number)]);
                default.body = terms.case(test, &[(Pattern::Small(1), body), (Pattern::Default, default.body)]);
            }
        }
        Expr::Case(terms.node(scrutinee), binder, terms.slice(&erased))
    }

    fn class_fields(&self, dictionary: Term) -> &'a [core::ClassField] {
        // The type may be a variable of a type `let`, so any field that is given names the class better.
        let TermNode::Dictionary { ty, fields } = self.node(dictionary) else { unreachable!("a dictionary") };
        let (store, checked) = (self.optimiser.store, self.optimiser.checked);
        let mut head = store.types.spine(*ty).0;
        let class = loop {
            match (fields.first(), store.types.node(head)) {
                (Some(&(field, _)), _) => break checked.member(field).map(|member| member.parent),
                (None, core::TypeNode::Con(class)) => break Some(class),
                (None, variable) => {
                    let definition = self.body.terms.values().find_map(|node| match *node {
                        TermNode::LetType(var, ty, _) if core::TypeNode::Var(var) == variable => Some(ty),
                        _ => None,
                    });
                    head = store.types.spine(definition.expect("the head of a class type is a class")).0;
                }
            }
        };
        match class.and_then(|class| checked.declaration(class)).map(|class| &class.definition) {
            Some(Definition::Class(fields)) => fields,
            _ => unreachable!("a dictionary has a class type"),
        }
    }

    fn dictionary_field(&mut self, dictionary: Term, index: usize, itself: Expr<'a>) -> Expr<'a> {
        let TermNode::Dictionary { fields, .. } = self.node(dictionary) else { unreachable!("a dictionary") };
        // Code that cannot be reached may select a method of another class.
        let Some(&declared) = self.class_fields(dictionary).get(index) else { return Expr::Atom(Atom::DUMMY) };
        match fields.iter().find(|(name, _)| *name == declared.name) {
            Some(&(_, term)) => self.term(term),
            None => {
                let default = self.global(Origin::Binding(declared.default.expect("an omitted field has a default")));
                self.optimiser.terms.apply(default, &[itself])
            }
        }
    }

    fn dictionary(&mut self, term: Term) -> Expr<'a> {
        let TermNode::Dictionary { fields: given, .. } = self.node(term) else { unreachable!("a dictionary") };
        let (itself, count) = (self.optimiser.terms.fresh(), self.class_fields(term).len());
        let fields: Vec<_> = (0..count).map(|index| self.dictionary_field(term, index, itself.into())).collect();
        let (record, terms) = (self.optimiser.record(&fields), &self.optimiser.terms);
        if given.len() == count { record } else { Expr::LetRec(terms.slice(&[(itself, record)]), terms.node(itself)) }
    }
}
