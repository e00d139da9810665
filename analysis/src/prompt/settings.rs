//! `:set`, `:unset`, `:show` and `:dialect`.

use skolem_driver::{Options, PROMPT_SETTINGS};
use skolem_frontend::extension::{Extension, Extensions, Setting};
use skolem_frontend::rules::Dialect;
use skolem_frontend::warning::Flag;

use super::{Done, Input, Prompt, World, answer, refuse};
use crate::table;

pub(super) struct Settings {
    /// What `:seti` has said. It holds for lines, and not for files.
    extensions: Vec<Setting>,
    flags: Vec<Flag>,
    /// The flags that have been set, as they were written.
    written: Vec<String>,
    pub sign: String,
    pub continuation_sign: String,
    pub arguments: Vec<String>,
    pub shows_types: bool,
    pub shows_time: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let (sign, continuation_sign) = ("skolem> ".to_string(), "skolem| ".to_string());
        let (extensions, flags, written, arguments, shows_types, shows_time) = Default::default();
        Settings { extensions, flags, written, sign, continuation_sign, arguments, shows_types, shows_time }
    }
}

/// The words of `a "b c"` or of `["a", "b c"]`.
pub(super) fn words(text: &str) -> Result<Vec<String>, String> {
    let list = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_separator = |character: char| character.is_whitespace() || (list.is_some() && character == ',');
    let (mut characters, mut words) = (list.unwrap_or(text).chars(), Vec::new());
    while let Some(first) = characters.find(|&it| !is_separator(it)) {
        if first != '"' {
            words.push([first].into_iter().chain(characters.by_ref().take_while(|&it| !is_separator(it))).collect());
            continue;
        }
        let mut word = String::new();
        loop {
            match characters.next().ok_or("a string has no closing `\"`")? {
                '"' => break,
                '\\' => word.extend(characters.next().map(|it| match it {
                    'n' => '\n',
                    't' => '\t',
                    _ => it,
                })),
                other => word.push(other),
            }
        }
        words.push(word);
    }
    Ok(words)
}

/// The flag that undoes one.
fn opposite(flag: &str) -> Option<String> {
    let flipped = |prefix: &str, no: &str| {
        let name = flag.strip_prefix(prefix)?;
        let positive = name.strip_prefix(no).filter(|it| prefix != "-X" || Setting::named(it).is_some());
        Some(positive.map_or_else(|| format!("{prefix}{no}{name}"), |name| format!("{prefix}{name}")))
    };
    match flag {
        "-Werror" => Some("-Wwarn".to_string()),
        "-w" => Some("-Wdefault".to_string()),
        _ => flipped("-X", "No").or_else(|| flipped("-W", "no-")).or_else(|| flipped("-f", "no-")),
    }
}

impl Prompt {
    /// Those of a line.
    pub(super) fn line_options(&self) -> Options {
        let given = &self.setup.options;
        let settings = [&PROMPT_SETTINGS[..], &given.settings, &self.settings.extensions].concat();
        // A plan that is tried must fail if it does not fit.
        let flags =
            given.flags.iter().chain(&self.settings.flags).cloned().chain(Flag::parse("-fno-defer-type-errors"));
        Options { settings, flags: flags.collect(), ..given.clone() }
    }

    pub(super) fn set(&mut self, input: Input, is_for_files: bool, world: &mut dyn World) -> Done {
        let (first, rest) = input.split_word();
        let text = || match rest.rest() {
            quoted if quoted.starts_with('"') => words(quoted).map(|words| words.concat()),
            plain => Ok(plain.to_string()),
        };
        let set = match first {
            "" => return answer(&self.settings.written.iter().flat_map(|it| [it, "\n"]).collect::<String>(), world),
            "prompt" => text().map(|sign| self.settings.sign = sign),
            "prompt-cont" => text().map(|sign| self.settings.continuation_sign = sign),
            "args" => words(rest.rest()).map(|arguments| self.settings.arguments = arguments),
            _ => input.rest().split_whitespace().try_for_each(|flag| self.set_flag(flag, is_for_files)),
        };
        self.take_effect(set, world)
    }

    pub(super) fn unset(&mut self, input: Input, world: &mut dyn World) -> Done {
        let unset = input.rest().split_whitespace().try_for_each(|flag| self.unset_flag(flag));
        self.take_effect(unset, world)
    }

    fn unset_flag(&mut self, flag: &str) -> Result<(), String> {
        match flag {
            "+t" => self.settings.shows_types = false,
            "+s" => self.settings.shows_time = false,
            "args" => self.settings.arguments.clear(),
            "prompt" => self.settings.sign = Settings::default().sign,
            "prompt-cont" => self.settings.continuation_sign = Settings::default().continuation_sign,
            _ => {
                flag.strip_prefix("-X").map(Setting::parse).transpose()?;
                let unset = opposite(flag).and_then(|opposite| self.set_flag(&opposite, true).ok());
                unset.ok_or_else(|| format!("`{flag}` is nothing that can be unset"))?;
            }
        }
        Ok(())
    }

