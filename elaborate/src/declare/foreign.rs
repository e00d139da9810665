//! Foreign imports and exports, whose types may hold only what C can be given.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Entity, ForeignExport, ForeignImport};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::deeper;

use super::Declarer;
use crate::constraint::Promise;
use crate::env::{Value, ValueForm};
use crate::infer::Site;
use crate::problem::{ForeignFault, Form};
use crate::ty::{Node, Provenance, Ty};

/// The types of the library that C has a counterpart of, beside those that end in `#`.
#[rustfmt::skip]
const BASIC_TYPES: &[&str] = &[
    "Bool", "Char", "Double", "Float", "Int", "Int8", "Int16", "Int32", "Int64",
    "Word", "Word8", "Word16", "Word32", "Word64", "Ptr", "FunPtr", "StablePtr",
];

/// A function type, cut at its arrows.
struct Call {
    arguments: Vec<Ty>,
    result: Ty,
}

#[derive(Clone, Copy, PartialEq)]
enum Caller {
    Haskell,
    C,
}

impl Declarer<'_> {
    pub(super) fn declare_foreign_import(&mut self, import: &ForeignImport) {
        let span = import.signature.body.span;
        let ty = self.checker.check_signature(&import.signature).ty;
        self.checker.validate_type(Site::Signature, ty, span);
        let ty = self.checker.solver.export(ty, &[]);
        if !self.types.has_error(ty) {
            let call = self.foreign_call(ty, span);
            self.check_import(import.entity, &call, span);
        }
        self.ir.span = import.span;
        let subject = format!("`{}`, imported at {}", self.names.text(import.name), (self.checker.locate)(import.span));
        let term = self.checker.failing_function("foreignCall", ty, &subject);
        let name = self.core_name(import.name);
        let var = self.global_var(name, ty, import.span);
        self.emit(var, term);
        self.env.values.insert(import.name, Value { ty, form: ValueForm::Binding });
    }

    pub(super) fn check_foreign_export(&mut self, ForeignExport { var, signature }: &ForeignExport) {
        let (_, general) = self.checker.variable(*var);
        let ty = self.checker.check_instance_of(general, signature, Promise::ForeignExport);
        if !self.types.has_error(ty) {
            let call = self.foreign_call(ty, signature.body.span);
            self.check_call(&call, Caller::C, signature.body.span);
        }
    }

    fn foreign_call(&mut self, ty: Ty, span: Span) -> Call {
        let (variables, body) = self.types.split_foralls(ty);
        let skolems = self.checker.solver.open_deeper(&variables, span, Provenance::Signature);
        let body = self.types.instantiate(body, &skolems);
        let ty = self.foreign_form(body, span, &mut Vec::new());
        self.split_call(ty)
    }

    fn split_call(&self, mut result: Ty) -> Call {
        let mut arguments = Vec::new();
        while let Node::Fun(argument, rest) = self.types.view(result) {
            arguments.push(argument);
            result = rest;
        }
        Call { arguments, result }
    }

    /// A type without its families, and without the newtypes whose constructors are in scope, as far as a call looks
    /// into it. `entered` holds the newtypes that this type is a part of.
    fn foreign_form(&mut self, ty: Ty, span: Span, entered: &mut Vec<Ty>) -> Ty {
        let (ty, _) = self.checker.solver.rewrite_at(span, ty);
        if let Node::Fun(argument, result) = self.types.view(ty) {
            let [argument, result] = [argument, result].map(|part| deeper(|| self.foreign_form(part, span, entered)));
            return self.types.fun(argument, result);
        }
        let Some((name, arguments)) = self.types.split_con(ty) else { return ty };
        match (self.library_name(name), &arguments[..]) {
            (Some("IO" | "FunPtr"), &[inner]) => {
                let inner = deeper(|| self.foreign_form(inner, span, entered));
                self.types.apply_con(name, &[inner])
            }
            (Some(text), _) if BASIC_TYPES.contains(&text) => ty,
            // A newtype may recur within itself only at a smaller type, as in `Identity (Identity Int)`.
            _ if entered.iter().any(|&outer| self.recurs(outer, ty)) => ty,
            _ => {
                let Some((inner, _)) = self.checker.solver.unwrap_newtype(name, &arguments) else { return ty };
                entered.push(ty);
                let inner = deeper(|| self.foreign_form(inner, span, entered));
                entered.pop();
                inner
            }
        }
    }

    fn recurs(&self, outer: Ty, inner: Ty) -> bool {
        self.types.head_con(outer) == self.types.head_con(inner) && self.types.size(inner) >= self.types.size(outer)
    }

    fn library_name(&self, name: Name) -> Option<&str> {
        let module = self.names.symbols.find(self.module_of(name))?;
        let is_own = self.checker.is_library && module == self.checker.module.name;
        (is_own || self.env.library_features.contains_key(&module)).then(|| self.names.text(name))
    }

    /// The argument of a type that is one of these of the library, applied.
    fn inside(&self, ty: Ty, wrappers: &[&str]) -> Option<Ty> {
        let (name, arguments) = self.types.split_con(ty)?;
        arguments.last().copied().filter(|_| self.library_name(name).is_some_and(|text| wrappers.contains(&text)))
    }

    fn points_to(&self, pointer: Ty, function: Ty) -> bool {
        self.inside(pointer, &["Ptr", "FunPtr"]).is_some_and(|target| self.types.same(target, function))
    }

    fn check_import(&mut self, entity: Entity, call: &Call, span: Span) {
        let Call { arguments, result } = call;
        let is_fitting = match (entity, &arguments[..]) {
            (Entity::Function, _) | (Entity::Value, []) => return self.check_call(call, Caller::Haskell, span),
            (Entity::Address, []) => self.inside(*result, &["Ptr", "FunPtr"]).is_some(),
            (Entity::Dynamic, [pointer, rest @ ..]) => {
                let function = self.types.functions(rest, *result);
                self.check_call(call, Caller::Haskell, span);
                self.points_to(*pointer, function)
            }
            (Entity::Wrapper, &[function]) => {
                self.check_call(&self.split_call(function), Caller::C, span);
                self.inside(*result, &["IO"]).is_some_and(|pointer| self.points_to(pointer, function))
            }
            _ => false,
        };
        if !is_fitting {
            self.report(span, ForeignFault::WrongShape(entity));
        }
    }

    fn check_call(&mut self, call: &Call, caller: Caller, span: Span) {
        for &argument in &call.arguments {
            self.check_marshalled(argument, caller, span, false);
        }
        let action = self.inside(call.result, &["IO"]);
        let result = action.unwrap_or(call.result);
        if self.types.head_con(result) != Some(Name::tuple_type(0)) {
            self.check_marshalled(result, caller, span, true);
        }
        if caller == Caller::Haskell && action.is_none() && self.checker.has(Extension::Safe) {
            self.report(span, ForeignFault::PureInSafeModule);
        }
        if call.arguments.is_empty() && self.is_primitive_type(call.result) {
            self.report(span, ForeignFault::UnliftedConstant(call.result));
        }
    }

    /// Whether it is `Int#` or one of its kin, which unboxed tuples and sums are not.
    fn is_primitive_type(&self, ty: Ty) -> bool {
        let text = self.types.head_con(ty).and_then(|name| self.library_name(name));
        text.is_some_and(|text| {
            text.ends_with('#') && !["Tuple", "Sum", "Unit", "Solo"].iter().any(|it| text.starts_with(it))
        })
    }

    fn check_marshalled(&mut self, ty: Ty, caller: Caller, span: Span, is_result: bool) {
        let head = self.types.head_con(ty);
        if head.and_then(|name| self.library_name(name)).is_some_and(|text| BASIC_TYPES.contains(&text)) {
            return;
        }
        if caller == Caller::Haskell && self.is_primitive_type(ty) {
            return self.checker.require(Extension::UnliftedFFITypes, span, Form::UnliftedForeignType(ty));
        }
        let declared = head.and_then(|name| self.env.types.get(&name)).filter(|declared| declared.is_newtype());
        let constructor = declared.and_then(|declared| declared.constructors().first().copied());
        let hidden = constructor.filter(|name| !self.checker.module.visible_constructors.contains(name));
        self.report(span, ForeignFault::NotMarshalled { ty, is_result, hidden });
    }
}
