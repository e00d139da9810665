//! Coercions by the rules without their side conditions. They may mention the variable `a`.

use super::Builder;
use super::declare::{PARAMETERS, Sort};
use super::types::{ARROW, LIST, Substitution, Type};

/// A longer proof is not built on.
const LONGEST: usize = 700;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    N,
    R,
    P,
}

/// A coercion, and what it would prove.
#[derive(Clone)]
pub struct Claim {
    pub proof: String,
    pub role: Role,
    pub left: Type,
    pub right: Type,
}

impl Claim {
    fn new(proof: String, role: Role, left: Type, right: Type) -> Claim {
        Claim { proof: format!("({proof})"), role, left, right }
    }

    /// A binding that is well typed if the coercion proves just this.
    pub fn witness(&self, name: &str) -> String {
        let Claim { proof, role, left, right } = self;
        format!("{name} :: forall a. Int = \\ @a -> (\\(c :: {left} ~{role:?} {right}) -> 0) @~{proof}\n")
    }

    pub fn weakened(self) -> Claim {
        if self.role == Role::N {
            Claim::new(format!("sub {}", self.proof), Role::R, self.left, self.right)
        } else {
            self
        }
    }

    pub fn reversed(self) -> Claim {
        Claim::new(format!("sym {}", self.proof), self.role, self.right, self.left)
    }

    fn then(self, next: Claim) -> Claim {
        let [first, second] = if self.role == next.role { [self, next] } else { [self.weakened(), next.weakened()] };
        Claim::new(format!("{} ; {}", first.proof, second.proof), first.role, first.left, second.right)
    }

    fn reflexive(ty: Type) -> Claim {
        Claim::new(format!("refl {ty}"), Role::N, ty.clone(), ty)
    }
}

