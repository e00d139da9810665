//! Small changes to the text of Core.

use crate::random::Random;

/// Each word may become another of its group.
const KIN: [&[&str]; 6] = [
    &["nominal", "representational", "phantom"],
    &["sym", "sub", "left", "right", "nth 0", "nth 1", ""],
    &["~N", "~R", "~P"],
    &["N", "R", "P"],
    &["data", "newtype"],
    &["0", "1", "2"],
];

/// Words, runs of symbols, and single other characters.
fn pieces(text: &str) -> Vec<&str> {
    let class = |it: char| if it.is_alphanumeric() || "_'#$~".contains(it) { 1 } else { 0 };
    let mut starts: Vec<_> = (text.char_indices().zip([' '].into_iter().chain(text.chars())))
        .filter(|&((_, this), before)| class(this) * class(before) == 0)
        .map(|((start, _), _)| start)
        .collect();
    starts.push(text.len());
    starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
}

/// The header and the imports stay.
pub fn mutate(text: &str, random: &mut Random) -> String {
    let imports = text.rfind("\nimport ").unwrap_or(0);
    let (header, rest) = text.split_at(text[imports..].find("\n\n").map_or(0, |length| imports + length));
    let mut pieces = pieces(rest);
    for _ in 0..1000 {
        let place = random.below(pieces.len());
        if change(&mut pieces, place, random).is_some() {
            break;
        }
    }
    header.to_string() + &pieces.concat()
}

fn change(pieces: &mut Vec<&str>, place: usize, random: &mut Random) -> Option<()> {
    let old = *pieces.get(place)?;
    let is_like = |other: &&str| {
        let case = |word: &str| word.chars().next().filter(|it| it.is_alphabetic()).map(char::is_uppercase);
        *other != old && case(other).is_some() && case(other) == case(old)
    };
    match old {
        _ if let Some(kin) = KIN.iter().find(|kin| kin.contains(&old)) => {
            pieces[place] = random.pick(kin).filter(|new| *new != old)?
        }
        "!" => pieces[place] = "",
        // A line may be an alternative, a branch or a role.
        "\n" if random.percent(30) => {
            let length = pieces[place + 1..].iter().position(|&piece| piece == "\n")?;
            pieces.drain(place..place + 1 + length);
        }
        _ if random.percent(85) => return None,
        _ => {
            let near = place.saturating_sub(120)..pieces.len().min(place + 40);
            let new = random.pick(&pieces[near.clone()].iter().copied().filter(is_like).collect::<Vec<_>>())?;
            // Changing all its uses nearby keeps more programs well typed.
            let places = if random.percent(50) { place..place + 1 } else { near };
            pieces[places].iter_mut().filter(|piece| **piece == old).for_each(|piece| *piece = new);
        }
    }
    Some(())
}
