//! The text of a phrase that nobody wrote: a part of `x + y`, or of what `mdo` or `K {..}` stands for. Its place is that of
//! other text, so it is put together from the text of its parts.

use skolem_driver::Rule;
use skolem_driver::derivation::{Assumption, Condition, Form, Piece};

use super::Node;
use super::phrase::{as_operand, fitted};

/// There is none if the node's present subject is its own. That was made from the `pieces`.
pub fn subject(node: &Node, pieces: &[Piece]) -> Option<String> {
    let is_phrase = |it: &&Node| matches!(it.form, Form::Term | Form::Scrutinee | Form::Pattern | Form::Patterns);
    let parts = || node.premises.iter().filter(is_phrase);
    let operands = |form| {
        let own = parts().filter(move |it| it.form == form);
        Vec::from_iter(own.map(|it| as_operand(it.subject.clone()))).join(" ")
    };
    let begins = |sign| node.subject.starts_with(sign);
    let text = match (node.applied, &node.premises[..]) {
        (Rule::PatVar | Rule::Pvar, _) if let [Assumption::Variable { name, .. }] = &node.assumes[..] => name.clone(),
        (Rule::Wildcard, _) => "_".into(),
        (Rule::Eq | Rule::Subsume | Rule::Skolemise | Rule::ScrOther, [term, ..]) => term.subject.clone(),
        (Rule::App | Rule::WobblyApp, [function, argument]) if !matches!(pieces, [Piece::Source(_)]) => {
            let is_bare = matches!(pieces.first(), Some(Piece::Text(_)))
                || function.premises.len() == 2 && function.applied == node.applied;
            let function = if is_bare { function.subject.clone() } else { as_operand(function.subject.clone()) };
            format!("{function} {}", as_operand(argument.subject.clone()))
        }
        (Rule::Abs | Rule::WobblyAbs, _) if !begins('\\') => {
            let clause = node.premises.iter().find(|it| it.form == Form::Clause).unwrap_or(node);
            let patterns = clause.premises.iter().filter(|it| it.form == Form::Pattern);
            let patterns = Vec::from_iter(patterns.map(|it| as_operand(it.subject.clone()))).join(" ");
            format!("\\{}{patterns} -> …", if patterns.starts_with(['~', '!']) { " " } else { "" })
        }
        (Rule::CaseTv | Rule::WobblyCase, [scrutinee, ..]) if !node.subject.starts_with("case") => {
            format!("case {} of …", scrutinee.subject)
        }
        (Rule::Tuple | Rule::TuplePattern, _) if !begins('(') || parts().any(|it| it.span == node.span) => {
            format!("({})", Vec::from_iter(parts().map(|it| it.subject.as_str())).join(", "))
        }
        (Rule::Lazy, _) if !begins('~') => format!("~{}", operands(Form::Pattern)),
        (Rule::PatSeq | Rule::FRec, _) => {
            let rest = parts().filter(|it| it.form == Form::Patterns).map(|it| format!(" {}", it.subject));
            operands(Form::Pattern) + &String::from_iter(rest)
        }
        (_, [.., fields]) if node.form == Form::Pattern && fields.form == Form::Patterns => {
            let Some(Condition::Lookup { name, .. }) = node.conditions.first() else { return None };
            let is_written =
                node.subject.contains(name.trim_matches(['(', ')'])) && name != "()" || begins('[') || begins('(');
            (!is_written).then(|| format!("{name} {}", fields.subject))?
        }
        _ => return None,
    };
    Some(fitted(&text))
}
