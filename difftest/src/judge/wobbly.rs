//! The theorems of *Simple Unification-based Type Inference for GADTs* that compare two verdicts.
//! `docs/testing.md` says where each of the others is tested.

use skolem_driver::{Options, Verdict};
use skolem_frontend::rules::{Refinement, Rules, WobblyParts};

use super::Judge;
use crate::census::has_refining_match;
use crate::execute::{compile_text, errors};
use crate::oracle::{Behaviour, Failure, Oracle, agree};
use crate::print::{self, Spelling};
use crate::syntax::{Pattern, Program};
use crate::walk::{Site, walk};

/// The types of the top-level variables, or else the errors.
type Typing = Result<Vec<String>, String>;

impl Judge<'_> {
    pub(super) fn wobbly_theorems(&mut self, program: &Program, behaviour: &Behaviour) -> Result<(), Failure> {
        let (options, rules) = (self.options, self.options.rules);
        let other_unifier = match rules.refinement {
            Refinement::Equalities => return Ok(()),
            Refinement::FreshMgu => Refinement::AnyMgu,
            Refinement::AnyMgu => Refinement::FreshMgu,
        };
        let typing = |program: &Program, rules| typing(program, Options { rules, ..options.clone() });

        // Theorems 6.2, 6.4 and 6.5: inference finds a principal type, and so cannot depend on where it starts.
        self.ask(Oracle::Reordering, || match (behaviour, typing(&reversed(program), rules)?) {
            (Behaviour::Rejected(errors), Ok(_)) => Err(format!("it is accepted only when reversed\n{errors}")),
            (Behaviour::Accepted | Behaviour::Ran(..), Err(errors)) => {
                Err(format!("it is rejected when reversed\n{errors}"))
            }
            _ => Ok(()),
        })?;

        // The other two hold only where no pattern signature binds a variable.
        let mut plain = without_pattern_signatures(program);
        let (oracle, other) = if !has_refining_match(&mut plain) {
            // Theorem 6.7.
            (Oracle::Conservative, Rules { refinement: Refinement::Equalities, ..rules })
        } else if rules.wobbly_parts == WobblyParts::Refuse {
            // Appendix A. The fresh unifier favours neither of two variables, so it stands for every orientation.
            (Oracle::Orientation, Rules { refinement: other_unifier, ..rules })
        } else {
            return Ok(());
        };
        self.ask(oracle, || match (typing(&plain, rules)?, typing(&plain, other)?) {
            (Err(_), Err(_)) => Ok(()),
            (ours, theirs) => agree(("this dialect", &ours), ("the other rule", &theirs)),
        })
    }
}

fn typing(program: &Program, options: Options) -> Result<Typing, String> {
    let session = compile_text(&print::program(program, Spelling::USUAL), &Options { keeps_types: true, ..options })?;
    let types = session.types.iter().map(|binding| format!("{} :: {}", binding.name, binding.ty));
    Ok(if session.verdict() == Verdict::Accepted { Ok(types.collect()) } else { Err(errors(&session)) })
}

fn reversed(program: &Program) -> Program {
    let mut program = program.clone();
    walk(&mut program, &mut |site| {
        if let Site::Clauses(clauses) = site {
            clauses.reverse();
        }
    });
    program
}

fn without_pattern_signatures(program: &Program) -> Program {
    let mut program = program.clone();
    walk(&mut program, &mut |site| {
        let Site::Pattern(pattern) = site else { return };
        while let Pattern::Signature(inner, _) = pattern {
            *pattern = (**inner).clone();
        }
    });
    program
}
