//! Choosing how an instance is derived. Follows "Default deriving strategy" in GHC's user's guide.

use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::Strategy;

use super::methods::StockClass;
use super::{Mechanism, Request, Target};
use crate::declare::Declarer;
use crate::problem::Refusal;
use crate::ty::Ty;

pub(super) type Choice<T = Mechanism> = Result<T, Refusal>;

impl Declarer<'_> {
    pub(super) fn choose_mechanism(&mut self, request: &Request) -> Choice {
        let stock = self.stock_class(request.head.class);
        match (request.strategy, stock) {
            (Some(Strategy::AnyClass), _) => {
                self.needs(Extension::DeriveAnyClass, Refusal::NeedsAnyClass).map(|()| Mechanism::AnyClass)
            }
            (Some(Strategy::Newtype), _) => {
                let inner = self.newtype_mechanism(request)?;
                self.needs_newtype_deriving().map(|()| inner)
            }
            (Some(Strategy::Stock), Some(class)) => self.stock_mechanism(request, class),
            (Some(Strategy::Via), _) if self.checker.has(Extension::Safe) => Err(Refusal::Safe),
            (Some(Strategy::Via), _) => self.coercing_mechanism(request, request.head.via.unwrap_or(Ty::ERROR)),
            (Some(Strategy::Stock), None) => Err(Refusal::NotStock { has_strategy: true }),
            (None, _) => self.default_mechanism(request, stock),
        }
    }

    fn default_mechanism(&mut self, request: &Request, stock: Option<StockClass>) -> Choice {
        use StockClass::{Bounded, Data, Eq, Generic, Generic1, Ix, Ord, Read, Show, Traversable};
        let has_any_class = self.checker.has(Extension::DeriveAnyClass);
        let is_coercible = !matches!(stock, Some(Read | Show | Traversable | Generic | Generic1 | Data))
            && self.wrapped_type(request).is_some();
        let may_coerce = is_coercible && self.has_newtype_deriving();
        if (may_coerce && !has_any_class) || (is_coercible && matches!(stock, Some(Eq | Ord | Ix | Bounded))) {
            return self.newtype_mechanism(request);
        }
        let refusal = match stock {
            Some(class) if self.subject_name(request).is_some() || !has_any_class => {
                match self.stock_mechanism(request, class) {
                    Err(_) if may_coerce => return self.newtype_mechanism(request),
                    Err(refusal) => refusal,
                    chosen => return chosen,
                }
            }
            _ if has_any_class => return Ok(Mechanism::AnyClass),
            _ if self.is_newtype(request) && self.has_newtype_deriving() => return self.newtype_mechanism(request),
            _ => Refusal::NotStock { has_strategy: false },
        };
        Err(if is_coercible && !self.checker.has(Extension::Safe) {
            Refusal::ThoughCoercible(Box::new(refusal))
        } else {
            refusal
        })
    }

    fn has_newtype_deriving(&self) -> bool {
        self.checker.has(Extension::GeneralizedNewtypeDeriving) && !self.checker.has(Extension::Safe)
    }

    fn needs_newtype_deriving(&self) -> Choice<()> {
        if self.checker.has(Extension::Safe) {
            return Err(Refusal::Safe);
        }
        self.needs(Extension::GeneralizedNewtypeDeriving, Refusal::NeedsNewtypeDeriving)
    }

    pub(super) fn needs(&self, extension: Extension, refusal: Refusal) -> Choice<()> {
        if self.checker.has(extension) { Ok(()) } else { Err(refusal) }
    }

    /// The type whose constructors the derived methods use, which must all be in scope.
    pub(super) fn open_target<'r>(&mut self, request: &'r Request) -> Choice<&'r Target> {
        let Some(target) = &request.target else {
            return Err(match self.subject_name(request).and_then(|name| self.type_constructor(name)) {
                Some(declared) if declared.family().is_some() => Refusal::NoDataInstance,
                Some(_) => Refusal::BuiltIn,
                None => Refusal::NotData,
            });
        };
        let declared = self.type_constructor(target.owner);
        let constructors = declared.as_ref().map_or(&[][..], |declared| declared.constructors());
        let is_hidden = |name: &&Name| {
            let is_syntax = name.tuple_arity().is_some() || target.owner == Name::LIST;
            request.declaration.is_none() && !is_syntax && !self.checker.module.visible_constructors.contains(name)
        };
        if let Some(&hidden) = constructors.iter().find(is_hidden) {
            return Err(Refusal::HiddenConstructor(hidden));
        }
        self.implicit_uses.extend(constructors.iter().filter(|_| request.declaration.is_none()));
        Ok(target)
    }
}
