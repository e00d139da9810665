//! What `skolem step` writes: the steps, and between them the program's own output.

use std::io;

use serde_json::json;
use skolem_backend_eval::stepper::{Reduction, Step, Stepper};
use skolem_backend_eval::{FileIdentity, Host, OpenMode};
use skolem_systemf::syntax::Term;
use skolem_systemf::text::{Hide, Options, Printed};

use super::{Exit, output};

/// The terms of a step start in this column.
const INDENT: usize = 8;

pub struct Trace {
    options: Options,
    lines: usize,
    is_json: bool,
    last_shown: u64,
    shown: u64,
}

impl Trace {
    pub fn new(options: Options, lines: usize, is_json: bool) -> Trace {
        Trace { options: Options { width: options.width - INDENT, ..options }, lines, is_json, last_shown: 0, shown: 0 }
    }

    /// Shows the step that was just taken, after the output of earlier ones and before its own.
    pub fn step(&mut self, stepper: &mut Stepper, step: &Step) -> Result<(), Exit> {
        if step.rule != Reduction::Effect {
            stepper.flush();
        }
        self.write(stepper, step).map(|()| stepper.flush())
    }

    fn write(&mut self, stepper: &mut Stepper, step: &Step) -> Result<(), Exit> {
        let shown = stepper.show(step, &self.options, if self.is_json { 0 } else { self.lines });
        let (number, rule) = (stepper.steps(), step.rule.name());
        let skipped = number - 1 - std::mem::replace(&mut self.last_shown, number);
        self.shown += 1;
        if self.is_json {
            let cells = shown.cells.iter().map(|(name, term)| json!({ "name": name.text, "term": term.text }));
            let line = json!({
                "event": "step", "number": number, "rule": rule, "library": !step.is_own, "type": shown.ty.text,
                "before": shown.before.text, "after": shown.after.text, "cells": cells.collect::<Vec<_>>(),
            });
            return output::print(&format!("{line}\n"));
        }
        let (arrow, has_type) = if self.options.ascii { ("-->", "::") } else { ("⟶", "∷") };
        let mut text = if skipped == 0 { String::new() } else { format!("({} in the library)\n\n", steps(skipped)) };
        text += &if self.options.marks {
            format!("\x1b[1m{number}. {rule}\x1b[0m\n")
        } else {
            format!("{number}. {rule}\n")
        };
        text += &self.part("", "", &shown.before, shown.abridged[0]);
        text += &self.part(arrow, "", &shown.after, shown.abridged[1]);
        if !self.options.hide.contains(Hide::TYPES) {
            text += &self.part(has_type, "", &shown.ty, false);
        }
        for (index, (name, term)) in shown.cells.iter().enumerate() {
            let label = if index == 0 { "where" } else { "" };
            text += &self.part(label, &format!("{} = ", name.text), term, shown.abridged[index + 2]);
        }
        output::print(&(text + "\n"))
    }

    /// A term after its label, cut short if it is long.
    fn part(&self, label: &str, prefix: &str, printed: &Printed, is_abridged: bool) -> String {
        let coloured = printed.coloured();
        let mut lines: Vec<&str> = coloured.lines().collect();
        let reset = if self.options.marks { "\x1b[0m" } else { "" };
        let count = if is_abridged { "many".into() } else { lines.len().saturating_sub(self.lines).to_string() };
        let rest = format!("{reset}  ... {count} more lines");
        if self.lines > 0 && lines.len() > self.lines + 1 {
            lines.splice(self.lines.., [rest.as_str()]);
        }
        format!("{label:>0$} {prefix}{1}\n", INDENT - 1, lines.join(&format!("\n{:INDENT$}", "")))
    }

    pub fn value(&self, stepper: &mut Stepper, value: Term, is_quiet: bool) -> Result<(), Exit> {
        let value = stepper.show_value(value, &self.options).coloured();
        output::print(&match (self.is_json, is_quiet) {
            (true, _) => format!("{}\n", json!({ "event": "value", "term": value })),
            (false, true) => format!("{value}\n"),
            (false, false) => format!("value: {value}\n\n"),
        })
    }

    pub fn summary(&self, total: u64) -> Result<(), Exit> {
        if self.is_json {
            return output::print(&format!("{}\n", json!({ "event": "end", "steps": total })));
        }
        let hidden = match total - self.shown {
            0 => String::new(),
            count => format!(" `--library` shows the {count} in the library."),
        };
        output::print(&format!("{}, each checked: none changed a type, and none got stuck.{hidden}\n", steps(total)))
    }
}

fn steps(count: u64) -> String {
    format!("{count} step{}", if count == 1 { "" } else { "s" })
}

/// A host that sets the program's standard output apart from the steps around it.
pub struct Narrated<'a> {
    pub host: &'a mut dyn Host,
    pub is_json: bool,
}

impl Host for Narrated<'_> {
    fn write(&mut self, descriptor: usize, bytes: &[u8]) -> io::Result<()> {
        if descriptor != 1 {
            return self.host.write(descriptor, bytes);
        }
        let text = String::from_utf8_lossy(bytes);
        let line = match self.is_json {
            true => format!("{}\n", json!({ "event": "output", "text": text })),
            false => format!("output: {text:?}\n\n"),
        };
        self.host.write(descriptor, line.as_bytes())
    }

    fn arguments(&self) -> Vec<Vec<u8>> {
        self.host.arguments()
    }

    fn environment(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        self.host.environment()
    }

    fn open(&mut self, descriptor: usize, path: &[u8], mode: OpenMode) -> io::Result<Option<FileIdentity>> {
        self.host.open(descriptor, path, mode)
    }

    fn truncate(&mut self, descriptor: usize) -> io::Result<()> {
        self.host.truncate(descriptor)
    }

    fn unread(&mut self, descriptor: usize, count: usize) -> io::Result<()> {
        self.host.unread(descriptor, count)
    }

    fn read(&mut self, descriptor: usize, buffer: &mut [u8]) -> io::Result<usize> {
        self.host.read(descriptor, buffer)
    }

    fn seek(&mut self, descriptor: usize, target: io::SeekFrom) -> io::Result<u64> {
        self.host.seek(descriptor, target)
    }

    fn resize(&mut self, descriptor: usize, size: u64) -> io::Result<()> {
        self.host.resize(descriptor, size)
    }

    fn echo(&mut self, descriptor: usize, wanted: Option<bool>) -> io::Result<bool> {
        self.host.echo(descriptor, wanted)
    }

    fn has_input(&mut self, descriptor: usize, patience: std::time::Duration) -> io::Result<bool> {
        self.host.has_input(descriptor, patience)
    }

    fn processor_time(&self) -> io::Result<std::time::Duration> {
        self.host.processor_time()
    }

    fn close(&mut self, descriptor: usize) {
        self.host.close(descriptor);
    }

    fn is_terminal(&self, descriptor: usize) -> bool {
        self.host.is_terminal(descriptor)
    }
}
