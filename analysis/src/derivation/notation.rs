//! How judgements and their side conditions are written, for text and LaTeX alike.

use skolem_driver::Rule;
use skolem_driver::derivation::{Assumption, Condition, Form, Marked, Rigidity, Shape, Type};

use super::Node;
use super::phrase::before_colon;

#[derive(Clone, PartialEq)]
pub enum Part {
    /// A phrase of the program.
    Code(String),
    Type(String),
    /// A sign of the papers' notation, with the spaces round it.
    Sign(&'static str),
    /// Running text, in which code stands between backticks.
    Words(String),
}

pub type Line = Vec<Part>;

pub fn plain(line: &[Part]) -> String {
    let text = |part: &Part| match part {
        Part::Code(text) | Part::Type(text) | Part::Words(text) => text.clone(),
        Part::Sign(sign) => sign.to_string(),
    };
    line.iter().map(text).collect()
}

fn ty(ty: &Type) -> Part {
    Part::Type(ty.text.clone())
}

/// In brackets if it has an arrow or a quantifier at the top.
fn operand(operand: &Type) -> Part {
    let is_open = matches!(*operand.shape, Shape::Function(..) | Shape::Forall(_) | Shape::Qualified(..))
        && ["->", "=>", "forall "].iter().any(|sign| operand.text.contains(sign));
    if is_open { Part::Type(format!("({})", operand.text)) } else { ty(operand) }
}

fn words(text: &str) -> Part {
    Part::Words(text.to_string())
}

fn colon(mark: Option<Rigidity>) -> Part {
    Part::Sign(match mark {
        None => " : ",
        Some(Rigidity::Rigid) => " :ʳ ",
        Some(Rigidity::Wobbly) => " :ʷ ",
    })
}

fn joined(items: impl IntoIterator<Item = Line>, separator: &'static str) -> Line {
    Vec::from_iter(items).join(&Part::Sign(separator))
}

fn typed(subject: &str, typed: &Marked<Type>) -> Line {
    vec![Part::Code(subject.to_string()), colon(typed.mark), ty(&typed.ty)]
}

fn assumption(assumption: &Assumption<Type>) -> Line {
    match assumption {
        Assumption::Variable { name, ty } => typed(name, ty),
        Assumption::TypeVariable { variable } => vec![ty(variable)],
        Assumption::TypeName { name, stands_for, .. } => {
            vec![Part::Type(name.clone()), Part::Sign(" ↪ "), ty(stands_for)]
        }
        Assumption::Given { constraint } => vec![ty(constraint)],
        Assumption::Refinement { variable, to } => vec![ty(variable), Part::Sign(" ↦ "), ty(to)],
    }
}

/// A variable that is named as itself is listed once, as `a ↪ a`.
pub fn assumptions(all: &[Assumption<Type>]) -> Line {
    let is_named = |variable: &Type| {
        all.iter().any(|it| {
            matches!(it, Assumption::TypeName { name, stands_for, .. } if *name == variable.text && *name == stands_for.text)
        })
    };
    let shown = all.iter().filter(|it| !matches!(it, Assumption::TypeVariable { variable } if is_named(variable)));
    joined(shown.map(assumption), ", ")
}

/// The phrase shows which variables it names, so `a ↪ a` is just `a` here.
fn bound(all: &[Assumption<Type>]) -> Line {
    let mut entries: Vec<Line> = Vec::new();
    for entry in all {
        let line = match entry {
            Assumption::TypeName { name, stands_for, .. } if *name == stands_for.text => vec![ty(stands_for)],
            entry => assumption(entry),
        };
        if line.len() > 1 || !entries.contains(&line) {
            entries.push(line);
        }
    }
    joined(entries, ", ")
}

pub fn judgement(node: &Node) -> Line {
    let subject = || Part::Code(before_colon(&node.subject));
    let mut line = match (node.form, &node.types[..]) {
        (Form::Term | Form::Pattern, [only]) => typed(&before_colon(&node.subject), only),
        (Form::Scrutinee, [only]) => {
            let mark = if only.mark == Some(Rigidity::Rigid) { " ↑ r" } else { " ↑ w" };
            vec![subject(), colon(None), ty(&only.ty), Part::Sign(mark)]
        }
        (Form::Patterns, []) => vec![Part::Sign("·")],
        (Form::Patterns, types) => {
            let mark = types[0].mark.filter(|&mark| types.iter().all(|it| it.mark == Some(mark)));
            [vec![subject(), colon(mark)], joined(types.iter().map(|it| vec![ty(&it.ty)]), ", ")].concat()
        }
        (Form::Clause, [inputs @ .., result]) => {
            let is_rigid = inputs.iter().all(|input| input.mark == Some(Rigidity::Rigid));
            let marks = match (is_rigid, result.mark) {
                (_, None) => " : ",
                (true, Some(Rigidity::Rigid)) => " :⟨r,r⟩ ",
                (true, Some(Rigidity::Wobbly)) => " :⟨r,w⟩ ",
                (false, Some(Rigidity::Rigid)) => " :⟨w,r⟩ ",
                (false, Some(Rigidity::Wobbly)) => " :⟨w,w⟩ ",
            };
            let parts = inputs.iter().map(|input| operand(&input.ty)).chain([ty(&result.ty)]);
            let whole = Vec::from_iter(parts.map(|part| plain(&[part]))).join(" -> ");
            vec![subject(), Part::Sign(marks), Part::Type(whole)]
        }
        (Form::Binding, _) if !node.binds.is_empty() => assumptions(&node.binds),
        (Form::Instance, [only]) => vec![Part::Code("instance ".into()), ty(&only.ty)],
        (Form::Constraint, [only]) => vec![ty(&only.ty)],
        (Form::Equality, [left, right]) => {
            let left = if node.subject.is_empty() { operand(&left.ty) } else { Part::Type(node.subject.clone()) };
            vec![left, Part::Sign(" ~ "), operand(&right.ty)]
        }
        (Form::Subsumption, [left, right]) => {
            let side = |it: &Type| if it.text.contains("forall ") { operand(it) } else { ty(it) };
            let right = if node.subject.is_empty() { side(&right.ty) } else { Part::Type(node.subject.clone()) };
            vec![side(&left.ty), Part::Sign(" ≤ "), right]
        }
        (Form::Condition, _) => return vec![Part::Words(node.subject.clone())],
        _ => vec![Part::Code(node.subject.clone())],
    };
    if node.form != Form::Binding && !node.binds.is_empty() {
        let is_wobbly = node.types.iter().any(|it| it.mark.is_some())
            || node.binds.iter().any(|it| matches!(it, Assumption::Variable { ty, .. } if ty.mark.is_some()));
        line.push(Part::Sign(if is_wobbly { " ▶ " } else { " ⇒ " }));
        line.extend(bound(&node.binds));
    }
    let turnstile = match node.applied {
        _ if node.form.is_entailment() => "⊩ ",
        Rule::PatSeq => "⊢* ",
        Rule::FRec | Rule::FBase => "⊢fold ",
        _ => "⊢ ",
    };
    line.insert(0, Part::Sign(turnstile));
    line
}

/// What the premises may assume. A pattern's conclusion says that already.
pub fn assumed(node: &Node) -> Option<Line> {
    if node.form.is_pattern() || node.assumes.is_empty() {
        return None;
    }
    let (mut variables, mut givens, mut names, mut others) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for entry in &node.assumes {
        match entry {
            Assumption::TypeVariable { .. } => variables.push(assumption(entry)),
            Assumption::Given { .. } => givens.push(assumption(entry)),
            Assumption::TypeName { name, stands_for, .. } if *name == stands_for.text => {
                names.push(vec![ty(stands_for)])
            }
            Assumption::TypeName { .. } => names.push(assumption(entry)),
            _ => others.push(assumption(entry)),
        }
    }
    let is_inferred = matches!(node.applied, Rule::Inferred | Rule::LetW);
    let clauses = [
        (if is_inferred { "generalising " } else { "for any " }, variables, ""),
        (if is_inferred { "quantifying over " } else { "given " }, givens, ""),
        ("with ", names, " in scope"),
        ("assuming ", others, ""),
    ];
    let clause = |(before, items, after): (&str, Vec<Line>, &str)| {
        (!items.is_empty()).then(|| [vec![words(before)], joined(items, ", "), vec![words(after)]].concat())
    };
    Some(joined(clauses.into_iter().filter_map(clause), "; "))
}

/// A kind or a representation that is what it nearly always is.
fn is_commonplace(argument: &Type) -> bool {
    ["Type", "LiftedRep", "'Lifted"].contains(&argument.text.as_str())
}

/// What so many scoped variables have to stand for.
pub fn distinct(count: usize) -> &'static str {
    if count == 1 { "a type variable not free in Γ" } else { "distinct type variables not free in Γ" }
}

