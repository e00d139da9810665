//! The judgement `Γ ⊢ t : τ ↑ m` of wobbly types. The checker finds the type by ordinary inference and the mark in a
//! second walk, so the two records of one expression are joined here.

use std::mem::take;

use skolem_systemf::syntax::deeper;

use super::{Inference, Reader, Tree};
use crate::facts::{Form, Judgement, Marked, Rule};

impl Reader<'_, '_> {
    pub(super) fn find_scrutinee(&self, tree: &mut Tree) {
        let has_one = match tree.rule {
            Rule::WobblyCase | Rule::Bind | Rule::PatternBinding => true,
            Rule::Pat | Rule::PatNr => tree.judgement.types.len() == 1,
            _ => false,
        };
        let is_it =
            |it: &Tree| it.judgement.form == Form::Term && self.recording.scrutinees.contains(&it.judgement.span);
        if let Some(position) = tree.premises.iter().position(is_it).filter(|_| has_one) {
            let typed = tree.premises.remove(position);
            tree.premises.insert(position, self.scrutinise(typed));
        }
    }

    fn scrutinise(&self, mut typed: Tree) -> Tree {
        let scrutiny =
            self.recording.scrutinies.get(&typed.judgement.span).filter(|_| typed.judgement.form == Form::Term);
        let Some(&(rule, mark)) = scrutiny else { return typed };
        let types = vec![Marked { ty: typed.judgement.types[0].ty, mark: Some(mark) }];
        let mut judgement = Judgement {
            subject: typed.judgement.subject.clone(),
            ..Judgement::new(Form::Scrutinee, typed.judgement.span, types)
        };
        let premises = match (rule, head_of(&typed).rule) {
            (Rule::ScrVar | Rule::ScrApp, Rule::Atm) => {
                let mut arguments = Vec::new();
                while typed.rule == Rule::WobblyApp {
                    arguments.extend(typed.premises.pop());
                    typed = typed.premises.remove(0);
                }
                judgement.conditions = take(&mut typed.judgement.conditions);
                let arguments = arguments.into_iter().rev().map(|argument| deeper(|| self.scrutinise(argument)));
                take(&mut typed.premises).into_iter().chain(arguments).collect()
            }
            (Rule::ScrSig, _) if typed.rule == Rule::Annotation => take(&mut typed.premises),
            (Rule::ScrApp, _) if matches!(typed.rule, Rule::Tuple | Rule::List) => {
                take(&mut typed.premises).into_iter().map(|part| deeper(|| self.scrutinise(part))).collect()
            }
            _ => vec![typed],
        };
        Inference { rule, judgement, premises }
    }
}

fn head_of(mut application: &Tree) -> &Tree {
    while application.rule == Rule::WobblyApp {
        application = &application.premises[0];
    }
    application
}
