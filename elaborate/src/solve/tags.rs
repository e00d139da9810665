//! `dataToTag#` and `tagToEnum#`, between a constructor and its position in its declaration. Each is a plain match.

use std::sync::Arc;

use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name, Namespace, UNLIFTED_MODULE};
use skolem_systemf::syntax::{self as fc, Role};

use super::Solver;
use super::scope::Solving;
use crate::constraint::Assumer;
use crate::env::{Constructor, FamilySort, Sort, Special};
use crate::ir::{Co, ConPat, Failure, Pat, Row, Term};
use crate::ty::{Provenance, Ty, Tys};

/// A type that `data` or `data instance` declares.
struct Algebraic {
    owner: Name,
    arguments: Tys,
    /// From a data family to its instance.
    proof: Co,
    constructors: Vec<Arc<Constructor>>,
}

impl Solver<'_> {
    /// The method of `DataToTag`, if all the type's constructors are in scope.
    pub(super) fn data_to_tag(&mut self, levity: Ty, ty: Ty) -> Option<Term> {
        let Algebraic { owner, arguments, proof, constructors } =
            self.types.head_con(levity).and(self.algebraic(ty))?;
        let is_usable =
            |it: &Arc<Constructor>| it.required.is_empty() && self.settings.visible_constructors.contains(&it.name);
        // GHC does not find the constructors of lists and tuples in scope.
        if owner == Name::LIST || owner.tuple_arity().is_some() || !constructors.iter().all(is_usable) {
            return None;
        }
        let ((tag_type, make_tag), instance) = (self.tag_type()?, self.types.apply_con(owner, &arguments));
        let row = |(position, constructor): (i64, &Arc<Constructor>)| {
            let make_tag = fc::TermNode::Constructor(self.core_name(make_tag));
            let [make_tag, position] =
                [make_tag, fc::TermNode::Literal(fc::Literal::Int(position))].map(|it| self.ir.leaf(it));
            let pattern = Pat::cast(proof, instance, self.any_built_by(constructor, &arguments));
            Row::plain(vec![pattern], self.ir.apply(make_tag, position))
        };
        let rows = (0..).zip(&constructors).map(row).collect();
        self.function_by_cases("dataToTag#", [ty, tag_type], rows)
    }

    /// The method of `TagToEnum`, if no constructor holds anything.
    pub(super) fn tag_to_enum(&mut self, ty: Ty) -> Option<Term> {
        let Algebraic { owner, arguments, proof, constructors } = self.algebraic(ty)?;
        if constructors.is_empty() || !constructors.iter().all(|it| it.fields.is_empty() && it.is_vanilla()) {
            return None;
        }
        let ((tag_type, make_tag), int, back) = (self.tag_type()?, self.known_type("Int"), self.ir.sym(proof));
        let row = |(position, constructor): (usize, &Arc<Constructor>)| {
            let pattern = Pat::vanilla(make_tag, vec![(int, Pat::Number(position.into(), int, Box::new(Pat::Wild)))]);
            let constructor = fc::TermNode::Constructor(self.core_name(constructor.name));
            let value = self.call_at(constructor, owner, &arguments, &[]);
            Row::plain(vec![pattern], self.ir.cast(value, back))
        };
        let rows = constructors.iter().enumerate().map(row).collect();
        self.function_by_cases("tagToEnum#", [tag_type, ty], rows)
    }

    /// In GHC `tagToEnum#` has no constraint, so no inferred type may have one for it.
    pub(super) fn is_for_tag_to_enum(&self, predicate: Ty) -> bool {
        self.types.head_con(predicate).is_some_and(|class| self.env.special(class) == Some(Special::TagToEnum))
    }

    fn algebraic(&mut self, ty: Ty) -> Option<Algebraic> {
        let (name, arguments) = self.types.split_con(ty)?;
        let (instance, proof) = match self.env.family_sort(name) {
            Some(FamilySort::Data) => self.use_equation(Role::Representational, name, &arguments)?,
            _ => (ty, Co::Refl(ty)),
        };
        let (owner, arguments) = self.types.split_con(instance)?;
        let declared = self.type_constructor(owner)?;
        let Sort::Data { constructors, is_newtype: false } = &declared.sort else { return None };
        let is_primitive = constructors.is_empty() && self.module_of(owner) == BUILTIN_MODULE;
        let is_type_data = constructors.iter().any(|&it| self.names.entity(it).namespace == Namespace::Type);
        let constructors = constructors.iter().map(|&it| self.constructor(it)).collect::<Option<_>>()?;
        (!is_primitive && !is_type_data).then_some(Algebraic { owner, arguments, proof, constructors })
    }

    /// `Int#`, and its constructor.
    fn tag_type(&mut self) -> Option<(Ty, Name)> {
        let ty = self.names.find(UNLIFTED_MODULE, Namespace::Type, "Int#")?;
        Some((self.types.con(ty), self.names.find(UNLIFTED_MODULE, Namespace::Value, "MkInt#")?))
    }

    /// The pattern `K {}`. What `K` holds is assumed, since the kinds in the types of its fields may need that.
    fn any_built_by(&mut self, constructor: &Constructor, universals: &[Ty]) -> Pat {
        let (name, span, mut values) = (constructor.name, self.origin.span, universals.to_vec());
        self.region(|this, region| {
            this.descend(region);
            this.open_more(
                &mut values,
                &constructor.variables[universals.len()..],
                span,
                Provenance::Existential(name),
            );
            let mut pattern = Box::new(ConPat::new(name, span, values[universals.len()..].to_vec()));
            pattern.field_types = this.types.instantiate_all(&constructor.fields, &values);
            let givens = this.bind_evidence(constructor, &values, &mut pattern);
            pattern.scope = this.assume(region, givens, span, Assumer::Match { constructor: name, is_generated: true });
            Pat::Con(pattern)
        })
    }

    /// It evaluates its argument, and raises an exception if no row matches.
    fn function_by_cases(&mut self, name: &str, [from, to]: [Ty; 2], mut rows: Vec<Row>) -> Option<Term> {
        let (parameter, kind) = (self.fresh_var("value", from), self.kind_of(to));
        let (error, (_, representation)) =
            (self.library_binding(KERNEL_MODULE, "errorWithoutStackTrace")?, self.types.split_sort(kind)?);
        let message = self.ir.string(&format!("{name}: no constructor has this tag"));
        let failure = self.ir.call(error, &[representation, to], &[message]);
        if rows.is_empty() {
            rows.push(Row::plain(vec![Pat::Force(Box::new(Pat::Wild))], failure));
        }
        let scrutinee = self.ir.var(parameter);
        let body = self.ir.matching(vec![(scrutinee, from)], rows, to, Failure::Term(failure));
        Some(self.ir.abstraction(&[], &[parameter], body))
    }
}
