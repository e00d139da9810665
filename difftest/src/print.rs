//! Programs as Haskell text.

use std::collections::HashMap;

use pretty::RcDoc;

use crate::syntax::*;

type Doc = RcDoc<'static>;

const WIDTH: usize = 100;

const HEADER: &str = "\
{-# LANGUAGE AllowAmbiguousTypes, GADTs, NoPolyKinds, PatternSynonyms, TypeAbstractions #-}
{-# LANGUAGE TypeFamilies, ViewPatterns #-}

import Control.Exception";

const REPORT: &str = "\
report :: Show a => a -> IO ()
report x = catch (putStrLn (whole text)) (\\(SomeException _) -> putStrLn \"undefined\")
  where { text = show x; whole [] = text; whole (_ : rest) = whole rest }";

/// Ways to write one program that must not change its meaning.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// Whether every type variable has a fresh name.
    pub is_renamed: bool,
    pub wildcards: Wildcards,
}

impl Spelling {
    pub const USUAL: Spelling = Spelling { is_renamed: false, wildcards: Wildcards::Nowhere };
}

/// Where a constructor, method or top-level function with a variable left gets `@_`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wildcards {
    Nowhere,
    InExpressions,
    Everywhere,
}

pub fn program(program: &Program, spelling: Spelling) -> String {
    let built_in = prelude();
    let mut constructors: Vec<&Constructor> = built_in.iter().flat_map(|data| &data.constructors).collect();
    let mut variables = HashMap::new();
    for declaration in &program.declarations {
        match declaration {
            Declaration::Data(data) => constructors.extend(&data.constructors),
            Declaration::Synonym(synonym) => constructors.push(&synonym.signature),
            Declaration::Class(class) => variables.extend(class.methods.iter().map(|method| (method.name.clone(), 1))),
            Declaration::Function(Function { name, signature, .. }) => {
                variables.extend(signature.iter().map(|ty| (name.clone(), ty.scheme().0.len())));
            }
            Declaration::Family(_) | Declaration::Instance(_) => {}
        }
    }
    variables.extend(constructors.iter().map(|constructor| (constructor.name.clone(), constructor.variables.len())));
    let records = constructors.iter().filter(|it| it.is_record).map(|it| (it.name.clone(), it.fields.len()));
    let printer = Printer { spelling, variables, records: records.collect() };
    let results = program.results.iter().map(|result| words([text("report"), printer.expression(result, ATOM)]));
    let main = lines([text("main :: IO ()"), indented(text("main = do"), results)]);
    let mut paragraphs = vec![HEADER.to_string()];
    let declarations = program.declarations.iter().map(|declaration| printer.declaration(declaration));
    paragraphs.extend(declarations.chain([main]).map(|doc| doc.pretty(WIDTH).to_string()));
    paragraphs.push(REPORT.to_string());
    paragraphs.join("\n\n") + "\n"
}

fn text(text: impl ToString) -> Doc {
    Doc::text(text.to_string())
}

/// On one line if they fit, and otherwise each on its own.
fn words(words: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(words, Doc::line()).nest(2).group()
}

fn spaced(words: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(words, " ")
}

fn lines(lines: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::intersperse(lines, Doc::hardline())
}

fn indented(heading: Doc, items: impl IntoIterator<Item = Doc>) -> Doc {
    heading.append(Doc::concat(items.into_iter().map(|item| Doc::hardline().append(item))).nest(2))
}

fn braces(heading: Doc, items: impl IntoIterator<Item = Doc>) -> Doc {
    let items = Doc::line().append(Doc::intersperse(items, text(";").append(Doc::line())));
    heading.append(" {").append(items.nest(2)).append(" }").group()
}

fn tuple(parts: impl IntoIterator<Item = Doc>) -> Doc {
    parenthesised(true, Doc::intersperse(parts, text(",").append(Doc::line())).nest(1).group())
}

/// `{ k1_0 = x, k1_1 = y }`, for fields of `K1`.
fn record(constructor: &str, separator: &str, fields: impl Iterator<Item = (usize, Doc)>) -> Doc {
    let label = |position| text(format!("{}_{position} {separator} ", constructor.to_lowercase()));
    let fields = fields.map(|(position, field)| label(position).append(field));
    text("{ ").append(Doc::intersperse(fields, text(",").append(Doc::line())).nest(2).group()).append(" }")
}

fn parenthesised(is_needed: bool, doc: Doc) -> Doc {
    if is_needed { text("(").append(doc).append(")") } else { doc }
}

/// How tightly a place binds.
type Level = u8;
const OPEN: Level = 0;
const OPERAND: Level = 1;
const ATOM: Level = 2;

