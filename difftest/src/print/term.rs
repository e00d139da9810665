//! Functions, patterns and expressions.

use super::*;

fn symbol(operator: Operator) -> &'static str {
    ["+", "-", "*", "`quot`", "^", "<", "&&", "`seq`"][operator as usize]
}

fn scalar(scalar: Scalar, number: i64) -> Doc {
    match scalar {
        Scalar::Integer => parenthesised(number < 0, text(number)),
        Scalar::Double => parenthesised(number < 0, text(format!("{number}.0"))),
        Scalar::Char => text(format!("'\\{number}'")),
        Scalar::UnboxedInt => text(format!("{number}#")),
        Scalar::UnboxedDouble => text(format!("{number}.0##")),
    }
}

impl Printer<'_> {
    pub(super) fn function(&self, Function { name, signature, is_strict, clauses, .. }: &Function) -> Vec<Doc> {
        let name = text(if name.starts_with(OWN) { OWN } else { name });
        let signature = signature.iter().map(|ty| spaced([name.clone(), text("::"), self.ty(ty, OPEN)]).nest(2));
        let start = text(if *is_strict { "!" } else { "" }).append(name.clone());
        signature.chain(clauses.iter().map(|clause| self.clause(Some(start.clone()), clause, " ="))).collect()
    }

    fn clause(&self, start: Option<Doc>, clause: &Clause, separator: &'static str) -> Doc {
        let patterns = clause.patterns.iter().map(|pattern| self.pattern(pattern, ATOM));
        let result = clause.result.iter().map(|ty| text(":: ").append(self.ty(ty, ATOM)));
        let left = spaced(start.into_iter().chain(patterns).chain(result));
        let guards = (!clause.guards.is_empty()).then(|| commas("| ", self.statements(&clause.guards), ""));
        words([words([left].into_iter().chain(guards)).append(separator), self.expression(&clause.body, OPEN)])
    }

    fn statements(&self, statements: &[Statement]) -> Vec<Doc> {
        let statement = |statement: &Statement| match statement {
            Statement::Bind(pattern, value) => {
                words([self.pattern(pattern, OPEN).append(" <-"), self.expression(value, OPERAND)])
            }
            Statement::Let(function) => braces(text("let"), self.function(function)),
            Statement::Plain(expression) => self.expression(expression, OPERAND),
        };
        statements.iter().map(statement).collect()
    }

    fn type_arguments(&self, head: Option<&Name>, written: &[Type], is_pattern: bool) -> Vec<Doc> {
        // A wildcard cannot stand for a polymorphic type.
        let is_wanted = !self.has("ImpredicativeTypes")
            && self.spelling.wildcards >= if is_pattern { Wildcards::Everywhere } else { Wildcards::InExpressions };
        let has_room = head.and_then(|name| self.variables.get(&**name)).is_some_and(|&count| written.len() < count);
        let extra = (is_wanted && has_room).then_some(&Type::Wildcard);
        written.iter().chain(extra).map(|ty| text("@").append(self.ty(ty, ATOM))).collect()
    }

    fn application(&self, head: Doc, name: Option<&Name>, types: Vec<Doc>, values: Vec<Doc>, level: Level) -> Doc {
        let name = name.map_or("", |name| name);
        let operator = name.strip_prefix('(').and_then(|name| name.strip_suffix(')'));
        match (name, operator, &types[..], &values[..]) {
            (_, _, [], []) => head,
            ("(,)", _, [], [_, _]) => tuple(values),
            ("(,)", _, [], [_]) => commas("(", values, ",)"),
            ("(#,#)", ..) => commas("(# ", values, " #)"),
            ("(#_|#)", ..) => commas("(# ", values, " | #)"),
            ("(#|_#)", ..) => commas("(# | ", values, " #)"),
            ("negate", _, [], [_]) => commas("(- ", values, ")"),
            ("enumFromTo", _, [], [first, last]) => {
                commas("[", [spaced([first.clone(), text(".."), last.clone()])], "]")
            }
            (_, Some(operator), [], [left]) => parenthesised(true, spaced([left.clone(), text(operator)])),
            (_, Some(operator), [], [left, right]) => {
                parenthesised(level > OPEN, words([left.clone(), spaced([text(operator), right.clone()])]))
            }
            _ => {
                parenthesised(level == ATOM, words([spaced([head].into_iter().chain(types))].into_iter().chain(values)))
            }
        }
    }

    fn prefixed(&self, prefix: &str, pattern: &Pattern) -> Doc {
        let is_prefixed = matches!(pattern.visible(), Pattern::Lazy(_) | Pattern::Bang(_) | Pattern::As(..));
        text(prefix).append(parenthesised(is_prefixed, self.pattern(pattern, ATOM)))
    }

    fn pattern(&self, pattern: &Pattern, level: Level) -> Doc {
        match pattern {
            Pattern::Var(name) => text(name),
            Pattern::Wildcard => text("_"),
            Pattern::Int(number) => parenthesised(*number < 0, text(number)),
            Pattern::Scalar(sort, number) => scalar(*sort, *number),
            Pattern::Opening(_, inner) => self.pattern(inner, level),
            Pattern::Lazy(inner) => self.prefixed("~", inner),
            Pattern::Bang(inner) => self.prefixed("!", inner),
            Pattern::As(name, inner) => self.prefixed(&format!("{name}@"), inner),
            Pattern::TypeBinder(variable) => text("@").append(self.variable(*variable)),
            Pattern::RequiredType(ty, has_keyword) => self.required_type(ty, *has_keyword),
            Pattern::List(elements) => commas("[", elements.iter().map(|element| self.pattern(element, OPEN)), "]"),
            Pattern::Signature(inner, ty) => {
                parenthesised(true, spaced([self.pattern(inner, OPEN), text("::"), self.ty(ty, OPEN)]))
            }
            Pattern::View(view, inner) => {
                parenthesised(true, words([self.expression(view, OPERAND).append(" ->"), self.pattern(inner, OPEN)]))
            }
            Pattern::Record(name, fields) => parenthesised(level > OPEN, self.record_pattern(name, fields)),
            Pattern::Constructor(name, types, fields) => {
                let fields = fields.iter().map(|field| self.pattern(field, ATOM)).collect();
                self.application(
                    self.name(name),
                    Some(name),
                    self.type_arguments(Some(name), types, true),
                    fields,
                    level,
                )
            }
        }
    }

    /// If no field is left out, `..` stands for the puns.
    fn record_pattern(&self, name: &str, fields: &[(usize, Pattern)]) -> Doc {
        let is_pun = |(at, field): &(usize, Pattern)| matches!(field, Pattern::Var(own) if *own == label(name, *at));
        let is_whole = self.constructors.get(name).is_some_and(|it| it.fields.len() == fields.len());
        let has_dots = is_whole && fields.iter().any(is_pun);
        let field = |field @ (at, pattern): &(usize, Pattern)| match is_pun(field) {
            true => (!has_dots).then(|| self.label(name, *at)),
            false => Some(spaced([self.label(name, *at), text("="), self.pattern(pattern, OPEN)])),
        };
        spaced([
            self.name(name),
            commas("{ ", fields.iter().filter_map(field).chain(has_dots.then(|| text(".."))), " }"),
        ])
    }

    fn assignments<'e>(&self, constructor: &str, fields: impl Iterator<Item = (usize, &'e Expression)>) -> Doc {
        let field = |(at, value)| spaced([self.label(constructor, at), text("="), self.expression(value, OPEN)]);
        commas("{ ", fields.map(field), " }")
    }

    pub(super) fn expression(&self, expression: &Expression, level: Level) -> Doc {
        let open = match expression {
            Expression::At(inner, _) | Expression::Generalised(_, inner) | Expression::Unlifted(inner) => {
                return self.expression(inner, level);
            }
            Expression::Var(name) => return self.name(name),
            Expression::Implicit(name) => return text(name),
            Expression::Int(number) => return text(number),
            Expression::Scalar(sort, number) => return scalar(*sort, *number),
            Expression::Undefined => return text("undefined"),
            Expression::Type(ty, has_keyword) => return self.required_type(ty, *has_keyword),
            Expression::Constructor(_) => return self.call(expression, &[], &[], level),
            Expression::Apply(head, types, arguments) => return self.call(head, types, arguments, level),
            Expression::Selector(constructor, position) => return self.label(constructor, *position),
            Expression::List(elements) => return commas("[", elements.iter().map(|it| self.expression(it, OPEN)), "]"),
            Expression::Dot(record, constructor, position) => {
                let is_name = matches!(record.visible(), Expression::Var(_) | Expression::Annotated(..));
                let record = parenthesised(!is_name, self.expression(record, OPEN));
                return record.append(format!(".{}", label(constructor, *position)));
            }
            Expression::Section(operator, right) => {
                return parenthesised(true, spaced([text(symbol(*operator)), self.expression(right, OPERAND)]));
            }
            Expression::Annotated(inner, ty) => {
                let parts = [self.expression(inner, OPERAND), text(":: ").append(self.ty(ty, OPEN))];
                return parenthesised(true, words(parts));
            }
            Expression::Comprehension(statements, element) => {
                let parts = [self.expression(element, OPERAND), commas("| ", self.statements(statements), "")];
                return if statements.is_empty() {
                    commas("[", [parts[0].clone()], "]")
                } else {
                    commas("[", [words(parts)], "]")
                };
            }
            Expression::Update(record, constructor, fields) => {
                let fields = self.assignments(constructor, fields.iter().map(|(at, value)| (*at, value)));
                spaced([self.expression(record, ATOM), fields])
            }
            Expression::Lambda(clause) => self.clause(Some(text("\\")), clause, " ->"),
            Expression::Cases(clauses) => {
                let alternatives = clauses.iter().map(|clause| self.clause(None, clause, " ->"));
                match clauses[0].patterns.len() {
                    0 => text("if {").append(words(alternatives)).append(" }"),
                    1 => braces(text("\\case"), alternatives),
                    _ => braces(text("\\cases"), alternatives),
                }
            }
            Expression::Let(function, body) => self.let_in(self.function(function), body),
            Expression::BindImplicit(name, parts) => {
                self.let_in(vec![words([text(format!("{name} =")), self.expression(&parts[0], OPEN)])], &parts[1])
            }
            _ if let Some((pattern, value, body)) = expression.pattern_binding() => {
                let binding = words([self.pattern(pattern, OPEN).append(" ="), self.expression(value, OPEN)]);
                self.let_in(vec![binding], body)
            }
            Expression::Case(scrutinee, clauses) => {
                let heading = spaced([text("case"), self.expression(scrutinee, OPERAND), text("of")]);
                braces(heading, clauses.iter().map(|clause| self.clause(None, clause, " ->")))
            }
            Expression::Do(_, statements, last) => {
                braces(text("do"), self.statements(statements).into_iter().chain([self.expression(last, OPEN)]))
            }
            Expression::If(parts) => {
                let keywords = ["if ", "then ", "else "].into_iter();
                words(
                    keywords.zip(&**parts).map(|(keyword, part)| text(keyword).append(self.expression(part, OPERAND))),
                )
            }
            Expression::Operator(operator, operands) => {
                let [left, right] = operands.each_ref().map(|operand| self.expression(operand, OPERAND));
                words([left, spaced([text(symbol(*operator)), right])])
            }
        };
        parenthesised(level > OPEN, open)
    }

    fn let_in(&self, definitions: Vec<Doc>, body: &Expression) -> Doc {
        braces(text("let"), definitions).append(" in").append(Doc::line()).append(self.expression(body, OPEN)).group()
    }

    fn call(&self, head: &Expression, types: &[Type], arguments: &[Expression], level: Level) -> Doc {
        let name =
            if let Expression::Var(name) | Expression::Constructor(name) = head.visible() { Some(name) } else { None };
        let head = name.map_or_else(|| self.expression(head, ATOM), |name| self.name(name));
        if let Some(record) = name.and_then(|name| self.constructors.get(&**name)).filter(|it| it.is_record)
            && record.fields.len() == arguments.len()
            && types.is_empty()
        {
            // A lazy field that is left out is undefined too.
            let is_given =
                |(at, value): &(usize, &Expression)| record.is_strict[*at] || !matches!(value, Expression::Undefined);
            let fields = self.assignments(&record.name, arguments.iter().enumerate().rev().filter(is_given));
            return parenthesised(level == ATOM, spaced([head, fields]));
        }
        let arguments = arguments.iter().map(|argument| self.expression(argument, ATOM)).collect();
        self.application(head, name, self.type_arguments(name, types, false), arguments, level)
    }
}
