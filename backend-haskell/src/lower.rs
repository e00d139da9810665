//! From Core's terms to [`Expressions`].

use rustc_hash::FxHashMap;
use skolem_systemf::check::Proofs;
use skolem_systemf::syntax::{self, *};

use crate::Emitter;
use crate::declaration::class_fields;
use crate::expression::{Expression, Expressions, Local, Node, Pattern};
use crate::types::is_monotype;

pub struct Lowering<'l, 'a> {
    pub emitter: &'l mut Emitter<'a>,
    pub body: &'l Body,
    pub proofs: Proofs,
    pub out: Expressions,
    locals: FxHashMap<Var, Local>,
    /// Haskell has no type `let`, so these are substituted.
    aliases: FxHashMap<TypeVar, Type>,
    /// What `is_nominal` has found so far.
    pub nominal: FxHashMap<Coercion, bool>,
    /// What `is_unsafe` has found so far.
    pub resting: FxHashMap<Coercion, bool>,
    /// How many parts of coercions have been turned into terms.
    pub conversions: usize,
}

pub fn lower(emitter: &mut Emitter, body: &Body) -> (Expressions, Expression) {
    let proofs = if body.coercions.is_empty() {
        Proofs::new()
    } else {
        emitter.checked.proofs(emitter.core_names, emitter.types, body)
    };
    let mut out = Expressions::default();
    out.type_hints = body.type_vars.values().map(|binder| emitter.core_names.text(binder.name).into()).collect();
    let (locals, aliases, nominal, resting) = Default::default();
    let mut lowering = Lowering { emitter, body, proofs, out, locals, aliases, nominal, resting, conversions: 0 };
    let root = lowering.term(body.root);
    (lowering.out, root)
}

impl Lowering<'_, '_> {
    fn ty(&mut self, ty: Type) -> Type {
        if self.aliases.is_empty() {
            ty
        } else {
            self.emitter.types.substitute(ty, |_, var| self.aliases.get(&var).copied())
        }
    }

    fn bind(&mut self, var: Var) -> Local {
        let Binder { name, ty, .. } = self.body.vars[var];
        let ty = self.ty(ty);
        let local = self.out.local(self.emitter.core_names.text(name), ty);
        self.locals.insert(var, local);
        local
    }

    fn global(&mut self, name: Name) -> Expression {
        let checked = self.emitter.checked;
        let ty =
            checked.binding_type(name).or_else(|| Some(checked.member(name)?.ty)).expect("the checker knows the name");
        self.out.push(Node::Named(self.emitter.name(name)), ty)
    }

    fn term(&mut self, term: Term) -> Expression {
        deeper(|| match self.body.terms[term] {
            TermNode::Var(var) => self.out.variable(self.locals[&var]),
            TermNode::Global(name) | TermNode::Constructor(name) | TermNode::Method(name) => self.global(name),
            TermNode::Primitive(primitive) => self
                .out
                .push(Node::Named(self.emitter.primitive(primitive)), self.emitter.checked.primitive_type(primitive)),
            TermNode::Literal(ref literal) => self.literal(literal),
            TermNode::Lambda(var, body) => {
                let (local, body) = (self.bind(var), self.term(body));
                self.lambda(local, body)
            }
            TermNode::TypeLambda(var, body) => {
                let body = self.term(body);
                self.type_lambda(var, body)
            }
            TermNode::CoercionLambda(var, body) => {
                let (equality, body) = (self.ty(self.body.coercion_vars[var].ty), self.term(body));
                self.out.push(Node::Assume(body), self.emitter.types.fun(equality, self.out.ty(body)))
            }
            TermNode::Apply(function, argument) => {
                if let Some(failure) = self.polymorphic_failure(function, argument) {
                    return failure;
                }
                let (function, argument) = (self.term(function), self.term(argument));
                self.out.apply(self.emitter.types, function, argument)
            }
            TermNode::ApplyType(function, argument) => {
                let (function, argument) = (self.term(function), self.ty(argument));
                self.out.apply_type(self.emitter.types, function, argument)
            }
            TermNode::ApplyCoercion(function, coercion) => {
                if self.is_unsafe(coercion) {
                    self.emitter.refuse("the unsafe axiom as an argument");
                }
                let function = self.term(function);
                self.out.push(Node::Discharge(function), self.out.result(self.emitter.types, function))
            }
            TermNode::Let(var, value, body) => self.let_group(&[(var, value)], body),
            TermNode::LetRec(ref group, body) => self.let_group(group, body),
            TermNode::LetType(var, ty, body) => {
                let ty = self.ty(ty);
                self.aliases.insert(var, ty);
                let body = self.term(body);
                self.aliases.remove(&var);
                body
            }
            TermNode::Case { scrutinee, result, ref alternatives } => {
                let scrutinee = self.term(scrutinee);
                let alternatives =
                    alternatives.iter().map(|it| (self.pattern(&it.pattern), self.term(it.body))).collect();
                let result = self.ty(result);
                self.out.push(Node::Case(scrutinee, alternatives), result)
            }
            TermNode::Absurd(result, _) => {
                let (unit, result) = (self.global(Name::tuple_constructor(0)), self.ty(result));
                self.out.push(Node::Case(unit, Default::default()), result)
            }
            TermNode::Cast(inner, coercion) => {
                let inner = self.term(inner);
                self.convert(inner, coercion, false)
            }
            TermNode::Dictionary { ty, ref fields } => self.dictionary(ty, fields),
            TermNode::TypeRep(_) | TermNode::TypeRepApply(..) => self.type_rep(term),
        })
    }

