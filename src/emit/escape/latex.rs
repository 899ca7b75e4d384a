//! Text for pdflatex with no package loaded, in the OT1 or the T1 encoding.
//!
//! Greek letters and signs come from the maths fonts, and Cyrillic from the AMS font that every
//! TeX installation has. pdflatex has no font for other scripts, so their characters are shown
//! as code points, like `[U+4E2D]`.

use unicode_normalization::UnicodeNormalization;

use crate::automaton::show::{cited, visible};
use crate::pipeline::Level;
use crate::source::{Code, Problem};

/// The characters that maths mode has a command for. Each entry is a character followed by its command.
const MATHS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta
    ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau
    υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E}
    Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi
    Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
    →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇐\Leftarrow
    ⇔\Leftrightarrow ↦\mapsto ⟶\longrightarrow ↗\nearrow ↘\searrow ↩\hookleftarrow ↪\hookrightarrow
    ∅\emptyset ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∖\setminus
    ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists ⊢\vdash ⊣\dashv ⊨\models ⊤\top ⊥\bot ≠\neq ≤\leq ≥\geq
    ≡\equiv ≢\not\equiv ≈\approx ∼\sim ≁\not\sim ≅\cong ×\times ÷\div ±\pm −- ·\cdot ⋅\cdot ∘\circ
    •\bullet ∗\ast ★\star ⊕\oplus ⊗\otimes ∞\infty ′' ⟨\langle ⟩\rangle ⋯\cdots ⋮\vdots ∣\mid ✓\surd
    ✗\times ▷\triangleright ▶\triangleright ▸\triangleright ◁\triangleleft ◇\diamond ⊔\sqcup ℓ\ell
    °^\circ ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁱ^i ⁿ^n ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8
    ₉_9 ᵢ_i ₙ_n ◌\circ << >> ||";

/// Characters that LaTeX reads as they are in any encoding, besides accented Latin letters.
const NATIVE: &str = "ßæÆœŒøØłŁıĳĲ¡¿§¶£€¥¢©®™†‡‰‘’“”";
/// Characters that only the T1 encoding has.
const ONLY_T1: &str = "ąĄęĘįĮųŲðÐþÞđĐŋŊ«»‹›„‚";

/// The letters of the font wncyr, each at the index of its slot. A dot stands for a slot that holds no letter.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя...Ѣ.......ѣ....................\
    .АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ";

/// Combining marks, each with its command in text mode and in maths mode. The latter is empty if there is none.
const ACCENTS: [(char, &str, &str); 15] = [
    ('\u{300}', "`", "grave"),
    ('\u{301}', "'", "acute"),
    ('\u{302}', "^", "hat"),
    ('\u{303}', "~", "tilde"),
    ('\u{304}', "=", "bar"),
    ('\u{306}', "u", "breve"),
    ('\u{307}', ".", "dot"),
    ('\u{308}', "\"", "ddot"),
    ('\u{30a}', "r", "mathring"),
    ('\u{30b}', "H", ""),
    ('\u{30c}', "v", "check"),
    ('\u{323}', "d", ""),
    ('\u{326}', "textcommabelow", ""),
    ('\u{327}', "c", ""),
    ('\u{331}', "b", "underline"),
];

/// Escapes for LaTeX's text mode, so that the page shows the text as typed.
pub fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut characters = text.nfc().peekable();
    let mut previous = None;
    while let Some(c) = characters.next() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '^' | '~' | '"' => escaped.push_str(&format!(r"\texttt{{\char{}}}", c as u32)),
            // These could join into a ligature, or be read as an argument of what stands before.
            '[' | ']' | '*' | '-' => escaped.extend(['{', c, '}']),
            ',' if previous == Some(',') => escaped.push_str("{},"),
            ' ' if previous == Some(' ') => escaped.push_str(r"\ "),
            _ if cyrillic_slot(c).is_some() => {
                let rest = std::iter::from_fn(|| characters.next_if(|&next| cyrillic_slot(next).is_some()));
                escaped.push_str(&cyrillic(std::iter::once(c).chain(rest)));
            }
            _ => match (text_command(c), maths_command(c)) {
                (Some(command), _) => escaped.push_str(command),
                (_, Some(formula)) => escaped.extend(["$", formula, "$"]),
                _ if c == ' ' || c.is_ascii_graphic() || NATIVE.contains(c) => escaped.push(c),
                _ if ONLY_T1.contains(c) => escaped.push_str(&format!(r"{{\fontencoding{{T1}}\selectfont {c}}}")),
                _ => escaped.push_str(&accented(c).unwrap_or_else(|| format!(r"\texttt{{[U+{:04X}]}}", c as u32))),
            },
        }
        previous = Some(c);
    }
    escaped
}

/// The warning for the first of `letters` that [`latex`] shows as a code point.
pub fn latex_warning(letters: impl IntoIterator<Item = char>) -> Option<Problem> {
    let mut others = letters.into_iter().filter(|letter| !letter.is_ascii()).map(String::from);
    let letter = cited(&others.find(|letter| latex(letter).contains("[U+"))?);
    Some(Problem::warning(Code::MissingGlyph, format!("pdflatex has no font for {letter}, so its code point is shown")))
}