struct Printer {
    spelling: Spelling,
    /// How many type arguments each top-level name takes.
    variables: HashMap<Name, usize>,
    /// How many fields each record has.
    records: HashMap<Name, usize>,
}

impl Printer {
    fn variable(&self, variable: TypeVar) -> Doc {
        match (self.spelling.is_renamed, variable.spelling) {
            (true, _) => text(format!("fresh{}", variable.id)),
            (_, letter @ 0..26) => text(char::from(b'a' + letter as u8)),
            (_, number) => text(format!("t{number}")),
        }
    }

    /// `forall variables. context =>`, as far as there is any.
    fn quantifier(&self, variables: &[TypeVar], context: &[Predicate]) -> Vec<Doc> {
        let binders = spaced(variables.iter().map(|&variable| self.variable(variable)));
        let predicates = context.iter().map(|predicate| match predicate {
            Predicate::Class(class, ty) => spaced([text(class), self.ty(ty, ATOM)]),
            Predicate::Equal(left, right) => spaced([self.ty(left, OPERAND), text("~"), self.ty(right, OPERAND)]),
        });
        let forall = (!variables.is_empty()).then(|| text("forall ").append(binders).append("."));
        forall.into_iter().chain((!context.is_empty()).then(|| tuple(predicates).append(" =>"))).collect()
    }

    fn ty(&self, ty: &Type, level: Level) -> Doc {
        match ty {
            Type::Var(variable) => self.variable(*variable),
            Type::Wildcard => text("_"),
            Type::Family(name, argument) => parenthesised(level == ATOM, spaced([text(name), self.ty(argument, ATOM)])),
            Type::Forall(variables, context, body) => {
                let parts = self.quantifier(variables, context).into_iter().chain([self.ty(body, OPEN)]);
                parenthesised(level > OPEN, spaced(parts))
            }
            Type::Con(name, arguments) => match (&**name, &arguments[..]) {
                (_, []) => text(name),
                ("[]", [element]) => text("[").append(self.ty(element, OPEN)).append("]"),
                ("(,)", [first, second]) => tuple([self.ty(first, OPEN), self.ty(second, OPEN)]),
                ("->", [domain, result]) => {
                    parenthesised(level > OPEN, spaced([self.ty(domain, OPERAND), text("->"), self.ty(result, OPEN)]))
                }
                _ => {
                    let arguments = arguments.iter().map(|argument| self.ty(argument, ATOM));
                    parenthesised(level == ATOM, spaced([text(name)].into_iter().chain(arguments)))
                }
            },
        }
    }

    fn declaration(&self, declaration: &Declaration) -> Doc {
        match declaration {
            Declaration::Data(data) => self.data(data),
            Declaration::Synonym(synonym) => self.synonym(synonym),
            Declaration::Family(family) => self.family(family),
            Declaration::Function(function) => lines(self.function(function, false)),
            Declaration::Class(Class { name, variable, superclass, methods }) => {
                let context = superclass.iter().map(|class| Predicate::Class(class.clone(), Type::Var(*variable)));
                self.methods("class", &context.collect::<Vec<_>>(), name, &Type::Var(*variable), methods)
            }
            Declaration::Instance(Instance { class, head, methods }) => {
                let context = head.arguments().iter().map(|argument| Predicate::Class(class.clone(), argument.clone()));
                self.methods("instance", &context.collect::<Vec<_>>(), class, head, methods)
            }
        }
    }

    fn methods(&self, keyword: &str, context: &[Predicate], class: &Name, head: &Type, methods: &[Function]) -> Doc {
        let mut heading = vec![text(keyword)];
        heading.extend(self.quantifier(&[], context));
        heading.extend([text(class), self.ty(head, ATOM), text("where")]);
        indented(spaced(heading), methods.iter().flat_map(|method| self.function(method, true)))
    }

    fn data(&self, data: &Data) -> Doc {
        let parameters = data.parameters.iter().map(|&parameter| self.variable(parameter));
        let head = spaced([text(&data.name)].into_iter().chain(parameters));
        let keyword = text(if data.style == Style::Newtype { "newtype " } else { "data " });
        let heading = keyword.append(if data.is_instance { "instance " } else { "" }).append(head.clone());
        let constructors = data.constructors.iter().enumerate().map(|(index, constructor)| {
            let Constructor { name, variables, context, result, .. } = constructor;
            if data.style == Style::Gadt {
                let mut parts = [vec![text(name), text("::")], self.quantifier(variables, context)].concat();
                parts.extend(self.fields(constructor, OPERAND).into_iter().map(|field| field.append(" ->")));
                return spaced(parts.into_iter().chain([self.ty(result, OPEN)])).nest(2);
            }
            let quantifier = self.quantifier(&variables[data.parameters.len()..], context);
            let sign = vec![text(if index == 0 { "=" } else { "|" })];
            spaced([sign, quantifier, vec![text(name)], self.fields(constructor, ATOM)].concat())
        });
        let definition = match data.style {
            Style::Gadt => indented(heading.append(" where"), constructors),
            Style::Plain | Style::Newtype => words([heading].into_iter().chain(constructors)),
        };
        lines(data.is_instance.then(|| text("data family ").append(head)).into_iter().chain([definition]))
    }

