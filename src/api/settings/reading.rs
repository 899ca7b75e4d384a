//! The settings that say how an input is read, and how large the work may grow.

use std::path::PathBuf;

use super::value::TextOrDigits;
use super::{Cause, FromValue, Group, Kind, Named, Setting, Value};
use crate::api::{Compiler, Problem};
use crate::read::{ColumnList, Format, Labels};

/// What was read, which decides whether a setting for reading applies.
pub struct InputContext {
    /// `None` if the command had no input to read as text.
    pub format: Option<Format>,
    /// Whether the input named other files. In a spec those are word lists.
    pub has_includes: bool,
}

impl InputContext {
    /// A warning for each of the compiler's settings that this input has no use for.
    pub fn unused_settings(&self, compiler: &Compiler) -> Vec<Problem> {
        [Encoding::misplaced, Lists::misplaced, Formats::misplaced].iter().flat_map(|it| it(compiler, self)).collect()
    }

    fn is_one_of(&self, formats: &[Format]) -> bool {
        self.format.is_some_and(|format| formats.contains(&format))
    }

    fn reason(&self) -> String {
        self.format.map(|format| format!(", and this was read as `{format}`")).unwrap_or_default()
    }
}

/// The choice of one block of a spec.
pub struct BlockName;

impl Group for BlockName {
    type Options = Compiler;
    type Context = InputContext;
    const HEADING: Option<&'static str> = Some("Input");

    fn settings() -> Vec<Setting<Self>> {
        let set = |compiler: Compiler, name: String| compiler.block(&name);
        vec![Setting::new("name", set, "The block to take, of a spec with several")]
    }
}

/// The input's format, and how to read other tools' automata.
pub struct Formats;

impl Group for Formats {
    type Options = Compiler;
    type Context = InputContext;
    const HEADING: Option<&'static str> = Some("Input");

    fn settings() -> Vec<Setting<Self>> {
        use Format::{Att, Ba, Dot, Jff, Json, Table};
        const NUMBERED_LABELS: &str = "AT&T files, and the DOT that OpenFst draws";
        let has_numbered_labels = |_: &Compiler, input: &InputContext| input.is_one_of(&[Att, Dot]);
        vec![
            Setting::<Self>::new(
                "from",
                |compiler, Named(format)| compiler.from(format),
                "The format of the input [default: by extension, then by content]",
            )
            .placeholder("FORMAT"),
            Setting::<Self>::new(
                "labels",
                |compiler, Named(labels)| compiler.labels(labels),
                "How to read the labels of a JFLAP or DOT file [default: meant]",
            )
            .placeholder("WAY")
            .applies_to(
                "JFLAP and DOT files",
                |compiler| compiler.options.labels != Labels::default(),
                |_, input| input.is_one_of(&[Jff, Dot]),
            ),
            Setting::<Self>::new(
                "start",
                |compiler, states: Vec<TextOrDigits>| states.iter().fold(compiler, |it, state| it.start(&state.0)),
                "The start state of a JFLAP, DOT or AT&T file, in place of the one it marks; repeat it for several",
            )
            .placeholder("STATE")
            .applies_to(
                "JFLAP, DOT, AT&T, BA and JSON files, and transition tables",
                |compiler| !compiler.options.starts.is_empty(),
                |_, input| input.is_one_of(&[Jff, Dot, Att, Ba, Table, Json]),
            ),
            Setting::<Self>::new(
                "zero",
                |compiler, Named(zero)| compiler.zero(zero),
                "What the label `0` is in an AT&T file [default: by its dialect]",
            )
            .placeholder("WAY")
            .conflicts_with(&["symbols"])
            .applies_to(NUMBERED_LABELS, |compiler| compiler.options.zero.is_some(), has_numbered_labels),
            Setting::<Self>::new(
                "symbols",
                |compiler, path: PathBuf| compiler.symbols(path),
                "OpenFst's symbols file, which names the labels of an AT&T file",
            )
            .applies_to(
                NUMBERED_LABELS,
                |compiler| compiler.options.symbols.is_some(),
                has_numbered_labels,
            ),
        ]
    }

    fn reason(input: &InputContext) -> String {
        input.reason()
    }
}

/// The encoding of text.
pub struct Encoding;

impl Group for Encoding {
    type Options = Compiler;
    type Context = InputContext;
    const HEADING: Option<&'static str> = Some("Input");

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::<Self>::fallible(
                "encoding",
                |compiler, EncodingName(name)| compiler.encoding(&name),
                "The encoding of text that has no byte-order mark, such as utf-8, latin1 or koi8-r [default: detected]",
            )
            .placeholder("NAME")
            .applies_to(
                "text",
                |compiler| compiler.options.encoding.is_some(),
                |_, input| input.format.is_some_and(|format| format != Format::Fsb),
            ),
        ]
    }

    fn reason(input: &InputContext) -> String {
        input.reason()
    }
}

/// The columns, heading and comments of a word list.
pub struct Lists;

