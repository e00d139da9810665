//! Data types, newtypes and families with any roles and any equations. Each mentions only those before it.

use super::Builder;
use super::types::{Substitution, Type};

pub const PARAMETERS: [char; 2] = ['a', 'b'];
const ROLES: [&str; 3] = ["nominal", "representational", "phantom"];

#[derive(Clone)]
pub struct Declared {
    pub name: String,
    pub arity: usize,
    pub sort: Sort,
}

#[derive(Clone)]
pub enum Sort {
    /// The field of its constructor `MkT`, and the type that `IsT` says its parameter is.
    Data(Type, Option<Type>),
    Newtype(Type),
    Family(Vec<Equation>),
}

#[derive(Clone)]
pub struct Equation {
    /// As a coercion names it.
    pub name: String,
    pub left: Type,
    pub right: Type,
}

impl Equation {
    pub fn variables(&self) -> Vec<char> {
        PARAMETERS.into_iter().filter(|&var| self.left.mentions(var) || self.right.mentions(var)).collect()
    }

    pub fn proof(&self, at: &Substitution) -> String {
        let arguments = self.variables().into_iter().map(|var| format!(" @{}", Type::Var(var).substitute(at)));
        format!("(axiom {}{})", self.name, arguments.collect::<String>())
    }

    fn branch(&self) -> String {
        let binders: String = self.variables().iter().map(|var| format!(" {var}")).collect();
        format!(
            "{}{} = {}",
            if binders.is_empty() { binders } else { format!("forall{binders}. ") },
            self.left,
            self.right
        )
    }
}

impl Builder<'_> {
    pub(super) fn declare(&mut self, number: usize) {
        if number == 0 {
            let roles = [0; 2].map(|_| ROLES[self.random.below(3)]).join(" ");
            let proxy = "data Of @k (a :: k) = Of\n";
            if !self.keep("roles of a kind", format!("{proxy}type role Of {roles}\n")) {
                self.text += proxy;
            }
        }
        match self.random.weighted(&[3, 3, 2, 2]) {
            0 => self.data(format!("D{number}")),
            1 => self.newtype(format!("N{number}")),
            2 => self.open_family(format!("F{number}")),
            _ => self.closed_family(format!("C{number}")),
        }
    }

    fn keep(&mut self, sort: &str, declaration: String) -> bool {
        let is_accepted = self.passes(sort, &declaration);
        self.text.extend(is_accepted.then_some(declaration + "\n"));
        is_accepted
    }

    /// The coarsest role that the checker allows, from a random one down.
    fn keep_with_role(&mut self, sort: &str, declaration: &str, declared: Declared) {
        let (name, coarsest) = (&declared.name, if declared.arity == 0 { 0 } else { self.random.weighted(&[1, 3, 3]) });
        let annotated = |role| {
            if declared.arity == 0 {
                format!("{declaration}\n")
            } else {
                format!("{declaration}\ntype role {name} {role}\n")
            }
        };
        if ROLES[..=coarsest].iter().rev().any(|role| self.keep(sort, annotated(role))) {
            self.declared.push(declared);
        }
    }

    fn data(&mut self, name: String) {
        let (field, refined) = (self.ty(&['a'], 2), self.random.percent(40).then(|| self.ty(&[], 1)));
        let second = refined.iter().map(|ty| format!(" | (a ~N {ty}) => Is{name}")).collect::<String>();
        let declaration = format!("data {name} a = Mk{name} {field}{second}");
        self.keep_with_role(
            "a data type's role",
            &declaration,
            Declared { name, arity: 1, sort: Sort::Data(field, refined) },
        );
    }

    fn newtype(&mut self, name: String) {
        let arity = self.random.below(2);
        let representation = self.ty(&PARAMETERS[..arity], 1);
        let declaration = format!("newtype {name}{} = Mk{name} {representation}", " a".repeat(arity));
        self.keep_with_role(
            "a newtype's role",
            &declaration,
            Declared { name, arity, sort: Sort::Newtype(representation) },
        );
    }

    /// Its right side may have a variable that its left lacks.
    fn equation(&mut self, family: &str, arity: usize, name: String) -> Equation {
        let patterns = (0..arity).map(|_| {
            let (vars, depth) = (self.random.between(1, 2), self.random.below(2));
            self.ty(&PARAMETERS[..vars], depth)
        });
        let left = Type::Con(family.into(), patterns.collect());
        let vars: Vec<_> =
            PARAMETERS.into_iter().filter(|&var| left.mentions(var) || self.random.percent(10)).collect();
        let depth = self.random.below(2);
        Equation { name, right: self.ty(&vars, depth), left }
    }

    fn open_family(&mut self, name: String) {
        let arity = self.random.between(1, 2);
        let header = format!("type family {name}{} :: Type\n", &" a b"[..2 * arity]);
        let role = format!("type role {name}{}\n", " representational".repeat(arity));
        if !(self.random.percent(20) && self.keep("a family's role", header.clone() + &role)) {
            self.text += &header;
        }
        let mut equations = Vec::new();
        for index in 0..4 {
            let equation = self.equation(&name, arity, format!("${name}.{index}"));
            let is_kept = self.keep("an axiom", format!("axiom {} where {{ {} }}\n", equation.name, equation.branch()));
            equations.extend(is_kept.then_some(equation));
        }
        self.declared.push(Declared { name, arity, sort: Sort::Family(equations) });
    }

    fn closed_family(&mut self, name: String) {
        let arity = self.random.between(1, 2);
        let count = self.random.between(2, 3);
        let equations: Vec<_> =
            (0..count).map(|index| self.equation(&name, arity, format!("${name}.0[{index}]"))).collect();
        let branches: Vec<_> = equations.iter().map(Equation::branch).collect();
        let header = format!("type family {name}{} :: Type where axiom ${name}.0", &" a b"[..2 * arity]);
        if self.keep("a closed family", format!("{header}\naxiom ${name}.0 where {{ {} }}\n", branches.join("; "))) {
            self.declared.push(Declared { name, arity, sort: Sort::Family(equations) });
        }
    }
}
