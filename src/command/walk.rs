//! What `skolem step --view whole` writes, and its keys on a terminal.

use std::io::{self, IsTerminal};

use clap::ValueEnum;
use console::{Key, Term};
use serde_json::json;
use skolem_analysis::steps::{self, End, Look, Move, Navigator, Start, Walk};
use skolem_backend_eval::Host;
use skolem_driver::Session;

use super::{Exit, output};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// A chain of terms and reasons
    Text,
    /// The whole trace, as one object
    Json,
    /// A document for pdflatex, round a snippet for a slide
    Latex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Emit(Emit),
    /// One object a line.
    Events,
    /// Text, a step for each key.
    Keys,
}

impl Manner {
    /// Text, which waits for keys on a terminal.
    pub fn text() -> Manner {
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        let is_attended = io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb;
        if is_attended { Manner::Keys } else { Manner::Emit(Emit::Text) }
    }
}

/// Gives how the program ended, unless the user left before that.
pub fn show(
    (session, start): (&Session, Start),
    options: &steps::Options,
    (manner, look): (Manner, Look),
    host: &mut dyn Host,
) -> Result<Option<End>, Exit> {
    let mut options = options.clone();
    if manner == Manner::Keys {
        options.width = usize::from(Term::stdout().size().1).saturating_sub(4).clamp(30, 120);
    }
    options.input_prompt = io::stdin().is_terminal().then_some("(the program is reading a line)\n");
    let shown = match manner {
        Manner::Emit(Emit::Text) => {
            steps::walk(session, start, &options, host, |walk| each(walk, |step| step.text(look), |end| end.text(look)))
        }
        Manner::Events => steps::walk(session, start, &options, host, |walk| {
            each(walk, |step| event("step", json!(step)), |end| event("end", json!(end)))
        }),
        Manner::Keys => steps::walk(session, start, &options, host, |walk| interact(Navigator::new(walk), look)),
        Manner::Emit(emit) => steps::trace(session, start, &options, host).map(|trace| {
            output::print(&if emit == Emit::Json { format!("{}\n", json!(trace)) } else { trace.latex() })?;
            Ok(Some(trace.end))
        }),
    };
    shown.map_err(|message| Exit::usage(&message))?
}

fn event(name: &str, mut object: serde_json::Value) -> String {
    object["event"] = name.into();
    format!("{object}\n")
}

fn each(
    mut walk: Walk,
    step: impl Fn(&steps::Step) -> String,
    end: impl Fn(&End) -> String,
) -> Result<Option<End>, Exit> {
    loop {
        match walk.advance() {
            Ok(next) => output::print(&step(&next))?,
            Err(last) => return output::print(&end(&last)).map(|()| Some(*last)),
        }
    }
}

fn interact(mut navigator: Navigator, look: Look) -> Result<Option<End>, Exit> {
    const CLEAR: &str = "\x1b[H\x1b[J";
    let terminal = Term::stdout();
    // What was on the screen goes into the terminal's history.
    output::print(&"\n".repeat(usize::from(terminal.size().0) - 1))?;
    loop {
        output::print(&format!("{CLEAR}{}", navigator.screen(look, usize::from(terminal.size().0))))?;
        let movement = match terminal.read_key_raw() {
            Ok(Key::Enter | Key::ArrowRight | Key::ArrowDown | Key::Char(' ' | 'n' | 'j')) => Move::Forward,
            Ok(Key::Backspace | Key::ArrowLeft | Key::ArrowUp | Key::Char('b' | 'p' | 'k')) => Move::Back,
            Ok(Key::Tab | Key::Char('o')) => Move::Over,
            Ok(Key::Home | Key::Char('g')) => Move::Start,
            Ok(Key::End | Key::Char('G')) => Move::End,
            Ok(Key::Escape | Key::CtrlC | Key::Char('q' | '\u{4}')) | Err(_) => break,
            Ok(_) => continue,
        };
        navigator.go(movement);
    }
    output::print(&format!("{CLEAR}{}", navigator.text(look)))?;
    Ok(navigator.present().err().cloned())
}
