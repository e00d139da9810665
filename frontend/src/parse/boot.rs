//! What a boot file may hold: the outline of a module, without its code.

use super::Parser;
use crate::problem::{BootFault, NotInBoot};
use crate::surface::{Declaration, DeclarationForm};

fn obstacle(form: &DeclarationForm) -> Option<NotInBoot> {
    use DeclarationForm::*;
    match form {
        Function(..) | Pattern(..) | PatternSynonym(_) | SynonymSignature(..) => Some(NotInBoot::Binding),
        Instance(instance) if !instance.declarations.is_empty() => Some(NotInBoot::InstanceBody),
        TypeInstance(_) | DataInstance(_) => Some(NotInBoot::FamilyInstance),
        Data(_, body) if !body.deriving.is_empty() => Some(NotInBoot::Deriving),
        Deriving(_) => Some(NotInBoot::Deriving),
        Foreign(..) | Default(_) => Some(NotInBoot::Other),
        _ => None,
    }
}

impl Parser<'_> {
    /// Makes a promise of each signature, and drops what cannot stand in a boot file.
    pub(super) fn outline(&mut self, declarations: Vec<Declaration>) -> Vec<Declaration> {
        let mut kept = Vec::new();
        for Declaration { span, form } in declarations {
            match (obstacle(&form), form) {
                (Some(obstacle), _) => self.report(span, BootFault::Misplaced(obstacle)),
                (None, DeclarationForm::Signature(names, ty)) => {
                    let promise = |name| Declaration { span, form: DeclarationForm::Promise(name, ty.clone()) };
                    kept.extend(names.into_iter().map(promise));
                }
                (None, form) => kept.push(Declaration { span, form }),
            }
        }
        kept
    }
}