pub fn conditions(node: &Node) -> Vec<Line> {
    let list = |types: &[Type]| joined(types.iter().map(|it| vec![ty(it)]), ", ");
    let place = node.from_line.map_or(String::new(), |line| format!(", line {line}"));
    let substitution = node.conditions.iter().filter_map(|condition| match condition {
        Condition::Instantiation { variable, to, is_written }
            if *is_written || !is_commonplace(to) && *variable != to.text =>
        {
            Some(vec![Part::Type(variable.clone()), Part::Sign(" ↦ "), ty(to)])
        }
        _ => None,
    });
    let mut substitution = Some(joined(substitution, ", ")).filter(|line| !line.is_empty());
    let refined = node.conditions.iter().any(|it| matches!(it, Condition::Refined { .. }));
    let mut lines = Vec::new();
    for condition in &node.conditions {
        lines.push(match condition {
            Condition::Lookup { name, ty: declared } => {
                let is_evident = !refined
                    && declared.ty.text == node.types[0].ty.text
                    && (declared.mark == node.types[0].mark || node.form != Form::Scrutinee);
                if is_evident {
                    continue;
                }
                let mut line = [typed(name, declared), vec![Part::Sign(" ∈ Γ")]].concat();
                line.extend(refined.then(|| words(", refined")));
                line.extend(substitution.take().into_iter().flat_map(|it| [vec![words(", with ")], it].concat()));
                line
            }
            Condition::Refined { .. } | Condition::Instantiation { .. } => continue,
            Condition::Internal { types } => {
                [vec![words("isInternalTypeVar(")], list(types), vec![words(")")]].concat()
            }
            Condition::Distinct { names, .. } => {
                let verb = if names.len() == 1 { " stands for " } else { " stand for " };
                vec![Part::Type(names.join(", ")), words(verb), words(distinct(names.len()))]
            }
            Condition::Assumed { by, .. } if by.starts_with(char::is_lowercase) => {
                vec![words(&format!("by the {by}{place}"))]
            }
            Condition::Assumed { by, .. } => vec![words("by the match on "), Part::Code(by.clone()), words(&place)],
            Condition::Instance { declaration, .. } => {
                let declaration = super::find::unquantified(&declaration.text);
                if declaration == node.types[0].ty.text && place.is_empty() {
                    continue;
                }
                vec![Part::Code("instance ".into()), Part::Type(declaration.to_string()), words(&place)]
            }
            Condition::Defaulted { to } => vec![words("defaults to "), ty(to)],
        });
    }
    lines.extend(substitution.map(|it| [vec![words("with ")], it].concat()));
    lines
}