    fn take_effect(&mut self, change: Result<(), String>, world: &mut dyn World) -> Done {
        world.set_arguments(&self.settings.arguments);
        self.rebuild_scope(world);
        change.or_else(|message| refuse(&message, world))
    }

    fn set_flag(&mut self, flag: &str, is_for_files: bool) -> Result<(), String> {
        match (flag, flag.strip_prefix("-X")) {
            ("+t" | "+s", _) => {
                *(if flag == "+t" { &mut self.settings.shows_types } else { &mut self.settings.shows_time }) = true;
                return Ok(());
            }
            (_, Some(name)) => {
                let setting = Setting::parse(name)?;
                // One that no line can have would leave no way to go on.
                let options = Options { settings: vec![setting], ..self.line_options() };
                let source = skolem_frontend::source::Source::decode(super::INPUT_NAME, b"()".into());
                self.session.parse_line(source, skolem_frontend::parse::Grammar::Expression, &options);
                if let Some(error) = self.session.diagnostics.drain(..).find(|it| it.is_error()) {
                    return Err(error.message);
                }
                self.settings.extensions.push(setting);
                self.setup.options.settings.extend(is_for_files.then_some(setting));
            }
            _ => {
                let hint = Flag::nearest(flag).map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
                let parsed = Flag::parse(flag).filter(|parsed| !matches!(parsed, Flag::Unknown(_)));
                let parsed = parsed.ok_or_else(|| format!("skolem has no setting `{flag}`{hint}"))?;
                self.setup.options.flags.extend(is_for_files.then(|| parsed.clone()));
                self.settings.flags.push(parsed);
            }
        }
        self.settings.written.retain(|earlier| earlier != flag && opposite(earlier).is_none_or(|it| it != flag));
        self.settings.written.push(flag.to_string());
        Ok(())
    }

    pub(super) fn show(&mut self, input: Input, world: &mut dyn World) -> Done {
        let lines: Vec<String> = match input.rest() {
            "bindings" => {
                let mut entities = Vec::from_iter(self.context.definitions.entities());
                entities.sort();
                return self.list(&entities, world);
            }
            "imports" => {
                let written = self
                    .context
                    .imports
                    .iter()
                    .map(|it| it.text.clone().unwrap_or_else(|| format!(":module +*{}", it.module)));
                let is_implicit = !self.context.has_own_prelude() && self.extensions().has(Extension::ImplicitPrelude);
                written.chain(is_implicit.then(|| "import Prelude -- implicit".to_string())).collect()
            }
            "modules" => {
                let file = |module| self.session.sources.get(self.session.interface_of(module)?.file()?);
                let row = |module: &'_ skolem_driver::ModuleId| vec![module.name.clone()];
                let rows = self
                    .session
                    .user_modules()
                    .filter_map(|it| Some([row(it), vec![file(it)?.name().to_string()]].concat()));
                return answer(&table::align(rows.collect()), world);
            }
            "language" | "languages" => {
                let (here, usual) = (self.extensions(), Extensions::default());
                let differing = Extension::ALL.iter().filter(|&&it| here.has(it) != usual.has(it));
                let flags = differing.map(|&it| format!("  -X{}{}", if here.has(it) { "" } else { "No" }, it.name()));
                ["GHC2021, with:".to_string()].into_iter().chain(flags).collect()
            }
            "args" => vec![format!("{:?}", self.settings.arguments)],
            _ => return refuse("`:show` takes `bindings`, `imports`, `modules`, `language` or `args`", world),
        };
        answer(&lines.iter().flat_map(|line| [line, "\n"]).collect::<String>(), world)
    }

    /// `:dialect`, `:dialect ghc8.6`, or `:dialect ghc8.6 stands-for=rigid`
    pub(super) fn dialect(&mut self, input: Input, world: &mut dyn World) -> Done {
        let mut rules = self.setup.options.rules;
        if input.rest().is_empty() {
            let mark = |dialect: &Dialect| if dialect.rules == rules { "*" } else { " " };
            let rows = Dialect::all().map(|it| vec![format!("{} {}", mark(it), it.name), it.summary.to_string()]);
            return answer(&table::align(rows.collect()), world);
        }
        let mut overrides = Vec::new();
        for word in input.rest().split_whitespace() {
            match (word.split_once('='), Dialect::find(word)) {
                (Some((switch, value)), _) => overrides.push((switch.to_string(), value.to_string())),
                (None, Some(dialect)) => rules = dialect.rules,
                (None, None) => {
                    let names = Vec::from_iter(Dialect::all().map(|dialect| dialect.name)).join(", ");
                    return refuse(&format!("there is no dialect `{word}`; the dialects are {names}"), world);
                }
            }
        }
        self.setup.options.rules = rules.with(&overrides).or_else(|message| refuse(&message, world))?;
        if self.target.is_some() {
            world.remark("These rules hold for what you enter, and for the file after `:reload`.");
        }
        Ok(())
    }
}
