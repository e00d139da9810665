//! Notations that stand for entities of the library: unboxed tuples and sums, primitive literals and
//! implicit parameters.

use super::Resolver;
use super::types::{Place, apply};
use crate::names::{KERNEL_MODULE, Name, Namespace, UNLIFTED_MODULE};
use crate::problem::{Feature, Gate};
use crate::resolved::{
    Argument, Clause, Expr, ExprForm, ImplicitBinding, Pattern, PatternForm, Type, TypeForm, TypeLiteral, Var,
};
use crate::span::Span;
use crate::surface::{self, DeclarationForm, Identifier, Unlifted};

fn tuple_name(arity: usize) -> String {
    match arity {
        0 => "Unit#".into(),
        1 => "Solo#".into(),
        _ => format!("Tuple{arity}#"),
    }
}

impl Resolver<'_> {
    /// The entity that `form` stands for, whatever is imported.
    pub(super) fn entity_for(
        &mut self,
        form: Feature,
        span: Span,
        module: &str,
        namespace: Namespace,
        text: &str,
    ) -> Option<Name> {
        let found = self.names.find(module, namespace, text);
        match found {
            Some(name) if namespace == Namespace::Type => self.mention_type(name),
            Some(_) => {}
            None => self.report(span, Gate::Unsupported(form, None)),
        }
        found
    }

    pub(super) fn unboxed_tuple_type(&mut self, arity: usize, span: Span) -> Option<Name> {
        self.entity_for(Feature::UnboxedTupleOf(arity), span, UNLIFTED_MODULE, Namespace::Type, &tuple_name(arity))
    }

    pub(super) fn unboxed_sum_type(&mut self, arity: usize, span: Span) -> Option<Name> {
        self.entity_for(Feature::UnboxedSumOf(arity), span, UNLIFTED_MODULE, Namespace::Type, &format!("Sum{arity}#"))
    }

    pub(super) fn unlifted_constructor(&mut self, constructor: Unlifted, span: Span) -> Option<Name> {
        let (form, text) = match constructor {
            Unlifted::Tuple(arity) => (Feature::UnboxedTupleOf(arity), format!("Mk{}", tuple_name(arity))),
            Unlifted::Sum { arity, alternative } => {
                (Feature::UnboxedSumOf(arity), format!("Sum{arity}_{alternative}#"))
            }
            Unlifted::Literal(primitive) => (Feature::PrimitiveLiteral, format!("Mk{}#", primitive.name)),
        };
        self.entity_for(form, span, UNLIFTED_MODULE, Namespace::Value, &text)
    }

    /// `(# , e #)` is `\x -> (# x, e #)`.
    pub(super) fn unboxed_section(&mut self, span: Span, components: &[Option<surface::Expr>]) -> Option<ExprForm> {
        let text = self.names.symbols.intern("component");
        let mut parameters = Vec::new();
        let field = |component: &Option<surface::Expr>| match component {
            Some(given) => self.expr(given),
            None => {
                let var = Var::Local(self.new_local(Identifier { text, span }));
                parameters.push(Pattern { span, form: PatternForm::Var(var) });
                Expr { span, form: ExprForm::Var(var) }
            }
        };
        let fields = components.iter().map(field).map(Argument::Term).collect();
        let constructor = ExprForm::Con(self.unlifted_constructor(Unlifted::Tuple(components.len()), span)?);
        let tuple = Expr { span, form: ExprForm::Apply(Box::new(Expr { span, form: constructor }), fields) };
        Some(ExprForm::Lambda(vec![Clause::plain(parameters, tuple)]))
    }

    fn code_points(&self, name: Identifier) -> Box<[u32]> {
        self.text(name.text).chars().map(u32::from).collect()
    }

    pub(super) fn label(&self, name: Identifier) -> Type {
        Type { span: name.span, form: TypeForm::Literal(TypeLiteral::Symbol(self.code_points(name))) }
    }

    /// `?x :: t` is `IP "x" t`.
    pub(super) fn implicit_constraint(
        &mut self,
        name: Identifier,
        ty: &surface::Type,
        place: Place,
    ) -> Option<TypeForm> {
        let (span, ty) = (name.span, self.ty(ty, place));
        let class = self.entity_for(Feature::ImplicitParameter, span, KERNEL_MODULE, Namespace::Type, "IP")?;
        Some(apply(apply(Type { span, form: TypeForm::Con(class) }, self.label(name)), ty).form)
    }

    /// `?x` is `ip @"x"`.
    pub(super) fn implicit_parameter(&mut self, name: Identifier) -> Option<ExprForm> {
        let method = self.entity_for(Feature::ImplicitParameter, name.span, KERNEL_MODULE, Namespace::Value, "ip")?;
        let method = Expr { span: name.span, form: ExprForm::Var(Var::Global(method)) };
        Some(ExprForm::Apply(Box::new(method), vec![Argument::Type(self.label(name))]))
    }

    pub(super) fn implicit_bindings(&mut self, block: &[surface::Declaration]) -> Vec<ImplicitBinding> {
        let resolve = |declaration: &surface::Declaration| match &declaration.form {
            DeclarationForm::Implicit(name, value) => {
                Some(ImplicitBinding { name: self.code_points(*name), span: declaration.span, value: self.expr(value) })
            }
            _ => None,
        };
        block.iter().filter_map(resolve).collect()
    }
}
