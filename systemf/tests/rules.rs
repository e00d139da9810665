//! Every rule of the checker, with programs that it must refuse.
//!
//! A case in `rules/*.cases` is `== rule: title` and some Core, which follows `rules/prelude.fc`.
//! Each `«good¦bad»` makes it two programs: the checker must accept the one, and refuse the other by
//! that rule. Faults that the text form cannot express are made by changing a parsed module.

use skolem_systemf::check::{Checked, Rule, Violation};
use skolem_systemf::syntax::*;
use skolem_systemf::text::{Library, parse};

const PRELUDE: &str = include_str!("rules/prelude.fc");
/// What the line `literals` in a case stands for.
const LITERALS: &str = include_str!("rules/literals.fc");
const FILES: [&str; 6] = [
    include_str!("rules/types.cases"),
    include_str!("rules/terms.cases"),
    include_str!("rules/coercions.cases"),
    include_str!("rules/declarations.cases"),
    include_str!("rules/kinds.cases"),
    include_str!("rules/literals.cases"),
];

/// Each case's rule, title and text.
fn cases() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    FILES.iter().flat_map(|file| file.split("== ").skip(1)).map(|case| {
        let (heading, text) = case.split_once('\n').unwrap();
        let (rule, title) = heading.split_once(": ").unwrap();
        (rule, title, text)
    })
}

fn variant(text: &str, choice: usize) -> String {
    let parts = text.split(['«', '»']).enumerate();
    parts.map(|(index, part)| if index % 2 == 0 { part } else { part.split('¦').nth(choice).unwrap() }).collect()
}

type Damage = fn(&mut Module, &mut Store);

/// The violations in the first module that has any.
fn check(text: &str, damage: Damage) -> Result<Vec<Violation>, String> {
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    let source = format!("{PRELUDE}\n{}", text.replace("literals\n", LITERALS));
    for mut module in parse(&source, &mut store, Library::unrestricted(&checked)).map_err(|error| error.message)? {
        damage(&mut module, &mut store);
        if let Err(violations) = checked.add(&mut store, module) {
            return Ok(violations);
        }
    }
    Ok(Vec::new())
}

fn rules_broken(text: &str, damage: Damage) -> Result<Vec<&'static str>, String> {
    Ok(check(text, damage)?.iter().map(|violation| violation.rule.name()).collect())
}