    /// A function of type `forall a. String -> a` never returns, so it need not be used at a polymorphic type,
    /// which would take `ImpredicativeTypes`.
    fn polymorphic_failure(&mut self, function: Term, message: Term) -> Option<Expression> {
        let TermNode::ApplyType(head, result) = self.body.terms[function] else { return None };
        let TermNode::Global(name) = self.body.terms[head] else { return None };
        let types = &mut self.emitter.types;
        let TypeNode::Forall { body, .. } = types.node(self.emitter.checked.binding_type(name)?) else { return None };
        let TypeNode::Fun(argument, anything) = types.node(body) else { return None };
        if types.loose(argument) > 0 || types.node(anything) != TypeNode::Bound(0) || is_monotype(types, result) {
            return None;
        }
        let unit = types.con(Name::tuple_type(0));
        let (message, result) = (self.term(message), self.ty(result));
        let call = self.out.call(self.emitter.name(name), &[unit], &[message], unit);
        Some(self.out.push(Node::Case(call, Vec::new()), result))
    }

    pub fn lambda(&mut self, local: Local, body: Expression) -> Expression {
        self.out.push(Node::Lambda(local, body), self.emitter.types.fun(self.out.local_type(local), self.out.ty(body)))
    }

    pub fn type_lambda(&mut self, var: TypeVar, body: Expression) -> Expression {
        let Binder { name: hint, ty: kind, .. } = self.body.type_vars[var];
        let (kind, abstracted) = (self.ty(kind), self.emitter.types.abstract_over(self.out.ty(body), &[var]));
        self.out.push(
            Node::TypeLambda(var, body),
            self.emitter.types.intern(TypeNode::Forall { hint, kind, body: abstracted }),
        )
    }

    fn let_group(&mut self, group: &[(Var, Term)], body: Term) -> Expression {
        let locals: Vec<_> = group.iter().map(|&(var, _)| self.bind(var)).collect();
        let definitions = locals.iter().zip(group).map(|(&local, &(_, value))| (local, self.term(value))).collect();
        // A definition that is not recursive may have bound the same variable inside itself.
        self.locals.extend(group.iter().map(|&(var, _)| var).zip(locals));
        let body = self.term(body);
        self.out.push(Node::Let(definitions, body), self.out.ty(body))
    }

    fn pattern(&mut self, pattern: &syntax::Pattern) -> Pattern {
        match *pattern {
            syntax::Pattern::Default => Pattern::Default,
            syntax::Pattern::Literal(ref literal) => Pattern::Literal(self.literal_text(literal)),
            syntax::Pattern::Constructor { name, ref existentials, ref fields, .. } => {
                let checked = self.emitter.checked;
                let parent = checked.member(name).and_then(|member| checked.declaration(member.parent));
                Pattern::Constructor {
                    name: self.emitter.name(name),
                    universals: parent.map_or(0, |parent| parent.parameters.len()),
                    existentials: existentials.to_vec(),
                    fields: fields.iter().map(|&var| Some(self.bind(var))).collect(),
                }
            }
        }
    }

    fn literal_text(&mut self, literal: &Literal) -> String {
        let text = match *literal {
            Literal::Int(value) => value.to_string(),
            Literal::Integer(ref value) => value.to_string(),
            Literal::Double(bits) => format!("{:?}", f64::from_bits(bits)),
            Literal::Float(bits) => format!("{:?}", f32::from_bits(bits)),
            Literal::Char(point) => return skolem_systemf::text::quote([point], '\'', true),
            Literal::String(ref points) => return skolem_systemf::text::quote(points.iter().copied(), '"', true),
        };
        match text.as_str() {
            "NaN" => "(0 H./ 0)".to_string(),
            "inf" => "(1 H./ 0)".to_string(),
            "-inf" => "(-1 H./ 0)".to_string(),
            negative if negative.starts_with('-') => format!("({negative})"),
            _ => text,
        }
    }