impl Group for Lists {
    type Options = Compiler;
    type Context = InputContext;
    const HEADING: Option<&'static str> = Some("Input");

    fn settings() -> Vec<Setting<Self>> {
        const OWN_LIST: &str = "a word list that is the input itself";
        let is_list = |_: &Compiler, input: &InputContext| input.is_one_of(&[Format::Words]);
        let reads_list = |_: &Compiler, input: &InputContext| {
            input.is_one_of(&[Format::Words]) || (input.is_one_of(&[Format::Fsa]) && input.has_includes)
        };
        vec![
            Setting::<Self>::new(
                "column",
                |compiler, Column(number)| compiler.column(number),
                "Take this column of a word list that is a table, counting from 1",
            )
            .applies_to("word lists", |compiler| compiler.options.column.is_some(), reads_list),
            Setting::<Self>::new(
                "separator",
                |compiler, SeparatorText(text)| compiler.separator(&text),
                "What divides the columns of a word list: `tab`, `space` or the text itself [default: guessed]",
            )
            .placeholder("TEXT")
            .applies_to("word lists", |compiler| compiler.options.separator.is_some(), reads_list),
            Setting::<Self>::new(
                "value-column",
                |compiler, Columns(columns)| compiler.with_value_columns(Some(columns)),
                "Take the words' values from this column; `2-` adds the rest of the line, and `2,4` joins two columns",
            )
            .placeholder("N")
            .applies_to(OWN_LIST, |compiler| compiler.options.value_column.is_some(), is_list),
            Setting::<Self>::new(
                "weight-column",
                |compiler, Columns(columns)| compiler.with_weight_columns(Some(columns)),
                "Take the words' weights from this column: whole numbers, which add up where a word repeats",
            )
            .placeholder("N")
            .applies_to(OWN_LIST, |compiler| compiler.options.weight_column.is_some(), is_list),
            Setting::<Self>::fallible(
                "weight-scale",
                |compiler, Factor(factor)| compiler.weight_scale(factor),
                "Multiply the weights by this and round them, so that they may be fractions",
            )
            .applies_to(
                "a word list with a column of weights",
                |compiler| compiler.options.weight_scale.is_some(),
                |compiler, input| input.is_one_of(&[Format::Words]) && compiler.options.weight_column.is_some(),
            ),
            Setting::<Self>::new("header", Compiler::header, "Skip the first line of a word list").applies_to(
                "word lists",
                |compiler| compiler.options.has_header,
                reads_list,
            ),
            Setting::<Self>::new(
                "comment",
                |compiler, marks: Vec<String>| marks.iter().fold(compiler, |it, mark| it.comment(mark)),
                "Drop the rest of a word list's line from this mark on, where it begins the line or follows a space",
            )
            .placeholder("PREFIX")
            .applies_to("word lists", |compiler| !compiler.options.comments.is_empty(), reads_list),
        ]
    }

    fn reason(input: &InputContext) -> String {
        input.reason()
    }
}

/// The limits on size.
pub struct Limits;

impl Group for Limits {
    type Options = Compiler;
    type Context = InputContext;
    const HEADING: Option<&'static str> = Some("Limits");

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::new(
                "max-states",
                Compiler::max_states,
                "Stop past this many states [default: 4M subsets, else 25M]",
            ),
            Setting::new(
                "max-transitions",
                Compiler::max_transitions,
                "Stop past this many transitions [default: 30M]",
            ),
            Setting::new(
                "max-input",
                Compiler::max_input,
                "Stop past this many bytes of one input [default: 1 GiB if it is streamed, else 16 MiB]",
            ),
        ]
    }
}

/// The number of a column, from 1.
struct Column(usize);

impl FromValue for Column {
    fn kind() -> Kind {
        Kind::Count
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match usize::from_value(value)? {
            0 => Err(Cause::Value("columns count from 1".into())),
            number => Ok(Self(number)),
        }
    }
}

/// One column or several, as a number or as text such as `2-`.
struct Columns(ColumnList);

impl FromValue for Columns {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        TextOrDigits::from_value(value)?.0.parse().map(Self).map_err(|why: &str| Cause::Value(why.into()))
    }
}

/// A separator or its name, which is not empty.
struct SeparatorText(String);

impl FromValue for SeparatorText {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let text = String::from_value(value)?;
        if text.is_empty() { Err(Cause::Value("a separator cannot be empty".into())) } else { Ok(Self(text)) }
    }
}

/// A factor for weights.
struct Factor(f64);

impl FromValue for Factor {
    fn kind() -> Kind {
        Kind::Number
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let factor = f64::from_value(value)?;
        Compiler::new().weight_scale(factor).map(|_| Self(factor)).map_err(|error| Cause::Value(error.to_string()))
    }
}

/// A name that some encoding has.
struct EncodingName(String);

impl FromValue for EncodingName {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let name = String::from_value(value)?;
        Compiler::new().encoding(&name).map(|_| Self(name)).map_err(|error| Cause::Value(error.to_string()))
    }
}
