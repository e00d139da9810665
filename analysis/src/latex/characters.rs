//! How each character is written for TeX, with the fonts that every installation has.

use std::fmt::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Font {
    Running,
    Typewriter,
}

/// Each character, then the name of its command in math mode.
const SYMBOLS: &str = "\
α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda μ mu µ mu \
ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta \
Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ℓ ell ℵ aleph \
→ to ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↦ mapsto ⟶ longrightarrow ⟹ Longrightarrow \
⟼ longmapsto ↝ leadsto ⇝ leadsto ⤳ leadsto ↑ uparrow ↓ downarrow ⇑ Uparrow ⇓ Downarrow ↪ hookrightarrow ⊸ multimap \
∀ forall ∃ exists ¬ neg ∧ wedge ∨ vee ⊤ top ⊥ bot ⊢ vdash ⊣ dashv ⊨ vDash ⊩ Vdash ⊬ nvdash \
∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ⊑ sqsubseteq ⊒ sqsupseteq ∪ cup ∩ cap ⊔ sqcup ⊓ sqcap ⊎ uplus \
∅ varnothing ∖ setminus ≡ equiv ≠ neq ≤ leq ≥ geq ≈ approx ∼ sim ≃ simeq ≅ cong ≐ doteq ≜ triangleq ≺ prec ≻ succ \
≪ ll ≫ gg × times ÷ div ± pm · cdot ⋅ cdot ∘ circ • bullet ∙ bullet ⋆ star ★ bigstar ∗ ast ⊕ oplus ⊖ ominus ⊗ otimes \
⊙ odot ⊛ circledast ⋄ diamond ◇ Diamond □ square ■ blacksquare △ triangle ▷ triangleright ◁ triangleleft \
▶ blacktriangleright ▸ blacktriangleright ◀ blacktriangleleft ⊳ rhd ⊲ lhd ⋈ bowtie ⟨ langle ⟩ rangle ⌊ lfloor ⌋ rfloor \
⌈ lceil ⌉ rceil ∣ mid ∥ parallel ∞ infty ∂ partial ∇ nabla ∑ Sigma ∏ Pi √ surd † dagger ‡ ddagger … ldots ⋯ cdots ⋮ vdots \
✓ checkmark ✔ checkmark ✗ times ✘ times ♠ spadesuit ♣ clubsuit ♥ heartsuit ♦ diamondsuit ♭ flat ♯ sharp § S ¶ P";

/// An accent's command, the letters with it, and the same letters without.
const ACCENTS: [(&str, &str, &str); 9] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("=", "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("c", "çşÇŞ", "csCS"),
    ("r", "åůÅŮ", "auAU"),
];

/// A command and its argument in math mode, as in [`ACCENTS`].
const ALPHABETS: [(&str, &str, &str); 4] = [
    ("_", "₀₁₂₃₄₅₆₇₈₉ₐₑᵢⱼₖₘₙᵣₓ", "0123456789aeijkmnrx"),
    ("^", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿʳʷⁱᴺᴿᵂ", "0123456789+-nrwiNRW"),
    ("\\mathbb", "𝔹ℂℕℙℚℝℤ", "BCNPQRZ"),
    ("\\mathrm", "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"),
];

pub(super) fn spell(text: &str, font: Font) -> String {
    let mut spelled = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' => spelled.push(character),
            // An empty line would end the paragraph.
            ' ' | '\t' | '\n' => spelled.push(if font == Font::Typewriter { '~' } else { ' ' }),
            '!'..='~' => {
                punctuation(character, font, &mut spelled);
                // Fonts join `--`, `<<`, `>>` and `,,` into one sign.
                if characters.peek() == Some(&character) && "-<>,".contains(character) {
                    spelled.push_str("\\kern0pt{}");
                }
            }
            _ => spelled.push_str(&known(character).unwrap_or_else(|| code_point(character))),
        }
    }
    spelled
}

fn punctuation(character: char, font: Font, spelled: &mut String) {
    let by_number = format!("\\symbol{{{}}}", u32::from(character));
    let _ = match (character, font) {
        ('#' | '%' | '&', _) => write!(spelled, "\\{character}"),
        // The fonts' own is an accent.
        ('~', _) => write!(spelled, "\\ensuremath{{\\sim}}"),
        // Straight quotes are in the old typewriter font alone, unless one goes to fonts that may be missing.
        ('\'', Font::Typewriter) => write!(spelled, "{{\\usefont{{OT1}}{{cmtt}}{{m}}{{n}}\\symbol{{13}}}}"),
        ('`', _) => write!(spelled, "{{\\usefont{{OT1}}{{cmtt}}{{m}}{{n}}\\symbol{{18}}}}"),
        ('\\' | '{' | '}' | '$' | '^' | '_' | '"', Font::Typewriter) => write!(spelled, "{by_number}"),
        ('\\' | '{' | '}' | '$' | '^' | '_' | '"' | '<' | '>' | '|', Font::Running) => {
            write!(spelled, "{{\\upshape\\ttfamily{by_number}}}")
        }
        // After `\\` or `\item` these would be read as the command's options.
        ('[' | ']' | '*' | '\'', Font::Running) => write!(spelled, "{{{character}}}"),
        _ => write!(spelled, "{character}"),
    };
}

/// The command for a character, and the ASCII letter that it is given.
fn look_up(table: &[(&'static str, &str, &str)], character: char) -> Option<(&'static str, char)> {
    table.iter().find_map(|&(command, characters, plain)| {
        characters.chars().zip(plain.chars()).find(|&(it, _)| it == character).map(|(_, plain)| (command, plain))
    })
}

fn known(character: char) -> Option<String> {
    let text = match character {
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'œ' => "\\oe{}",
        'Œ' => "\\OE{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        '\u{a0}' => "~",
        '∷' => "::",
        '−' | '─' => "{-}",
        '│' => "\\ensuremath{|}",
        '–' => "\\textrm{--}",
        '—' => "\\textrm{---}",
        '‘' => "\\textrm{`}",
        '’' => "\\textrm{'}",
        '“' => "\\textrm{``}",
        '”' => "\\textrm{''}",
        '′' => "\\ensuremath{{}'}",
        '°' => "\\ensuremath{{}^\\circ}",
        '⟦' => "\\ensuremath{[\\![}",
        '⟧' => "\\ensuremath{]\\!]}",
        _ => "",
    };
    if !text.is_empty() {
        return Some(text.to_string());
    }
    if let Some((accent, letter)) = look_up(&ACCENTS, character) {
        return Some(format!("\\{accent}{{{letter}}}"));
    }
    if let Some((command, letter)) = look_up(&ALPHABETS, character) {
        return Some(format!("\\ensuremath{{{{}}{command}{{{letter}}}}}"));
    }
    let (_, rest) = SYMBOLS.split_once(character)?;
    Some(format!("\\ensuremath{{\\{}}}", rest.split_whitespace().next()?))
}

/// For a character that the fonts lack.
fn code_point(character: char) -> String {
    format!("{{\\fboxsep=1pt\\fbox{{\\tiny U+{:04X}}}}}", u32::from(character))
}

/// About how many characters of typewriter type it is wide.
pub(super) fn columns(character: char) -> usize {
    if character.is_ascii() || known(character).is_some() { 1 } else { 6 }
}