/// Escapes text with subscripts and superscripts. Two scripts in a row are set above each other, by giving the
/// shorter one no width.
pub fn latex_scripted<'a>(spans: impl IntoIterator<Item = (Level, &'a str)>) -> String {
    let set = |(level, text): (Level, &str)| match level {
        Level::Base => latex(&visible(text)),
        Level::Sub => format!(r"\textsubscript{{{}}}", latex(&visible(text))),
        Level::Super => format!(r"\textsuperscript{{{}}}", latex(&visible(text))),
    };
    let (mut escaped, mut spans) = (String::new(), spans.into_iter().peekable());
    while let Some(span) = spans.next() {
        escaped += &match spans.next_if(|next| span.0 != Level::Base && next.0 != Level::Base) {
            Some(next) if next.1.len() > span.1.len() => format!(r"\makebox[0pt][l]{{{}}}{}", set(span), set(next)),
            Some(next) => format!(r"\makebox[0pt][l]{{{}}}{}", set(next), set(span)),
            None => set(span),
        };
    }
    escaped
}

/// The text-mode replacement for a character, if it has one.
fn text_command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"\textbackslash{}",
        '\'' => r"\textquotesingle{}",
        '`' => r"\textasciigrave{}",
        '\n' => r"\textbackslash{}n",
        '\t' => r"\textbackslash{}t",
        '␣' => r"\textvisiblespace{}",
        '…' => r"\dots{}",
        '–' => "{--}",
        '—' => "{---}",
        '\u{2010}' | '\u{2011}' => r"\mbox{-}",
        '\u{a0}' => "~",
        '\u{2009}' | '\u{202f}' => r"\,",
        'ẞ' => r"\SS{}",
        _ => return None,
    })
}

/// The maths-mode replacement for a character, if it has one.
fn maths_command(c: char) -> Option<&'static str> {
    if c.is_ascii() && !"<>|".contains(c) {
        return None;
    }
    MATHS.split_whitespace().find_map(|pair| pair.strip_prefix(c))
}

fn cyrillic_slot(c: char) -> Option<usize> {
    if c.is_ascii() { None } else { CYRILLIC.chars().position(|letter| letter == c) }
}

/// Sets a run of Cyrillic letters in wncyr. The font borrows the name `\nullfont` within a group, since a new name
/// would break in headings.
fn cyrillic(letters: impl Iterator<Item = char>) -> String {
    // `\/` keeps the font from joining transliterations such as `sh` into one letter.
    let slots: String = letters.filter_map(cyrillic_slot).map(|slot| format!(r"\char{slot}\/")).collect();
    format!(r"{{\font\nullfont=wncyr10 at 1em\nullfont{slots}}}")
}

/// Sets a Latin or Greek letter with accents. `None` if `c` is no such letter, or LaTeX lacks one of its accents.
fn accented(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let base = parts.next().filter(|&base| base != c)?;
    let accents: Option<Vec<_>> = parts.map(|mark| ACCENTS.iter().find(|accent| accent.0 == mark)).collect();
    let accents = accents?;
    if let Some(letter) = maths_command(base).filter(|_| base.is_alphabetic()) {
        let wrap = |inner: String, &&(_, _, name): &&(char, &str, &str)| {
            (!name.is_empty()).then(|| format!(r"\{name}{{{inner}}}"))
        };
        return Some(format!("${}$", accents.iter().try_fold(letter.to_owned(), wrap)?));
    }
    let letter = match base {
        // LaTeX knows these by itself, and the source stays readable.
        _ if c < '\u{180}' => return Some(c.into()),
        'і' => r"\i".to_owned(),
        'І' => "I".to_owned(),
        // An accent above replaces the dot.
        'i' if accents.first().is_some_and(|accent| accent.0 < '\u{320}') => r"\i".to_owned(),
        _ if base.is_ascii_alphabetic() || NATIVE.contains(base) => base.into(),
        _ => return None,
    };
    Some(accents.iter().fold(letter, |inner, (_, name, _)| format!(r"\{name}{{{inner}}}")))
}

#[cfg(test)]
mod tests {
    use super::latex;

    #[test]
    fn special_characters_stay_text() {
        assert_eq!(latex(r"a_1 & {50%} \#"), r"a\_1 \& \{50\%\} \textbackslash{}\#");
        assert_eq!(latex("<|^"), r"$<$$|$\texttt{\char94}");
    }

    #[test]
    fn ligatures_and_runs_of_spaces_are_kept_apart() {
        assert_eq!(latex("--!`,,a  b"), r"{-}{-}!\textasciigrave{},{},a \ b");
    }

    #[test]
    fn accents_stay_readable_where_latex_knows_them() {
        assert_eq!(latex("Ähre ne\u{301} žő"), "Ähre né žő");
        assert_eq!(latex("ǎ ạ ά"), r"\v{a} \d{a} $\acute{\alpha}$");
    }

    #[test]
    fn signs_come_from_the_maths_fonts() {
        assert_eq!(latex("ε∈Σ q₀"), r"$\varepsilon$$\in$$\Sigma$ q$_0$");
    }

    #[test]
    fn a_cyrillic_word_changes_font_once() {
        assert_eq!(latex("Жа"), r"{\font\nullfont=wncyr10 at 1em\nullfont\char17\/\char97\/}");
    }

    #[test]
    fn other_scripts_and_control_characters_show_their_code_points() {
        assert_eq!(latex("中\u{1b}"), r"\texttt{[U+4E2D]}\texttt{[U+001B]}");
    }
}
