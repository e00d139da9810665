//! Faults in a type as written, and in the head of a declaration.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::{LARGEST_TUPLE, Name};
use skolem_frontend::span::Span;

use super::{Explainer, count};
use crate::problem::{Filled, KindFault, Unpromotable};
use crate::ty::{Node, Ty, Variable, Visibility};

impl Explainer<'_, '_> {
    pub(super) fn kind_fault(&self, span: Span, fault: &KindFault) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, span, message);
        let mismatch = |message: &str| error(Code::KindMismatch, message);
        let (text, var_text) = (|name| self.name_text(name), |var| self.facts.type_var_text(var));
        match *fault {
            KindFault::Mismatch { ty, actual, expected, fills } => {
                self.kind_mismatch(span, [ty, actual, expected], fills)
            }
            KindFault::SurplusArgument { function, kind, is_invisible } => {
                let [function, kind] = self.show_all([function, kind]);
                let complaint =
                    if is_invisible { "takes no kind argument here" } else { "is given too many arguments" };
                mismatch(&format!("`{function}` {complaint}")).note(format!("its kind is `{kind}`"))
            }
            KindFault::Escapes { ty, kind } => {
                let [ty, kind] = self.show_all([ty, kind]);
                error(
                    Code::IllScopedKind,
                    &format!("the kind of `{ty}` mentions a variable that this signature quantifies"),
                )
                .here(format!("the whole would have the kind `{kind}`"))
                .help("take an argument or a constraint first, which makes the type that of a function")
            }
            KindFault::Term(var) => {
                let message = format!("`{}` is a value, so it cannot stand in a type", self.facts.var_text(var));
                error(Code::TermInType, &message).note("only a parameter that meets a `forall a ->` stands for a type")
            }
            KindFault::QuantifiedHead(head) => {
                error(Code::IllegalConstraint, &format!("a quantified constraint cannot end in `{}`", self.show(head)))
                    .note("it is a local instance, so it must end in a class, an equality or a type variable")
            }
            KindFault::ImplicitParameter(predicate) => {
                let message = format!("the context of a class or an instance cannot have `{}`", self.show(predicate));
                error(Code::IllegalConstraint, &message).help("put the implicit parameter in the types of the methods")
            }
            KindFault::ConstraintInKind => error(Code::ConstraintInKind, "a kind cannot have a context"),
            KindFault::TupleTooLarge => {
                error(Code::TupleTooLarge, &format!("a tuple has at most {LARGEST_TUPLE} components"))
            }
            KindFault::Recursive(name) => {
                let message = format!("`{}` cannot be used in a kind of its own recursive group", text(name));
                error(Code::RecursiveKind, &message)
            }
            KindFault::Unpromotable(name, ref cause) => {
                let cause = match cause {
                    Unpromotable::OfDataInstance => "it belongs to an instance of a data family",
                    Unpromotable::PatternSynonym => "it is a pattern synonym",
                    Unpromotable::SameGroup => "it is declared in the same recursive group",
                    Unpromotable::HasContext => "it has a context",
                };
                error(Code::Unpromotable, &format!("`{}` cannot be used as a type: {cause}", text(name)))
            }
            KindFault::Unsaturated(name) => self.unsaturated(span, name),
            KindFault::Undetermined(ty) => {
                error(Code::UndeterminedKind, &format!("nothing determines a kind in `{}`", self.show(ty)))
                    .help("add a kind annotation")
            }
            KindFault::UndeterminedDependent(ty) => {
                let message = format!("nothing determines a type whose kind mentions `{}`", self.show(ty));
                error(Code::UndeterminedKind, &message).help("add a kind annotation")
            }
            KindFault::IllScoped { early, late } => {
                let [early, late] = self.show_all([early, late]);
                let message = format!("the kind of `{early}` mentions `{late}`, which is bound after it");
                error(Code::IllScopedKind, &message).help(format!("bind `{late}` first"))
            }
            KindFault::PolymorphicArgument(ty) => self
                .misplaced_polytype(span, ty, "a type argument")
                .note("a type variable stands only for a type without `forall` or `=>`"),
            KindFault::PolymorphicPattern(ty) => {
                self.misplaced_polytype(span, ty, "part of an instance or of a family's equation")
            }
            KindFault::CapturedByClass(var) => {
                mismatch(&format!("`{}` would have to be a variable of the class", var_text(var)))
                    .help("give the variable this name in the head of the class too")
            }
            KindFault::InvisibleParameter => mismatch("a parameter with `@` needs a standalone kind signature"),
            KindFault::EndsInFamily(family) => {
                let message = format!("the kind of this declaration cannot end in the type family `{}`", text(family));
                mismatch(&message).help("write the kind that it reduces to")
            }
            KindFault::SameVariable(first, second) => {
                let (first, second) = (var_text(first), var_text(second));
                mismatch(&format!("`{first}` and `{second}` would have to be the same variable"))
                    .help("use one name for both")
            }
            KindFault::ResultKind { actual, expected } => {
                let [actual, expected] = self.show_all([actual, expected]);
                mismatch(&format!("after its parameters, the kind of this declaration must be `{expected}`"))
                    .here(format!("here it is `{actual}`"))
            }
            KindFault::SurplusParameter { name, parameter, signature } => {
                let (name, var) = (text(name), var_text(parameter));
                mismatch(&format!("the kind of `{name}` has no parameter that `{var}` could stand for"))
                    .label(signature, "its kind")
            }
        }
    }

    fn kind_mismatch(&self, span: Span, types @ [_, actual, expected]: [Ty; 3], fills: Option<Filled>) -> Diagnostic {
        let [shown, has, needs] = self.show_all(types);
        let missing = self.arity(actual).saturating_sub(self.arity(expected));
        let complaint = match (self.types.sort_of(actual), self.types.sort_of(expected)) {
            (Some(Ty::CONSTRAINT), Some(Ty::TYPE)) => format!("`{shown}` is a constraint, but a type is needed here"),
            (Some(Ty::TYPE), Some(Ty::CONSTRAINT)) => format!("`{shown}` is a type, but a constraint is needed here"),
            _ if missing > 0 && !self.types.is_variable(expected) => {
                format!("`{shown}` needs {} here", count(missing, "more argument"))
            }
            _ => format!("`{shown}` has the wrong kind"),
        };
        let diagnostic = match fills {
            Some(filled) => self.wrong_kind_for(span, &complaint, filled),
            None => Diagnostic::error(Code::KindMismatch, span, complaint),
        };
        diagnostic.here(format!("this has kind `{has}`, and must have kind `{needs}`"))
    }

    fn arity(&self, mut kind: Ty) -> usize {
        let mut arrows = 0;
        while let Node::Fun(_, rest) | Node::Forall(Variable { visibility: Visibility::Required, .. }, rest) =
            self.types.view(kind)
        {
            (arrows, kind) = (arrows + 1, rest);
        }
        arrows
    }

    fn unsaturated(&self, span: Span, name: Name) -> Diagnostic {
        let declared = self.env.types.get(&name);
        let sort = if declared.is_some_and(|it| it.is_type_family()) { "type family" } else { "type synonym" };
        let parameters = declared.iter().flat_map(|it| &it.parameters);
        let needed = count(parameters.filter(|it| it.visibility == Visibility::Required).count(), "argument");
        let message = format!("the {sort} `{}` must be given {needed}", self.name_text(name));
        Diagnostic::error(Code::UnsaturatedType, span, message)
    }

    fn misplaced_polytype(&self, span: Span, ty: Ty, place: &str) -> Diagnostic {
        let message = format!("the polymorphic type `{}` cannot be {place}", self.show(ty));
        Diagnostic::error(Code::IllegalPolymorphicType, span, message)
            .help("wrap it in a newtype, whose field may be polymorphic")
    }
}
