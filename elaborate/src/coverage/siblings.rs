//! For a total match that whole rows cannot show to be so: beside each constructor pattern, the constructors that are
//! impossible in its place, whatever the rest of the match does.

use skolem_systemf::syntax::deeper;

use super::Coverage;
use crate::ir::{Guard, Match, Pat};
use crate::ty::Ty;

impl Coverage<'_, '_> {
    pub(super) fn refute_siblings(&mut self, matched: &mut Match) {
        let (outer, result) = (self.scope, matched.result);
        for row in &mut matched.rows {
            for (pattern, &(_, ty)) in row.patterns.iter_mut().zip(&matched.scrutinees) {
                self.refute_beside(pattern, ty, result);
            }
            let inner = self.scope;
            for (guards, _) in &mut row.branches {
                for guard in guards {
                    if let Guard::Match(_, ty, pattern) = guard {
                        self.refute_beside(pattern, *ty, result);
                    }
                }
                self.scope = inner;
            }
            self.scope = outer;
        }
    }

    fn refute_beside(&mut self, pattern: &mut Pat, ty: Ty, result: Ty) {
        deeper(|| match pattern {
            Pat::Wild | Pat::Let(..) | Pat::Char(_) | Pat::Number(..) => {}
            Pat::Bind(_, inner) | Pat::Aliases(_, inner) | Pat::Force(inner) => self.refute_beside(inner, ty, result),
            Pat::Cast(_, ty, inner) | Pat::View(_, _, ty, inner) => self.refute_beside(inner, *ty, result),
            Pat::Con(pattern) => {
                pattern.impossible_siblings = self.impossible_constructors(pattern.name, ty, result);
                self.scope = pattern.scope.or(self.scope);
                for (position, field) in &mut pattern.fields {
                    self.refute_beside(field, pattern.field_types[*position], result);
                }
            }
        })
    }
}
