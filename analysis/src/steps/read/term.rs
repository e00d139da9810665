//! Terms of Core as expressions.

use skolem_backend_eval::stepper::Argument;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{
    Alternative, Coercion, CoercionNode, CoercionVar, Literal, Name, Pattern, Term, TermNode, Type, TypeVar, Var,
    deeper,
};
use skolem_systemf::text::{Hide, Style};

use super::Reader;
use crate::steps::expression::{Expr, Form, Hint};

/// The end of a longer list is not looked for.
const LONGEST_LIST: usize = 2_000;

/// A text on one line, in parentheses unless it is one word or has brackets around it.
fn atomic(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut depth = 0;
    let is_open = text.chars().any(|character| {
        depth += i32::from("([⟨{".contains(character)) - i32::from(")]⟩}".contains(character));
        character == ' ' && depth == 0
    });
    if is_open { format!("({text})") } else { text }
}

pub fn literal(literal: &Literal) -> Expr {
    let real = |text: String| Form::Number(text.replace("inf", "Infinity"));
    match *literal {
        Literal::Int(number) => Form::Number(number.to_string()),
        Literal::Integer(ref number) => Form::Number(number.to_string()),
        Literal::Double(bits) => real(format!("{:?}", f64::from_bits(bits))),
        Literal::Float(bits) => real(format!("{:?}", f32::from_bits(bits))),
        Literal::Char(code) => Form::Char(code),
        Literal::String(ref text) => Form::String(text.to_vec()),
    }
    .leaf()
}

impl Reader<'_, '_> {
    pub fn term(&mut self, term: Term) -> Expr {
        let is_atom = self.scene.arena().is_atom(term);
        self.nodes += 1;
        if !is_atom && (self.depth > self.extent.depth || self.nodes > self.extent.nodes) {
            return Form::Elided.leaf();
        }
        self.depth += usize::from(!is_atom);
        let expr = deeper(|| self.node(self.scene.alias(term).unwrap_or(term)));
        self.depth -= usize::from(!is_atom);
        expr
    }

    fn node(&mut self, term: Term) -> Expr {
        use TermNode::*;
        let scene = self.scene;
        match *scene.node(term) {
            Var(var) if scene.stepper.cell_of(var).is_some() => self.cell(var),
            Var(var) => self.spelled(var, term).unwrap_or_else(|| self.local(var)),
            Global(name) => self.global(name),
            Constructor(name) | Method(name) => self.named(name),
            Primitive(self::Primitive::IoReturn | self::Primitive::StReturn) => Expr::library("return"),
            Primitive(self::Primitive::IoBind | self::Primitive::StBind) => Expr::library(">>="),
            Primitive(primitive) if scene.program.is_core => Expr::library(&format!("{}#", primitive.name())),
            Literal(ref value) => literal(value),
            Lambda(..) | TypeLambda(..) | CoercionLambda(..) if scene.is_presentable(term) => self.lambda(term),
            Apply(..) | ApplyType(..) | ApplyCoercion(..) => self.application(term),
            Let(..) | LetRec(..) | LetType(..) => self.definitions(term),
            Case { .. } => self.case(term, None),
            Cast(inner, coercion) => {
                self.depth -= 1;
                let inner = self.term(inner);
                self.depth += 1;
                self.cast(inner, coercion)
            }
            Absurd(..) => Expr::library("undefined"),
            _ => Form::Elided.leaf(),
        }
    }

    pub(super) fn local(&self, var: Var) -> Expr {
        Form::Local(var, Hint { text: self.scene.var_text(var).into(), is_invented: self.scene.is_invented(var) })
            .leaf()
    }

    fn application(&mut self, term: Term) -> Expr {
        if let Some(sugared) = self.sugared_call(term) {
            return sugared;
        }
        let scene = self.scene;
        let spine = scene.arena().spine(term);
        let head = self.term(spine.head);
        if matches!(head.form, Form::Elided) {
            return head;
        }
        let is_list = matches!(scene.node(spine.head), TermNode::Constructor(Name::CONS | Name::NIL));
        let is_tuple = matches!(scene.node(spine.head), TermNode::Constructor(name) if name.tuple_arity().is_some());
        let arguments = match spine.terms()[..] {
            [first, rest] if is_list => {
                let (run, is_text) =
                    (std::mem::take(&mut self.run), spine.types().iter().any(|&ty| scene.is_character(ty)));
                let first = self.term(first);
                vec![first, self.tail(rest, run + 1, is_text)]
            }
            ref parts if is_tuple && !parts.is_empty() => parts.iter().map(|&part| self.term(part)).collect(),
            [] if is_list
                && spine.types().first().is_some_and(|&ty| scene.is_character(ty))
                && head.call_of("[]").is_some() =>
            {
                return Form::String(Vec::new()).leaf();
            }
            [] if is_list => Vec::new(),
            _ => self.arguments(&spine.arguments),
        };
        self.notation(term, head.applied(arguments))
    }

