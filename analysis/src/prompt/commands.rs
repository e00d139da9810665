//! The commands, and how an abbreviation chooses one.

use super::settings::words;
use super::{Done, Input, Prompt, Stop, World, answer, refuse};
use crate::table;

pub(super) struct Command {
    pub name: &'static str,
    /// In brackets if it may be left out.
    pub argument: &'static str,
    summary: &'static str,
    run: fn(&mut Prompt, Input, &mut dyn World) -> Done,
}

const fn command(
    (name, argument): (&'static str, &'static str),
    summary: &'static str,
    run: fn(&mut Prompt, Input, &mut dyn World) -> Done,
) -> Command {
    Command { name, argument, summary, run }
}

/// An abbreviation means the first that begins with it.
pub(super) const COMMANDS: &[Command] = &[
    command(("type", "EXPR"), "show its type; after `+d`, with defaults", Prompt::show_type),
    command(("kind", "TYPE"), "show its kind", |prompt, input, world| prompt.show_kind(input, false, world)),
    command(("kind!", "TYPE"), "show its kind and its normal form", |prompt, input, world| {
        prompt.show_kind(input, true, world)
    }),
    command(("info", "NAME..."), "show its declaration, fixity and instances", Prompt::show_info),
    command(("browse", "[[*]MODULE]"), "list what it exports, or with `*` defines", Prompt::browse),
    command(("load", "[FILE]"), "load a file or module, and forget the definitions so far", Prompt::load),
    command(("reload", ""), "load it again", |prompt, _, world| prompt.reload(world)),
    command(("module", "[+|-] [[*]MODULE...]"), "choose the modules that are in scope", Prompt::change_modules),
    command(("main", "[ARG...]"), "run `main`", Prompt::main),
    command(("set", "[FLAG...]"), "-XGADTs, -Wall, +t, +s, args ARG..., prompt TEXT", |prompt, input, world| {
        prompt.set(input, true, world)
    }),
    command(("seti", "[FLAG...]"), "the same, but not for files", |prompt, input, world| {
        prompt.set(input, false, world)
    }),
    command(("unset", "FLAG..."), "undo `:set`", Prompt::unset),
    command(("show", "WHAT"), "list the bindings, imports, modules, language or args", Prompt::show),
    command(("core", "EXPR"), "show it in System FC; after `+x`, exactly", Prompt::show_core),
    command(("step", "EXPR"), "evaluate it a step at a time", Prompt::step),
    command(("derive", "EXPR"), "show its typing derivation; after `+p`, only of patterns", Prompt::derive),
    command(("dialect", "[NAME] [SWITCH=VALUE...]"), "list the dialects, or change the rules", Prompt::dialect),
    command(("compare", "[INPUT]"), "check it, or the file, under every dialect", Prompt::compare),
    command(("!", "COMMAND"), "run it in the system's shell", |_, input, world| {
        world.shell(input.rest());
        Ok(())
    }),
    command(("help", ""), "show this list; so does `:?`", |_, _, world| answer(&help(), world)),
    command(("quit", ""), "leave; so does Ctrl-D", |_, _, _| Err(Stop::Quit)),
];

/// GHCi's other commands.
const LACKING: &str = "abandon add back break cd cmd complete continue def delete doc edit force forward history \
                       instances list print run script sprint steplocal stepmodule trace unadd undef";

pub(super) fn find(word: &str) -> Option<&'static Command> {
    let (stem, bang) =
        word.strip_suffix('!').filter(|stem| !stem.is_empty()).map_or((word, false), |stem| (stem, true));
    let fits =
        |command: &&Command| command.name.starts_with(stem) && (stem == "!" || command.name.ends_with('!') == bang);
    if word == "?" { find("help") } else { COMMANDS.iter().find(fits) }
}

fn help() -> String {
    let inputs = [
        ["EXPR", "evaluate it, or run it if it is an action; its value is then `it`"],
        ["x <- ACTION", "run it, and keep its result"],
        ["DECLARATION", "define or import something, in place of what had its name"],
        [":{ ... :}", "take the lines between as one input"],
        [":", "repeat the last command"],
    ];
    let commands = COMMANDS.iter().map(|it| vec![format!(":{} {}", it.name, it.argument), it.summary.to_string()]);
    let rows = inputs.iter().map(|row| row.map(String::from).to_vec()).chain(commands);
    table::align(rows.collect())
        + "\nA command may be cut short, as in `:t`, `:i` and `:r`. Ctrl-C ends an evaluation.\n"
}

impl Prompt {
    pub(super) fn command(&mut self, input: Input, world: &mut dyn World) -> Done {
        if input.rest() == ":" {
            let text = self.last_command.clone();
            return if text.is_empty() { Ok(()) } else { self.command(Input { text: &text, ..input }, world) };
        }
        self.last_command = input.text.to_string();
        let after_colon = &input.text.trim_start()[1..];
        // As in `:t(+)`, `:m+A` and `:!ls`, no space is needed before what is no word.
        let letters = after_colon.find(|it: char| !it.is_alphabetic()).unwrap_or(after_colon.len());
        let marks = usize::from(after_colon[letters..].starts_with('!') || after_colon.starts_with(['?', '}']));
        let word = &after_colon[..letters + marks];
        let input = Input { start: input.text.len() - after_colon.len() + word.len(), ..input };
        match find(word).filter(|_| !word.is_empty()) {
            None => refuse(&unknown(word), world),
            Some(Command { name, argument: "", .. }) if !input.rest().is_empty() && *name != "help" => {
                refuse(&format!("`:{name}` takes nothing after it"), world)
            }
            Some(Command { name, argument, .. })
                if input.rest().is_empty() && argument.starts_with(char::is_uppercase) =>
            {
                refuse(&format!("something must follow: `:{name} {argument}`"), world)
            }
            Some(command) => (command.run)(self, input, world),
        }
    }

    fn load(&mut self, input: Input, world: &mut dyn World) -> Done {
        let targets = words(input.rest()).or_else(|message| refuse(&message, world))?;
        if targets.len() > 1 {
            return refuse(
                "`:load` takes one file, and finds the modules that it imports; quote a name with spaces",
                world,
            );
        }
        self.target = targets.first().map(|target| target.trim_start_matches('*').to_string());
        self.reload(world)
    }

    fn main(&mut self, input: Input, world: &mut dyn World) -> Done {
        let arguments = words(input.rest()).or_else(|message| refuse(&message, world))?;
        self.run_main(&arguments, world)
    }
}

fn unknown(word: &str) -> String {
    let nearest = COMMANDS.iter().map(|it| (strsim::osa_distance(it.name, word), it.name)).min();
    match nearest.filter(|&(distance, _)| distance <= word.len() / 3) {
        _ if word == "}" => "there is no `:{` for this `:}`".to_string(),
        _ if LACKING.split_whitespace().any(|it| it == word) => {
            format!("skolem lacks GHCi's `:{word}`; `:help` lists its commands")
        }
        Some((_, meant)) => format!("there is no command `:{word}`; did you mean `:{meant}`?"),
        None => format!("there is no command `:{word}`; `:help` lists them"),
    }
}
