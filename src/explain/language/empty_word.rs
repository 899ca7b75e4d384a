//! A course's own letter for the empty word.

/// `text` with `letter` for each ε that stands for the empty word. An ε within a Greek word or between quotes is a
/// symbol, and stays.
pub fn with_empty_word_letter(text: &str, letter: &str) -> String {
    let is_part_of_word = |neighbour: Option<char>| neighbour.is_some_and(|c| c.is_alphanumeric() || c == '"');
    let mut result = String::new();
    for (at, character) in text.char_indices() {
        let is_alone =
            || !is_part_of_word(text[..at].chars().next_back()) && !is_part_of_word(text[at..].chars().nth(1));
        if character == 'ε' && is_alone() { result.push_str(letter) } else { result.push(character) }
    }
    result
}