    /// The rest of a list after a run of so many items. Of a long one, the middle is passed over.
    fn tail(&mut self, rest: Term, run: usize, is_text: bool) -> Expr {
        let (scene, kept) = (self.scene, self.extent.depth);
        let next = |&term: &Term| {
            let spine = scene.arena().spine(scene.behind(term));
            matches!(scene.node(spine.head), TermNode::Constructor(Name::CONS))
                .then(|| spine.terms().get(1).copied())?
        };
        let is_long = run == kept * if is_text { 8 } else { 2 };
        let ahead = Vec::from_iter(std::iter::successors(is_long.then_some(rest), next).take(LONGEST_LIST));
        (self.run, self.depth) = (run, self.depth - 1);
        let tail = match ahead.len() {
            LONGEST_LIST => Form::Elided.leaf(),
            length if length > 2 * kept => {
                self.named(Name::CONS).applied([Form::Elided.leaf(), self.term(ahead[length - kept])])
            }
            _ => self.term(rest),
        };
        (self.run, self.depth) = (0, self.depth + 1);
        tail
    }

    pub(super) fn arguments(&mut self, arguments: &[Argument]) -> Vec<Expr> {
        let argument = |&argument| match argument {
            Argument::Type(ty) => self.type_argument(ty),
            Argument::Coercion(coercion) => {
                self.coercion(coercion).map(|text| Form::Static(Style::Coercion, format!("@~{}", atomic(&text))).leaf())
            }
            Argument::Term(term) if self.scene.is_evidence(term) => self.dictionary(term),
            Argument::Term(term) => Some(self.term(term)),
        };
        arguments.iter().filter_map(argument).collect()
    }

    fn type_text(&mut self, ty: Type) -> Option<String> {
        Some(atomic(&self.fragments.as_mut()?.ty(ty).text))
    }

    fn type_argument(&mut self, ty: Type) -> Option<Expr> {
        (!self.hide.contains(Hide::TYPES)).then_some(())?;
        Some(Form::Static(Style::Type, format!("@{}", self.type_text(ty)?)).leaf())
    }

    fn type_parameter(&mut self, var: TypeVar) -> Option<Expr> {
        let fragments = self.fragments.as_mut().filter(|_| !self.hide.contains(Hide::TYPES))?;
        Some(Form::Static(Style::Type, format!("@{}", fragments.type_variable(var))).leaf())
    }

    fn coercion_parameter(&mut self, var: CoercionVar) -> Option<Expr> {
        let fragments = self.fragments.as_mut().filter(|_| !self.hide.contains(Hide::COERCIONS))?;
        Some(Form::Static(Style::Coercion, fragments.coercion_variable(var)).leaf())
    }

    pub(super) fn coercion(&mut self, coercion: Coercion) -> Option<String> {
        let fragments = self.fragments.as_mut().filter(|_| !self.hide.contains(Hide::COERCIONS))?;
        let (coercions, mut inner) = (&self.scene.arena().body.coercions, coercion);
        while let CoercionNode::Sub(part) | CoercionNode::Sym(part) = coercions[inner] {
            inner = part;
        }
        Some(match coercions[inner] {
            CoercionNode::Refl(ty) if self.ascii => format!("refl {}", atomic(&fragments.ty(ty).text)),
            CoercionNode::Refl(ty) => format!("⟨{}⟩", fragments.ty(ty).text),
            _ => Some(fragments.coercion(coercion).text)
                .map(|it| if it.contains([';', '→', '>', '.', '\n']) { atomic(&it) } else { it })?,
        })
    }

    /// A dictionary is named for its instance, or else for its type.
    fn dictionary(&mut self, term: Term) -> Option<Expr> {
        (!self.hide.contains(Hide::DICTIONARIES)).then_some(())?;
        let spine = self.scene.arena().spine(self.scene.without_casts(term));
        let text = match *self.scene.node(spine.head) {
            TermNode::Var(var) if self.scene.stepper.cell_of(var).is_none() => return Some(self.local(var)),
            TermNode::Var(var) => format!("${}", self.type_text(self.scene.var_type(var))?),
            TermNode::Dictionary { ty, .. } => format!("${}", self.type_text(ty)?),
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => {
                self.fragments.as_mut()?.name(name)
            }
            _ => return Some(Form::Elided.leaf()),
        };
        let arguments = deeper(|| self.arguments(&spine.arguments));
        Some(Form::Static(Style::Dictionary, text).leaf().applied(arguments))
    }

