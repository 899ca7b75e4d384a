//! Worked solutions, exercise sheets and made-up exercises.

mod agreement;
mod content;
mod course;
mod exercises;
mod formats;
mod json;
mod limits;
mod options;
mod outside;
mod slides;
mod tagged_pdf;

/// A name for each kind of lesson, and the arguments of `fsac explain` for its usual example.
const LESSONS: [(&str, &str); 29] = [
    ("whole_way", "specs/endings.fsa"),
    ("determinize", "specs/endings.fsa --algorithm determinize"),
    ("closure", "specs/endings.fsa --algorithm determinize --epsilon closure"),
    ("trap", "specs/noun_phrase.fsa --algorithm determinize"),
    ("minimize", "specs/remainders.fsa --algorithm minimize"),
    ("states", "specs/noun_phrase.fsa --states 2 4"),
    ("equivalent", "specs/remainders.fsa --states 1 4"),
    ("dfs", "specs/endings.fsa --algorithm dfs --word ee"),
    ("bfs", "specs/endings.fsa --algorithm bfs --word eres"),
    ("sets", "specs/endings.fsa --algorithm sets --word eres"),
    ("trie", "specs/laufen.fsa --algorithm trie"),
    ("daciuk", "specs/forms.fsa --algorithm daciuk"),
    ("edit", "specs/edits.fsa --algorithm edit"),
    ("tarjan", "specs/combs.fsa --algorithm tarjan --stage trie --word da"),
    ("cycles", "specs/noun_phrase.fsa --algorithm tarjan --word NN"),
    ("suffixes", "specs/dababd.fsa --algorithm suffixes"),
    ("regex", "specs/ends_in_abb.fsa"),
    ("thompson", "specs/ends_in_abb.fsa --algorithm thompson"),
    ("eliminate", "specs/noun_phrase.fsa --algorithm eliminate"),
    ("product", "specs/not_plural.fsa --name singular --algorithm product"),
    ("nerode", "specs/ends_in_abb.fsa --algorithm nerode"),
    ("rules", "specs/noun_phrase.fsa --algorithm grammar"),
    ("abbau", "specs/abbau.fsa --algorithm tarjan --word abend"),
    ("duplicates", "specs/endings.fsa --algorithm dfs --word eres --duplicates --stage epsilon-free"),
    ("complete", "specs/endings.fsa --algorithm determinize --complete"),
    ("pairs", "specs/noun_phrase.fsa --method pairs"),
    ("sipser", "specs/ends_in_abb.fsa --algorithm thompson --construction sipser"),
    ("hopcroft", "specs/ends_in_abb.fsa --algorithm thompson --construction hopcroft"),
    ("pumping", "specs/remainders.fsa --algorithm pumping --word 100001"),
];

/// Names and symbols that are markup in some format, and some that would drive a terminal.
const MARKUP: &str = r##"
nfa "</script><b>&{x}\\end" {
  start "end\\"; final "=1+1"
  "end\\" -> wait_for_ack : "\\", "\"", "<", "&", "$", "#", ε
  "end\\" -> "</script>" : "%_", "`", "|"
  wait_for_ack -> "</script>" : "{", "}", "^", "~", " "
  "</script>" -> "=1+1" : "*", "\u{1b}", "["
  "=1+1" -> "\u{1b}[2J|`*" : "<"
  "\u{1b}[2J|`*" -> "end\\" : "]"
}"##;

/// The tables of a lesson in text, as rows of cells, the header first and without the marks of change.
fn tables(text: &str) -> Vec<Vec<Vec<String>>> {
    let cells = |line: &str| -> Vec<String> {
        let unmarked = line.replace(['[', ']'], "");
        unmarked.split('│').map(|cell| cell.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
    };
    let tables = text.split("\n\n").filter(|paragraph| paragraph.contains('┼'));
    tables.map(|table| table.lines().filter(|line| !line.contains('┼')).map(cells).collect()).collect()
}

/// The text from the heading that starts with `heading` on.
#[track_caller]
fn from<'a>(text: &'a str, heading: &str) -> &'a str {
    &text[text.find(&format!("\n{heading}")).unwrap_or_else(|| panic!("no {heading:?} in:\n{text}"))..]
}

/// The text as one line, for finding a sentence wherever it breaks.
fn flowed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The cells of a Tarjan lesson's result.
fn array(lesson: &str) -> Vec<String> {
    let mut cells: Vec<String> =
        tables(from(lesson, "Result")).into_iter().flat_map(|mut band| band.remove(1)).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

#[track_caller]
fn assert_says(lesson: &str, sentences: &[&str]) {
    let text = flowed(lesson);
    sentences.iter().for_each(|sentence| assert!(text.contains(sentence), "no {sentence:?} in:\n{lesson}"));
}
