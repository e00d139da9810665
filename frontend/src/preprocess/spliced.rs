//! A file's text, with each line that ends in a backslash joined to the next.

use std::ops::Range;

use crate::span::{FileId, Span};

pub struct Spliced {
    pub file: FileId,
    pub text: String,
    /// The offset of each joint, with the number of bytes that it and those before it removed.
    joints: Vec<(usize, usize)>,
}

impl Spliced {
    pub fn new(file: FileId, written: &str) -> Spliced {
        let (mut text, mut joints, mut removed) = (String::with_capacity(written.len()), Vec::new(), 0);
        for line in written.split_inclusive('\n') {
            match line.trim_ascii_end().strip_suffix('\\').filter(|_| line.ends_with('\n')) {
                Some(kept) => {
                    text.push_str(kept);
                    removed += line.len() - kept.len();
                    joints.push((text.len(), removed));
                }
                None => text.push_str(line),
            }
        }
        Spliced { file, text, joints }
    }

    /// Where a range of the text was written.
    pub fn span(&self, range: Range<usize>) -> Span {
        let written = |offset: usize, joints: usize| offset + self.joints[..joints].last().map_or(0, |joint| joint.1);
        let start = written(range.start, self.joints.partition_point(|joint| joint.0 <= range.start));
        let end = written(range.end, self.joints.partition_point(|joint| joint.0 < range.end));
        Span { file: self.file, start: start as u32, end: end.max(start) as u32 }
    }

    /// A range, cut at its joints.
    pub fn unbroken(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let later = &self.joints[self.joints.partition_point(|joint| joint.0 <= range.start)..];
        let ends = later.iter().map(|joint| joint.0).take_while(move |&offset| offset < range.end).chain([range.end]);
        ends.scan(range.start, |start, end| Some(std::mem::replace(start, end)..end))
    }
}