    fn binder(&self, var: Var) -> Option<Expr> {
        let is_evidence = self.scene.program.is_evidence(self.scene.types(), self.scene.var_type(var));
        (!is_evidence || !self.hide.contains(Hide::DICTIONARIES)).then(|| self.local(var))
    }

    fn lambda(&mut self, mut term: Term) -> Expr {
        let (scene, whole, mut parameters) = (self.scene, term, Vec::new());
        loop {
            let (parameter, body) = match *scene.node(term) {
                TermNode::Lambda(var, body) => (self.binder(var), body),
                TermNode::TypeLambda(var, body) => (self.type_parameter(var), body),
                TermNode::CoercionLambda(var, body) => (self.coercion_parameter(var), body),
                _ => break,
            };
            parameters.extend(parameter);
            term = body;
        }
        let lambdas = usize::from(!parameters.is_empty());
        self.lambdas += lambdas;
        let body = self.term(term);
        self.lambdas -= lambdas;
        if parameters.is_empty() { body } else { self.function(whole, parameters, body) }
    }

    fn definitions(&mut self, mut term: Term) -> Expr {
        let (scene, mut parts) = (self.scene, Vec::new());
        while self.nodes <= self.extent.nodes {
            if let Some(comprehension) = self.comprehension_in(term) {
                return self.with_definitions(parts, comprehension);
            }
            let (group, body) = match *scene.node(term) {
                TermNode::Let(var, value, body) => (vec![(var, value)], body),
                TermNode::LetRec(ref group, body) => (group.to_vec(), body),
                TermNode::LetType(_, _, body) => (Vec::new(), body),
                _ => break,
            };
            for (var, value) in group {
                let Some(binder) = self.binder(var) else { continue };
                match (!scene.is_invented(var)).then(|| self.equations(value)).flatten() {
                    Some(equations) => parts.push(Form::Equations.of([binder].into_iter().chain(equations))),
                    None => parts.push(Form::Definition.of([binder, self.term(value)])),
                }
            }
            term = body;
        }
        let body = self.term(term);
        self.with_definitions(parts, body)
    }

    /// `scrutinee` takes the place of its own.
    pub(super) fn case(&mut self, case: Term, scrutinee: Option<Expr>) -> Expr {
        let scene = self.scene;
        let TermNode::Case { scrutinee: own, ref alternatives, .. } = *scene.node(case) else {
            return Form::Elided.leaf();
        };
        if let [only] = &alternatives[..]
            && scene.is_evidence(own)
        {
            return self.term(only.body);
        }
        let bodies: Vec<_> = alternatives.iter().map(|it| it.body).collect();
        if let (None, Some(tested)) = (&scrutinee, scene.tested(case))
            && let Some(written) = self.nested_alternatives(case, None)
        {
            return Form::Case.of([self.term(tested)].into_iter().chain(written));
        }
        let scrutinee = scrutinee.unwrap_or_else(|| self.term(own));
        if let Some([yes, no]) = scene.branches(alternatives) {
            return Form::If.of([scrutinee, self.term(yes), self.term(no)]);
        }
        if scene.tested(case).is_none()
            && let Some(written) = self.nested_alternatives(case, Some(&bodies))
        {
            return Form::Case.of([scrutinee].into_iter().chain(written));
        }
        if let [Alternative { pattern: Pattern::Default, body, .. }] = alternatives[..] {
            return Expr::library("seq").applied([scrutinee, self.term(body)]);
        }
        let reachable = alternatives.iter().filter(|it| !self.is_failure(it.body));
        let reachable: Vec<_> = reachable.take(self.extent.nodes).collect();
        let mut parts = vec![scrutinee];
        for alternative in reachable {
            parts.push(Form::Alternative.of([self.pattern(&alternative.pattern), self.term(alternative.body)]));
        }
        Form::Case.of(parts)
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) -> Expr {
        match pattern {
            Pattern::Default => Form::Wildcard.leaf(),
            Pattern::Literal(value) => literal(value),
            Pattern::Constructor { name, existentials, coercions, fields } => {
                let mut parts: Vec<_> = existentials.iter().filter_map(|&var| self.type_parameter(var)).collect();
                parts.extend(coercions.iter().filter_map(|&var| self.coercion_parameter(var)));
                parts.extend(fields.iter().filter_map(|&var| self.binder(var)));
                self.named(*name).applied(parts)
            }
        }
    }
}
