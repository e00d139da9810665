//! YAML as a tree with places, its aliases and merge keys resolved.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

use crate::{Fault, Result, Span, Word};

#[derive(Clone, Debug)]
pub struct Node {
    pub form: Rc<Form>,
    pub span: Span,
    /// Its number of nodes, and their depth, with every alias written out.
    size: usize,
    height: usize,
}

#[derive(Debug)]
pub enum Form {
    Null,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(Word, Node)>),
}

pub fn parse(text: &str) -> Result<Node> {
    let offsets = text.char_indices().map(|(offset, _)| offset).collect();
    let mut reader =
        Reader { parser: Parser::new_from_str(text), offsets, length: text.len(), anchors: BTreeMap::new() };
    reader.node(0)?.map_or_else(|| Fault::malformed(&(0..0), "this file is empty"), Ok)
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    /// Of each character, since the parser counts those.
    offsets: Vec<usize>,
    length: usize,
    anchors: BTreeMap<usize, Node>,
}

impl Reader<'_> {
    fn offset(&self, marker: &Marker) -> usize {
        self.offsets.get(marker.index()).copied().unwrap_or(self.length)
    }

    /// Gives nothing at the end of a list, a map or the file.
    fn node(&mut self, depth: usize) -> Result<Option<Node>> {
        let (event, place) = match self.parser.next_event() {
            Some(Ok(next)) => next,
            Some(Err(error)) => {
                let offset = self.offset(error.marker());
                return Fault::malformed(&(offset..offset), format!("this is not YAML: {}", error.info()));
            }
            None => return Ok(None),
        };
        let start = self.offset(&place.start);
        let span = start..self.offset(&place.end).max(start);
        Fault::check_depth(depth, &span)?;
        let (form, anchor) = match event {
            Event::StreamStart | Event::DocumentStart(_) => return self.node(depth),
            Event::Alias(anchor) => {
                let node = self.anchors.get(&anchor).cloned().map(Some);
                return node.map_or_else(|| Fault::malformed(&span, "this alias is inside what it stands for"), Ok);
            }
            Event::Scalar(.., Some(tag)) if tag.suffix == "include" => return Fault::unsupported(&span, "`!include`"),
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) if ["", "~", "null"].contains(&&*text) => {
                (Form::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => (Form::Scalar(text.into_owned()), anchor),
            Event::SequenceStart(anchor, _) => (Form::List(self.nodes(depth + 1)?), anchor),
            Event::MappingStart(anchor, _) => (map(self.nodes(depth + 1)?)?, anchor),
            _ => return Ok(None),
        };
        let children = match &form {
            Form::Null | Form::Scalar(_) => Vec::new(),
            Form::List(nodes) => nodes.iter().collect(),
            Form::Map(entries) => entries.iter().map(|(_, node)| node).collect(),
        };
        let own_size = if let Form::Scalar(text) = &form { 1 + text.len() / 8 } else { 1 };
        let size = own_size + children.iter().map(|child| child.size).sum::<usize>();
        let height = 1 + children.iter().map(|child| child.height).max().unwrap_or(0);
        Fault::check_size(size, &span)?;
        Fault::check_depth(height, &span)?;
        let node = Node { form: Rc::new(form), span, size, height };
        self.anchors.insert(anchor, node.clone());
        Ok(Some(node))
    }

    fn nodes(&mut self, depth: usize) -> Result<Vec<Node>> {
        std::iter::from_fn(|| self.node(depth).transpose()).collect()
    }
}

/// `nodes` are keys and values in turn. What `<<` brings in gives way to the map's own entries.
fn map(nodes: Vec<Node>) -> Result<Form> {
    let (mut entries, mut merged) = (Vec::new(), Vec::new());
    for [key, value] in nodes.as_chunks().0 {
        match &*key.form {
            Form::Scalar(text) if text == "<<" => merged.extend(value.list()),
            _ => entries.push((key.word()?, value.clone())),
        }
    }
    // Of two entries with one key, the later counts.
    let mut keys = BTreeSet::new();
    entries.reverse();
    entries.retain(|(key, _)| keys.insert(key.text.clone()));
    entries.reverse();
    let mut size = 0;
    for node in merged {
        size += node.size;
        Fault::check_size(size, &node.span)?;
        entries.extend(node.entries()?.iter().filter(|(key, _)| keys.insert(key.text.clone())).cloned());
    }
    Ok(Form::Map(entries))
}

impl Node {
    pub fn word(&self) -> Result<Word> {
        match &*self.form {
            Form::Scalar(text) => Ok(Word { text: text.clone(), span: self.span.clone() }),
            _ => Fault::malformed(&self.span, "expected a string here"),
        }
    }

    pub fn entries(&self) -> Result<&[(Word, Node)]> {
        match &*self.form {
            Form::Map(entries) => Ok(entries),
            Form::Null => Ok(&[]),
            _ => Fault::malformed(&self.span, "expected fields here, as in `name: value`"),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().ok()?.iter().find(|(name, _)| name.text == key).map(|(_, node)| node)
    }

    /// One value may stand for a list of it.
    pub fn list(&self) -> &[Node] {
        match &*self.form {
            Form::List(nodes) => nodes,
            Form::Null => &[],
            _ => std::slice::from_ref(self),
        }
    }
}