    fn fields(&self, Constructor { name, fields, is_strict, is_record, .. }: &Constructor, level: Level) -> Vec<Doc> {
        let fields = fields.iter().zip(is_strict).map(|(field, &is_strict)| match is_strict {
            true => text("!").append(self.ty(field, ATOM)),
            false => self.ty(field, level),
        });
        if *is_record { vec![record(name, "::", fields.enumerate())] } else { fields.collect() }
    }

    fn synonym(&self, Synonym { signature, target, order }: &Synonym) -> Doc {
        let (universals, existentials) = signature.variables.split_at(signature.result.arguments().len());
        let mut parts =
            [vec![text("pattern"), text(&signature.name), text("::")], self.quantifier(universals, &[])].concat();
        if !signature.is_ordinary() {
            parts.push(text("() =>"));
            parts.extend(self.quantifier(existentials, &signature.context));
        }
        parts.push(self.ty(&Type::function(&signature.fields, signature.result.clone()), OPEN));
        let left: String = order.iter().map(|field| format!(" x{field}")).collect();
        let right: String = (0..order.len()).map(|field| format!(" x{field}")).collect();
        lines([spaced(parts).nest(2), text(format!("pattern {}{left} = {target}{right}", signature.name))])
    }

    fn family(&self, Family { name, is_closed, equations }: &Family) -> Doc {
        let equation =
            |(left, right): &_| spaced([text(name), self.ty(left, ATOM), text("="), self.ty(right, OPEN)]).nest(2);
        let (heading, equations) = (text(format!("type family {name} a")), equations.iter().map(equation));
        match is_closed {
            true => indented(heading.append(" where"), equations),
            false => {
                lines([heading].into_iter().chain(equations.map(|equation| text("type instance ").append(equation))))
            }
        }
    }

    /// A method is strict in its first argument.
    fn function(&self, Function { name, signature, clauses }: &Function, is_method: bool) -> Vec<Doc> {
        let signature = signature.iter().map(|ty| spaced([text(name), text("::"), self.ty(ty, OPEN)]).nest(2));
        let clauses = clauses.iter().map(|clause| {
            let patterns = clause.patterns.iter().enumerate().map(|(index, pattern)| match is_method && index == 0 {
                true => self.prefixed("!", pattern),
                false => self.pattern(pattern, ATOM),
            });
            self.clause(spaced([text(name)].into_iter().chain(patterns)), clause, " =")
        });
        signature.chain(clauses).collect()
    }

    fn clause(&self, left: Doc, Clause { guard, body, .. }: &Clause, separator: &'static str) -> Doc {
        let guard = guard.iter().map(|guard| text("| ").append(self.expression(guard, OPERAND)));
        words([words([left].into_iter().chain(guard)).append(separator), self.expression(body, OPEN)])
    }

    fn type_arguments(&self, head: Option<&Name>, written: &[Type], is_pattern: bool) -> Vec<Doc> {
        let is_wanted =
            self.spelling.wildcards >= if is_pattern { Wildcards::Everywhere } else { Wildcards::InExpressions };
        let has_room = head.and_then(|name| self.variables.get(name)).is_some_and(|&count| written.len() < count);
        let extra = (is_wanted && has_room).then_some(&Type::Wildcard);
        written.iter().chain(extra).map(|ty| text("@").append(self.ty(ty, ATOM))).collect()
    }

    fn application(
        &self,
        head: Doc,
        constructor: Option<&Name>,
        types: Vec<Doc>,
        values: Vec<Doc>,
        level: Level,
    ) -> Doc {
        match (constructor.map(|name| &**name), &types[..], &values[..]) {
            (_, [], []) => head,
            (Some("(,)"), [], [_, _]) => tuple(values),
            (Some("(:)"), [], [first, rest]) => {
                parenthesised(level > OPEN, words([first.clone(), text(": ").append(rest.clone())]))
            }
            _ => {
                parenthesised(level == ATOM, words([spaced([head].into_iter().chain(types))].into_iter().chain(values)))
            }
        }
    }