    fn literal(&mut self, literal: &Literal) -> Expression {
        let (text, types) = (self.literal_text(literal), &mut self.emitter.types);
        let (node, name) = match literal {
            Literal::Int(_) => (Node::Number(text), Name::INT),
            Literal::Integer(_) => (Node::Number(text), Name::INTEGER),
            Literal::Double(_) => (Node::Number(text), Name::DOUBLE),
            Literal::Float(_) => (Node::Number(text), Name::FLOAT),
            Literal::Char(_) | Literal::String(_) => (Node::Named(text.into()), Name::CHAR),
        };
        let ty = types.con(name);
        self.out.push(node, if let Literal::String(_) = literal { types.apply_con(Name::LIST, &[ty]) } else { ty })
    }

    /// A method that is left out applies its default to the dictionary itself.
    fn dictionary(&mut self, ty: Type, given: &[(Name, Term)]) -> Expression {
        let ty = self.ty(ty);
        let (class, arguments) = self.emitter.types.split_con(ty).expect("a dictionary's type is a class");
        let (itself, mut is_recursive, mut values) = (self.out.local("self", ty), false, Vec::new());
        for field in class_fields(self.emitter.checked, self.emitter.types, ty) {
            if !self.emitter.reach.names.contains(&field.name) {
                continue;
            }
            if let Some(&(_, term)) = given.iter().find(|(name, _)| *name == field.name) {
                values.push(self.term(term));
                continue;
            }
            is_recursive = true;
            let default = self.emitter.name(field.default.expect("the checker has seen a default"));
            let (argument, result) = (self.out.variable(itself), self.emitter.types.instantiate(field.ty, &arguments));
            values.push(self.out.call(default, &arguments, &[argument], result));
        }
        let dictionary = self.out.call(self.emitter.names.companion(class), &arguments, &values, ty);
        if !is_recursive {
            return dictionary;
        }
        let body = self.out.variable(itself);
        self.out.push(Node::Let(vec![(itself, dictionary)], body), ty)
    }

    /// Opening the parts brings their `Typeable` into scope, from which Haskell builds that of the whole.
    fn type_rep(&mut self, mut head: Term) -> Expression {
        let mut parts = Vec::new();
        while let TermNode::TypeRepApply(function, argument) = self.body.terms[head] {
            parts.push(self.term(argument));
            head = function;
        }
        let mut opened = Vec::new();
        let mut open = |this: &mut Self, part: Expression| {
            let local = this.out.local("shape", Type::TYPE);
            opened.push((part, local));
            let arguments = this.emitter.types.spine(this.out.ty(part)).1;
            (this.out.variable(local), arguments[0], arguments[1])
        };
        let (mut shape, mut kind, mut ty) = match self.body.terms[head] {
            TermNode::TypeRep(name) => self.constructor_shape(name),
            _ => {
                let part = self.term(head);
                open(self, part)
            }
        };
        for &part in parts.iter().rev() {
            let (argument_shape, _, argument) = open(self, part);
            shape = self.out.call(self.emitter.support.demand("applyShape"), &[], &[shape, argument_shape], Type::TYPE);
            let types = &mut self.emitter.types;
            ty = types.apply(ty, &[argument]);
            let rest = types.node(kind).children().map_or(kind, |(_, rest)| rest);
            kind = types.instantiate(rest, &[argument]);
        }
        let (result, constructor) =
            (self.emitter.types.apply_con(Name::TYPE_REP, &[kind, ty]), self.emitter.support.demand("MkTypeRep"));
        let whole = self.out.call(constructor, &[kind, ty], &[shape], result);
        opened.into_iter().rev().fold(whole, |body, (part, local)| {
            let pattern = Pattern::Constructor {
                name: constructor.into(),
                universals: 2,
                existentials: Vec::new(),
                fields: vec![Some(local)],
            };
            self.out.push(Node::Case(part, vec![(pattern, body)]), result)
        })
    }

    fn constructor_shape(&mut self, name: Name) -> (Expression, Type, Type) {
        let emitter = &mut *self.emitter;
        if name.without_constraint() == Name::TYPE_OF {
            emitter.refuse("the `TypeRep` of `Constraint`, or of the kind of an unlifted type");
        }
        let of_literal = emitter.core_names.kind_of_literal(name).map(|kind| emitter.types.con(kind));
        let kind = emitter.checked.kind(name.without_constraint()).or(of_literal).expect("the checker knows the type");
        let quote = |text: &str| skolem_systemf::text::quote(text.chars().map(u32::from), '"', true);
        let tick = if emitter.checked.member(name).is_some() { "'" } else { "" };
        let module = quote(emitter.core_names.text(emitter.core_names.qualified(name).module));
        let (text, kinds) = (quote(&format!("{tick}{}", emitter.text_of(name))), emitter.quantifiers(kind).0.len());
        let shape = format!("({} {module} {text} {kinds} [])", emitter.support.demand("Shape"));
        (self.out.call(shape, &[], &[], Type::TYPE), kind, emitter.types.con(name.without_constraint()))
    }
}
