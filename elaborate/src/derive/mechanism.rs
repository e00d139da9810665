//! Choosing how an instance is derived. Follows "Default deriving strategy" in GHC's user's guide.

use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Strategy;

use super::methods::StockClass;
use super::{Mechanism, Request, Target};
use crate::context::Elaborator;

pub(super) type Choice<T = Mechanism> = Result<T, Box<Diagnostic>>;

impl Elaborator<'_> {
    pub(super) fn choose_mechanism(&mut self, request: &Request) -> Choice {
        let stock = self.stock_class(request.head.class);
        match (request.strategy, stock) {
            (Some(Strategy::AnyClass), _) => {
                self.needs(Extension::DeriveAnyClass, request, "`deriving anyclass`").map(|()| Mechanism::AnyClass)
            }
            (Some(Strategy::Newtype), _) => {
                let inner = self.newtype_mechanism(request)?;
                self.needs_newtype_deriving(request, "`deriving newtype`").map(|()| inner)
            }
            (Some(Strategy::Stock), Some(class)) => self.stock_mechanism(request, class),
            (Some(Strategy::Stock), None) => Err(self.not_stock(request).into()),
            (None, _) => self.default_mechanism(request, stock),
        }
    }

    fn default_mechanism(&mut self, request: &Request, stock: Option<StockClass>) -> Choice {
        use StockClass::{Bounded, Eq, Ix, Ord, Read, Show, Traversable};
        let has_any_class = self.has(Extension::DeriveAnyClass);
        let is_coercible = !matches!(stock, Some(Read | Show | Traversable)) && self.wrapped_type(request).is_some();
        let may_coerce = is_coercible && self.has_newtype_deriving();
        if (may_coerce && !has_any_class) || (is_coercible && matches!(stock, Some(Eq | Ord | Ix | Bounded))) {
            return self.newtype_mechanism(request);
        }
        let refusal = match stock {
            Some(class) if self.subject_name(request).is_some() || !has_any_class => {
                match self.stock_mechanism(request, class) {
                    Err(_) if may_coerce => return self.newtype_mechanism(request),
                    Err(refusal) => *refusal,
                    chosen => return chosen,
                }
            }
            _ if has_any_class => return Ok(Mechanism::AnyClass),
            _ if self.is_newtype(request) && self.has_newtype_deriving() => return self.newtype_mechanism(request),
            _ => self.not_stock(request).help(
                "write the instance, or add `{-# LANGUAGE DeriveAnyClass #-}` for one with only the default methods",
            ),
        };
        let coerce =
            "add `{-# LANGUAGE GeneralizedNewtypeDeriving #-}` to reuse the instance of the type that it wraps";
        Err(Box::new(if is_coercible && !self.has(Extension::Safe) { refusal.help(coerce) } else { refusal }))
    }

    fn not_stock(&mut self, request: &Request) -> Diagnostic {
        let reason =
            format!("`{}` is not a class whose methods the compiler can write", self.names.text(request.head.class));
        self.cannot_derive(request, &reason)
            .note("those are Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable and Traversable")
    }

    fn has_newtype_deriving(&self) -> bool {
        self.has(Extension::GeneralizedNewtypeDeriving) && !self.has(Extension::Safe)
    }

    fn needs_newtype_deriving(&mut self, request: &Request, form: &str) -> Choice<()> {
        if self.has(Extension::Safe) {
            return Err(self.cannot_derive(request, "`Safe` switches `GeneralizedNewtypeDeriving` off").into());
        }
        self.needs(Extension::GeneralizedNewtypeDeriving, request, form)
    }

    pub(super) fn needs(&self, extension: Extension, request: &Request, form: &str) -> Choice<()> {
        if self.has(extension) { Ok(()) } else { Err(extension.needed(request.span, form).into()) }
    }

    /// The type whose constructors the derived methods use, which must all be in scope.
    pub(super) fn open_target<'r>(&mut self, request: &'r Request) -> Choice<&'r Target> {
        let Some(target) = &request.target else {
            let reason = match self.subject_name(request).and_then(|name| self.type_constructor(name)) {
                Some(declared) if declared.family().is_some() => "no instance of the data family covers this type",
                Some(_) => "the type is built in, and has no constructors to derive from",
                None => "the last argument of the class must be a data type or newtype",
            };
            return Err(self.cannot_derive(request, reason).into());
        };
        let declared = self.type_constructor(target.owner);
        let constructors = declared.as_ref().map_or(&[][..], |declared| declared.constructors());
        let is_hidden = |name: &&Name| {
            let is_syntax = name.tuple_arity().is_some() || target.owner == Name::LIST;
            request.declaration.is_none() && !is_syntax && !self.module.visible_constructors.contains(name)
        };
        match constructors.iter().find(is_hidden) {
            Some(&hidden) => {
                let reason = format!("its constructor `{}` is not in scope", self.names.text(hidden));
                Err(self.cannot_derive(request, &reason).help("import the type with all its constructors").into())
            }
            None => Ok(target),
        }
    }
}