#[test]
fn each_case_is_refused_by_its_rule_and_its_twin_is_accepted() {
    let mut failures = Vec::new();
    for (rule, title, text) in cases() {
        for (choice, expected) in [vec![], vec![rule]].into_iter().enumerate() {
            let found = rules_broken(&variant(text, choice), |_, _| {});
            if found.as_ref() != Ok(&expected) {
                failures.push(format!("{title}: expected {expected:?}, found {found:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn body(module: &mut Module) -> &mut Body {
    &mut module.bindings.last_mut().unwrap().body
}

fn term(module: &mut Module, wanted: fn(&TermNode) -> bool) -> &mut TermNode {
    body(module).terms.values_mut().rfind(|node| wanted(node)).unwrap()
}

fn literal(module: &mut Module) -> &mut TermNode {
    term(module, |node| matches!(node, TermNode::Literal(_)))
}

const SIBLINGS: &str = "f :: Int = case \\ @a (c :: a ~N a) (x :: Int) -> x |> sub (refl Int) of _ -> 1";
const SHARED: &str = "f :: Int = case \\(c :: Int ~N Int) -> 1 |> sub c of _ -> 2 |> sub (refl Int)";
const CAST: &str = "f :: Int = case \\(c :: Type ~N Type) (x :: (Int |> c)) -> 1 of _ -> let y :: Int = 1 in 1";
const DICTIONARY: &str = "d :: Size Int = dictionary Size Int where size (x :: Int) = x";

const DAMAGED: &[(Rule, &str, Damage)] = &[
    (Rule::Arena, "f :: Int = 1", |module, _| body(module).root = Term(9)),
    (Rule::Arena, "f :: Int = 1", |module, _| *literal(module) = TermNode::Var(Var(9))),
    (Rule::Arena, "f :: Int = intAdd# 1 2", |module, _| {
        let root = body(module).root;
        body(module).terms[root] = TermNode::Apply(root, root);
    }),
    (Rule::Arena, "f :: Int = 1 |> sub (refl Int)", |module, _| {
        body(module).coercions[Coercion(0)] = CoercionNode::Sym(Coercion(0));
    }),
    (Rule::Arena, "f :: forall a b. Int = \\ @a @b -> 1", |module, _| {
        for node in body(module).terms.values_mut() {
            if let TermNode::TypeLambda(var, _) = node {
                *var = TypeVar(0);
            }
        }
    }),
    (Rule::Variable, SIBLINGS, |module, _| *literal(module) = TermNode::Var(Var(0))),
    (Rule::TypeVariable, SIBLINGS, |module, store| {
        let TermNode::Case { result, .. } = term(module, |node| matches!(node, TermNode::Case { .. })) else {
            panic!()
        };
        *result = store.types.var(TypeVar(0));
    }),
    (Rule::TypeVariable, "f :: Int = 1", |module, store| {
        module.bindings.last_mut().unwrap().ty = store.types.intern(TypeNode::Bound(0));
    }),
    // What was derived for `[a]` inside the scope of `a` must not be remembered outside it.
    (Rule::TypeVariable, "f :: Int = case \\ @a (x :: [a]) -> 1 of _ -> let y :: Int = 1 in 1", |module, _| {
        body(module).vars[Var(1)].ty = body(module).vars[Var(0)].ty;
    }),
    // Likewise for a coercion that is shared between two casts.
    (Rule::CoercionVariable, SHARED, |module, _| {
        let mut casts = body(module).terms.values_mut().filter_map(|node| match node {
            TermNode::Cast(_, coercion) => Some(coercion),
            _ => None,
        });
        let inside = *casts.next().unwrap();
        *casts.next().unwrap() = inside;
    }),
    // Likewise for a type with a cast.
    (Rule::CoercionVariable, CAST, |module, _| body(module).vars[Var(1)].ty = body(module).vars[Var(0)].ty),
    (Rule::Arena, "f :: Int = 1", |module, store| {
        let binding = module.bindings.last_mut().unwrap();
        binding.ty = store.types.intern(TypeNode::Cast(binding.ty, Type::TYPE));
    }),
    (Rule::Binder, SHARED, |module, _| body(module).coercion_vars[CoercionVar(0)].ty = Type::TYPE),
    (Rule::Global, "f :: Int = 1", |module, _| *literal(module) = TermNode::Global(Name::TRUE)),
    (Rule::Method, "f :: Int = 1", |module, _| *literal(module) = TermNode::Method(Name::TRUE)),
    (Rule::Literal, "f :: Char = 'x'", |module, _| *literal(module) = TermNode::Literal(Literal::Char(0x11_0000))),
    (Rule::Dictionary, DICTIONARY, |module, store| {
        let node = term(module, |node| matches!(node, TermNode::Dictionary { .. }));
        *node = TermNode::Dictionary { ty: store.types.con(Name::BOOL), fields: Box::default() };
    }),
    (Rule::Dictionary, DICTIONARY, |module, _| {
        let node = term(module, |node| matches!(node, TermNode::Dictionary { .. }));
        let TermNode::Dictionary { fields, .. } = node else { panic!() };
        fields[0].0 = Name::FALSE;
    }),
    (Rule::Unique, "f :: Int = 1", |module, _| module.bindings.push(module.bindings[0].clone())),
    (Rule::Definition, "data T", |module, _| module.types.last_mut().unwrap().definition = Definition::Primitive),
    (Rule::Header, "data T a", |module, _| module.types.last_mut().unwrap().roles.clear()),
    (Rule::Header, "data T a", |module, store| {
        module.types.last_mut().unwrap().parameters[0].kind = store.types.con(Name::BOOL);
    }),
];

#[test]
fn faults_that_text_cannot_express_are_refused() {
    for &(rule, text, damage) in DAMAGED {
        assert_eq!(rules_broken(text, |_, _| {}), Ok(vec![]), "{text}");
        assert_eq!(rules_broken(text, damage), Ok(vec![rule.name()]), "{text}");
    }
}

#[test]
fn no_rule_lacks_a_program_that_it_refuses() {
    for rule in Rule::ALL {
        let is_tested = cases().any(|(name, ..)| name == rule.name()) || DAMAGED.iter().any(|case| case.0 == *rule);
        assert!(is_tested, "no test for the rule {}", rule.name());
    }
}

#[test]
fn each_faulty_binding_is_reported_at_the_term_at_fault() {
    let text = "f :: Int = intAdd# 'x' 1\ng :: Int = 1\nh :: Int = let y :: Int = True in y";
    let source = format!("{PRELUDE}\n{text}");
    let place = |violation: &Violation| &source[violation.span.start as usize..violation.span.end as usize];
    assert_eq!(check(text, |_, _| {}).unwrap().iter().map(place).collect::<Vec<_>>(), ["'x'", "True"]);
}

fn accepted(text: &str) -> (Store, Checked) {
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    for module in parse(&format!("{PRELUDE}\n{text}"), &mut store, Library::unrestricted(&checked)).unwrap() {
        checked.add(&mut store, module).unwrap();
    }
    (store, checked)
}

#[test]
fn a_binding_rests_on_the_unsafe_axiom_through_names_defaults_and_casts() {
    let (store, checked) = accepted(
        "direct :: Int = 'x' |> sub (unsafe @Char @Int)\n\
         inType :: Int = let x :: (Int |> unsafe @Type @Type) = 1 in x\n\
         inSameType :: Int = let x :: (Int |> unsafe @Type @Type) = 1 in x\n\
         class C a where method :: Int default usual\n\
         usual :: forall a. C a -> Int = \\ @a (d :: C a) -> direct\n\
         own :: C Int = dictionary C Int where method = 1\n\
         module Other where\nimport Main\n\
         defaulted :: C Int = dictionary C Int where {}\n\
         far :: Int = method @Int defaulted\n\
         safe :: Int = method @Int own",
    );
    let text = |name| store.names.text(store.names.qualified(name).text);
    let mut found: Vec<_> = checked.unsafe_bindings().into_iter().map(text).collect();
    found.sort_unstable();
    assert_eq!(found, ["defaulted", "direct", "far", "inSameType", "inType", "usual"]);
}

#[test]
fn what_the_checker_keeps_has_no_casts() {
    let (store, checked) = accepted(
        "data T = T (Int |> refl Type)\n\
         type family G\naxiom $G.0 where G = (Int |> refl Type)\n\
         f :: (Int |> refl Type) -> Int = \\(x :: (Int |> refl Type)) -> x\n\
         g :: Int -> Int = \\(x :: (Int |> refl Type)) -> x",
    );
    let mut count = 0;
    skolem_systemf::walk::mentions(&checked.modules()[1], |mention| {
        if let skolem_systemf::walk::Mention::Type(ty) = mention {
            assert!(!store.types.has_cast(ty));
            count += 1;
        }
    });
    assert!(count > 8);
}

#[test]
fn a_refused_module_adds_nothing() {
    let mut store = Store::default();
    let mut checked = Checked::new(&mut store);
    let source = "core format 1\nmodule Main where\ngood :: Int = 1\nbad :: Int = True";
    let module = parse(source, &mut store, Library::unrestricted(&checked)).unwrap().remove(0);
    let good = module.bindings[0].name;
    assert!(checked.add(&mut store, module).is_err());
    assert!(!checked.contains(good));
}

/// Without sharing, the types and coercions here have 2⁸⁰ nodes.
#[test]
fn shared_types_and_coercions_are_checked_once() {
    let types: String = (1..=80).map(|n| format!("@t{n} = (t{0}, t{0}); ", n - 1)).collect();
    let coercions: String = (1..=80).map(|n| format!("let c{n} = (,) c{0} c{0} in ", n - 1)).collect();
    let text = format!(
        "f :: forall t0. (t0 ~N Int) -> Int = \\ @t0 (c0 :: t0 ~N Int) -> let {{ {types} x :: [t80] = [] @t80 }} in \
         case x |> sub (List ({coercions} c80)) of _ -> 1"
    );
    assert_eq!(rules_broken(&text, |_, _| {}), Ok(vec![]));
    let doublings = "let c = c ; c in ".repeat(80);
    let text = format!("f :: forall a. (a |> (let c = refl Type in {doublings}c)) = f");
    assert_eq!(rules_broken(&text, |_, _| {}), Ok(vec![]));
}

#[test]
fn deep_terms_types_and_coercions_do_not_overflow_the_stack() {
    const DEPTH: usize = 100_000;
    let deepen: Damage = |module, store| {
        let int = store.types.con(Name::INT);
        let deep = (0..DEPTH).fold(int, |ty, _| store.types.apply_con(Name::LIST, &[ty]));
        let body = body(module);
        let refl = body.coercions.push(CoercionNode::Refl(deep));
        let nominal = (0..DEPTH).fold(refl, |inner, _| body.coercions.push(CoercionNode::Nth(0, inner)));
        let coercion = body.coercions.push(CoercionNode::Sub(nominal));
        for _ in 0..DEPTH {
            body.root = body.add_term(TermNode::Cast(body.root, coercion), Span::default());
        }
    };
    assert_eq!(rules_broken("f :: Int = 1", deepen), Ok(vec![]));
}
