//! Making the text of a failing program small.

use std::ops::Range;

use skolem_frontend::lexer::Kind;

use super::Tokens;

/// Places in ascending order, and what takes the place of each.
type Edit = (Vec<Range<usize>>, &'static str);

/// Takes each edit after which the program still fails, until none is left or the attempts run out.
pub fn shrink(mut text: String, mut attempts: usize, mut fails: impl FnMut(&str) -> bool) -> String {
    let passes: [fn(&Tokens) -> Vec<Edit>; 5] = [runs_of_declarations, definitions, items, right_sides, brackets];
    loop {
        let before = text.len();
        for pass in passes {
            let (mut edits, mut index) = (pass(&Tokens::new(&text)), 0);
            while let Some((places, new)) = edits.get(index).filter(|_| attempts > 0) {
                let mut smaller = text.clone();
                places.iter().rev().for_each(|place| smaller.replace_range(place.clone(), new));
                attempts -= usize::from(smaller.len() < text.len());
                if smaller.len() < text.len() && fails(&smaller) {
                    text = smaller;
                    edits = pass(&Tokens::new(&text));
                } else {
                    index += 1;
                }
            }
        }
        if text.len() == before {
            return text;
        }
    }
}

/// The first tokens of lines.
fn starts<'t>(tokens: &'t Tokens) -> impl DoubleEndedIterator<Item = usize> + 't {
    (0..tokens.all.len() - 1).filter(|&index| tokens.all[index].starts_line)
}

/// The lines of the item that starts at a token, with the blank ones after it.
fn lines(tokens: &Tokens, first: usize) -> Range<usize> {
    let (text, bytes) = (tokens.text, tokens.bytes(first..tokens.end_of_item(first)));
    let line_end = text[bytes.end..].find('\n').map_or(text.len(), |length| bytes.end + length);
    text[..bytes.start].rfind('\n').map_or(0, |newline| newline + 1)
        ..text.len() - text[line_end..].trim_start_matches('\n').len()
}

fn declarations(tokens: &Tokens) -> Vec<usize> {
    starts(tokens).filter(|&index| tokens.all[index].column == 1).collect()
}

/// Halves, quarters and so on, so that a long file takes few attempts.
fn runs_of_declarations(tokens: &Tokens) -> Vec<Edit> {
    let all = declarations(tokens);
    let sizes = std::iter::successors(Some(all.len() / 2), |size| Some(size / 2)).take_while(|&size| size >= 8);
    let edit = |run: &[usize]| (run.iter().map(|&first| lines(tokens, first)).collect(), "");
    sizes.flat_map(|size| all.rchunks(size)).map(edit).collect()
}

/// A signature with its equations, or any other declaration. Later ones come first, as they tend to use the earlier.
fn definitions(tokens: &Tokens) -> Vec<Edit> {
    let all = declarations(tokens);
    let is_same =
        |&left: &usize, &right: &usize| tokens.kind(left) == Kind::Variable && tokens.word(left) == tokens.word(right);
    all.chunk_by(is_same).rev().map(|group| (group.iter().map(|&first| lines(tokens, first)).collect(), "")).collect()
}

fn items(tokens: &Tokens) -> Vec<Edit> {
    starts(tokens).rev().map(|first| (vec![lines(tokens, first)], "")).collect()
}

fn right_sides(tokens: &Tokens) -> Vec<Edit> {
    let right_side = |first: usize| {
        let end = tokens.end_of_item(first);
        let sign = (first..end).find(|&index| matches!(tokens.kind(index), Kind::Equals | Kind::Arrow))?;
        let is_type = (first..sign).any(|index| tokens.kind(index) == Kind::HasType && index == first + 1);
        (!is_type && sign + 1 < end).then(|| (vec![tokens.bytes(sign + 1..end)], "undefined"))
    };
    starts(tokens).filter_map(right_side).collect()
}

fn brackets(tokens: &Tokens) -> Vec<Edit> {
    let groups = tokens.closers.iter().enumerate().filter_map(|(open, close)| Some(tokens.bytes(open..(*close)? + 1)));
    groups.flat_map(|group| ["undefined", "_"].map(|new| (vec![group.clone()], new))).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_makes_a_text_fail_is_left() {
        let text = "import Data.List\n\nf :: Int\nf = 1\n\ng x = h (x + 100 * 200) `seq` x\n  where\n    h = id\n\nmain = print f\n";
        assert_eq!(super::shrink(text.into(), 100, |text| text.contains("`seq`")), "g x = h undefined `seq` x\n");
    }
}