impl Builder<'_> {
    /// With the name of its last rule.
    pub(super) fn claim(&mut self) -> Option<(&'static str, Claim)> {
        type Rule = fn(&mut Builder) -> Option<Claim>;
        let rules: [(&str, usize, Rule); 9] = [
            ("an equation", 6, |this| this.equation_instance()),
            ("phantom", 1, |this| this.phantom()),
            ("congruence", 4, |this| this.congruence()),
            ("transitivity", 6, |this| this.transitivity()),
            ("unfolding", 3, |this| this.unfolded()),
            ("nth", 3, |this| this.nth()),
            ("left or right", 2, |this| this.part()),
            ("instantiate", 2, |this| this.instantiated()),
            ("kind", 3, |this| this.kind()),
        ];
        let (name, _, rule) = rules[self.random.weighted(&rules.map(|rule| rule.1))];
        let claim = rule(self).filter(|claim| claim.proof.len() < LONGEST)?;
        self.proved.iter().all(|old| old.proof != claim.proof).then_some((name, claim))
    }

    fn role(&mut self) -> Role {
        [Role::N, Role::R, Role::P][self.random.weighted(&[4, 4, 1])]
    }

    /// One that has been proved, either way round.
    fn proved_such(&mut self, test: impl Fn(&Claim) -> bool) -> Option<Claim> {
        let all = self.proved.iter().flat_map(|claim| [claim.clone(), claim.clone().reversed()]);
        self.random.pick(&all.filter(test).collect::<Vec<_>>())
    }

    /// The step from a newtype or a call of a family to what it stands for, by any equation that fits.
    pub(super) fn unfoldings(&self, ty: &Type) -> Vec<Claim> {
        let Type::Con(name, arguments) = ty else { return Vec::new() };
        match self.declared.iter().find(|it| it.name == *name).map(|it| &it.sort) {
            Some(Sort::Newtype(representation)) => {
                let at: Substitution = PARAMETERS.into_iter().zip(arguments.clone()).collect();
                let arguments: String = arguments.iter().map(|it| format!(" @{it}")).collect();
                vec![Claim::new(
                    format!("newtype {name}{arguments}"),
                    Role::R,
                    ty.clone(),
                    representation.substitute(&at),
                )]
            }
            Some(Sort::Family(equations)) => (equations.iter())
                .filter_map(|equation| {
                    let mut at = Substitution::new();
                    equation.left.matches(ty, &mut at).then_some(())?;
                    at.extend(PARAMETERS.map(|var| (var, Type::con("Int", []))));
                    Some(Claim {
                        proof: equation.proof(&at),
                        role: Role::N,
                        left: ty.clone(),
                        right: equation.right.substitute(&at),
                    })
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    fn equation_instance(&mut self) -> Option<Claim> {
        let declared = self.random.pick(&self.declared)?;
        let at: Substitution = PARAMETERS.into_iter().map(|var| (var, self.small_type())).collect();
        let Sort::Family(equations) = &declared.sort else {
            return self
                .unfoldings(&Type::Con(declared.name, at.into_iter().take(declared.arity).map(|it| it.1).collect()))
                .pop();
        };
        let equation = self.random.pick(equations)?;
        let [left, right] = [&equation.left, &equation.right].map(|side| side.substitute(&at));
        Some(Claim { proof: equation.proof(&at), role: Role::N, left, right })
    }

    fn small_type(&mut self) -> Type {
        let depth = usize::from(self.random.percent(30));
        self.ty(&['a'], depth)
    }

    fn phantom(&mut self) -> Option<Claim> {
        let (left, right) = (self.small_type(), self.small_type());
        Some(Claim::new(format!("phantom @{left} @{right}"), Role::P, left, right))
    }

    fn congruence(&mut self) -> Option<Claim> {
        let mut heads: Vec<_> =
            self.declared.iter().filter(|it| it.arity > 0).map(|it| (it.name.clone(), it.arity)).collect();
        heads.extend([(LIST.to_string(), 1), (ARROW.to_string(), 2)]);
        let ((name, arity), part) = (self.random.pick(&heads)?, self.proved_such(|_| true)?);
        let role = if part.role == Role::N { self.role() } else { Role::R };
        let mut parts = vec![if self.random.percent(30) { part.weakened() } else { part }];
        if arity == 2 {
            let other = Claim::reflexive(self.small_type());
            parts.insert(self.random.below(2), if name == ARROW && role == Role::R { other.weakened() } else { other });
        }
        let proof = match &parts[..] {
            [domain, result] if name == ARROW => format!("{} -> {}", domain.proof, result.proof),
            [only] if self.random.percent(25) => format!("({name}{{{role:?}}}) {}", only.proof),
            _ => {
                format!("{name}{{{role:?}}}{}", parts.iter().map(|part| format!(" {}", part.proof)).collect::<String>())
            }
        };
        let (left, right) = parts.into_iter().map(|part| (part.left, part.right)).unzip();
        Some(Claim::new(proof, role, Type::Con(name.clone(), left), Type::Con(name, right)))
    }

    fn transitivity(&mut self) -> Option<Claim> {
        let first = self.proved_such(|it| it.role != Role::P)?;
        let second = self.proved_such(|it| it.left == first.right && it.right != first.left)?;
        Some(first.then(second))
    }

    fn unfolded(&mut self) -> Option<Claim> {
        let claim = self.proved_such(|it| it.role != Role::P)?;
        let step = self.random.pick(&self.unfoldings(&claim.right))?;
        Some(claim.then(step))
    }

    fn nth(&mut self) -> Option<Claim> {
        let has_one_head =
            |it: &Claim| matches!((&it.left, &it.right), (Type::Con(f, xs), Type::Con(g, ys)) if f == g && xs != ys);
        let Claim { proof, role, left: Type::Con(_, left), right: Type::Con(_, right) } =
            self.proved_such(has_one_head)?
        else {
            return None;
        };
        let (index, role) = (self.random.below(left.len()), if role == Role::N { role } else { self.role() });
        Some(Claim::new(format!("nth {index} {proof}"), role, left[index].clone(), right[index].clone()))
    }

    fn part(&mut self) -> Option<Claim> {
        let is_applied = |ty: &Type| matches!(ty, Type::Con(_, arguments) if !arguments.is_empty());
        let whole = self.proved_such(|it| is_applied(&it.left) && is_applied(&it.right))?;
        let Claim { proof, role, left: Type::Con(f, mut left), right: Type::Con(g, mut right) } = whole else {
            return None;
        };
        let (last_left, last_right) = (left.pop()?, right.pop()?);
        if self.random.percent(60) {
            return Some(Claim::new(
                format!("right {proof}"),
                [Role::N, role][self.random.below(2)],
                last_left,
                last_right,
            ));
        }
        let argument = self.small_type();
        let proof = format!("(left {proof}) (refl {argument})");
        left.push(argument.clone());
        right.push(argument);
        Some(Claim::new(proof, role, Type::Con(f, left), Type::Con(g, right)))
    }

    fn instantiated(&mut self) -> Option<Claim> {
        let Claim { proof, role, left, right } =
            self.proved_such(|it| it.left.mentions('a') || it.right.mentions('a'))?;
        let at = [('a', self.small_type())];
        Some(Claim::new(format!("(forall a. {proof}) @{}", at[0].1), role, left.substitute(&at), right.substitute(&at)))
    }

    /// The two sides are made the kinds of something, and their equality is then taken from that.
    fn kind(&mut self) -> Option<Claim> {
        let Claim { proof, left, right, .. } = self.proved_such(|it| it.left != it.right)?;
        let (role, [first, second]) = (self.role(), [&left, &right].map(|kind| format!("(Any @{kind})")));
        let proxies = format!(
            "(Of{{{role:?}}} {proof} (phantom @{first} @{second}) :: Of @{left} {first} ~ Of @{right} {second})"
        );
        let proof = match self.random.below(5) {
            0 => format!("kind (phantom @{first} @{second} :: {first} ~ {second})"),
            1 => format!("kind (Any{{{role:?}}} {proof} :: {first} ~ {second})"),
            2 => format!("kind (refl {first} :: {first} ~ ({first} |> {proof}))"),
            3 => format!("nth 0 {proxies}"),
            _ => format!("kind (nth 1 {proxies} :: {first} ~ {second})"),
        };
        Some(Claim::new(proof, [Role::N, Role::R][self.random.weighted(&[4, 1])], left, right))
    }
}