    fn prefixed(&self, prefix: &str, pattern: &Pattern) -> Doc {
        let is_prefixed = matches!(pattern, Pattern::Lazy(_) | Pattern::Bang(_) | Pattern::As(..));
        text(prefix).append(parenthesised(is_prefixed, self.pattern(pattern, ATOM)))
    }

    fn pattern(&self, pattern: &Pattern, level: Level) -> Doc {
        match pattern {
            Pattern::Var(name) => text(name),
            Pattern::Wildcard => text("_"),
            Pattern::Int(number) => text(number),
            Pattern::Lazy(inner) => self.prefixed("~", inner),
            Pattern::Bang(inner) => self.prefixed("!", inner),
            Pattern::As(name, inner) => self.prefixed(&format!("{name}@"), inner),
            Pattern::TypeBinder(variable) => text("@").append(self.variable(*variable)),
            Pattern::Signature(inner, ty) => {
                parenthesised(true, spaced([self.pattern(inner, OPEN), text("::"), self.ty(ty, OPEN)]))
            }
            Pattern::View(view, inner) => {
                parenthesised(true, words([self.expression(view, OPERAND).append(" ->"), self.pattern(inner, OPEN)]))
            }
            Pattern::Record(name, fields) => {
                let fields = fields.iter().map(|(position, field)| (*position, self.pattern(field, OPEN)));
                parenthesised(level > OPEN, spaced([text(name), record(name, "=", fields)]))
            }
            Pattern::Constructor(name, types, fields) => {
                let fields = fields.iter().map(|field| self.pattern(field, ATOM)).collect();
                self.application(text(name), Some(name), self.type_arguments(Some(name), types, true), fields, level)
            }
        }
    }

    fn expression(&self, expression: &Expression, level: Level) -> Doc {
        let open = match expression {
            Expression::Var(name) => return text(name),
            Expression::Int(number) => return text(number),
            Expression::Undefined => return text("undefined"),
            Expression::Constructor(_) => return self.call(expression, &[], &[], level),
            Expression::Apply(head, types, arguments) => return self.call(head, types, arguments, level),
            Expression::Annotated(inner, ty) => {
                let parts = [self.expression(inner, OPERAND), text(":: ").append(self.ty(ty, OPEN))];
                return parenthesised(true, words(parts));
            }
            Expression::Lambda(clause) => {
                let patterns = clause.patterns.iter().map(|pattern| self.pattern(pattern, ATOM));
                self.clause(text("\\ ").append(spaced(patterns)), clause, " ->")
            }
            Expression::Let(function, body) => self.let_in(self.function(function, false), body),
            _ if let Some((pattern, value, body)) = expression.pattern_binding() => {
                let binding = words([self.pattern(pattern, OPEN).append(" ="), self.expression(value, OPEN)]);
                self.let_in(vec![binding], body)
            }
            Expression::Case(scrutinee, clauses) => {
                let heading = spaced([text("case"), self.expression(scrutinee, OPERAND), text("of")]);
                braces(heading, clauses.iter().map(|it| self.clause(self.pattern(&it.patterns[0], OPEN), it, " ->")))
            }
            Expression::If(parts) => {
                let keywords = ["if ", "then ", "else "].into_iter();
                words(
                    keywords.zip(&**parts).map(|(keyword, part)| text(keyword).append(self.expression(part, OPERAND))),
                )
            }
            Expression::Operator(operator, operands) => {
                let symbol = ["+ ", "- ", "* ", "< ", "&& ", "`seq` "][*operator as usize];
                words([
                    self.expression(&operands[0], OPERAND),
                    text(symbol).append(self.expression(&operands[1], OPERAND)),
                ])
            }
        };
        parenthesised(level > OPEN, open)
    }

    fn let_in(&self, definitions: Vec<Doc>, body: &Expression) -> Doc {
        braces(text("let"), definitions).append(" in").append(Doc::line()).append(self.expression(body, OPEN)).group()
    }

    fn call(&self, head: &Expression, types: &[Type], arguments: &[Expression], level: Level) -> Doc {
        let constructor = if let Expression::Constructor(name) = head { Some(name) } else { None };
        let name = if let Expression::Var(name) = head { Some(name) } else { constructor };
        let head = name.map_or_else(|| self.expression(head, ATOM), text);
        let arguments: Vec<_> = arguments.iter().map(|argument| self.expression(argument, ATOM)).collect();
        if let Some(name) = constructor.filter(|&name| self.records.get(name) == Some(&arguments.len()))
            && types.is_empty()
        {
            return parenthesised(
                level == ATOM,
                spaced([head, record(name, "=", arguments.into_iter().enumerate().rev())]),
            );
        }
        self.application(head, constructor, self.type_arguments(name, types, false), arguments, level)
    }
}
