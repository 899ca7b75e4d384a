//! The codes that classify problems, for programs that must not depend on the wording of a message.

use crate::automaton::choices;

choices! {
    /// The kind of a [`Problem`](crate::Problem). Messages may be reworded, but a code keeps its name.
    pub enum Code {
        /// A file cannot be opened or read
        Unreadable = "unreadable",
        /// An output cannot be written
        Unwritable = "unwritable",
        /// Binary data where text is needed
        NotText = "not-text",
        /// The encoding was guessed, or does not fit the bytes
        Encoding = "encoding",
        /// The input looks like another format than the one that is read
        WrongFormat = "wrong-format",
        /// A compiled table is damaged, or comes from a later release
        BadTable = "bad-table",
        /// `include` where no file may be read
        IncludeRefused = "include-refused",
        /// The text does not follow the form of its format
        Syntax = "syntax",
        /// A statement in a kind of block that does not take it
        Misplaced = "misplaced",
        /// Something that is required is missing
        Incomplete = "incomplete",
        /// Something is given twice
        Duplicate = "duplicate",
        /// Sound in its format, but no finite acceptor that fsac can hold
        Unsupported = "unsupported",
        /// No block has this name
        UnknownBlock = "unknown-block",
        /// No state has this name
        UnknownState = "unknown-state",
        /// The alphabet lacks this symbol
        UnknownSymbol = "unknown-symbol",
        /// The automaton has no start state
        NoStart = "no-start",
        /// The automaton has no final state
        NoFinal = "no-final",
        /// A state is unreachable or dead
        UselessState = "useless-state",
        /// A DFA is needed, and this is none
        NotDeterministic = "not-deterministic",
        /// An `accept` or `reject` does not hold
        Assertion = "assertion",
        /// An insertion or deletion changes nothing
        NoChange = "no-change",
        /// Text that may be meant otherwise than it is read
        Notation = "notation",
        /// It is doubtful whether a label is the empty word
        EpsilonSpelling = "epsilon-spelling",
        /// The result depends on an alphabet that nobody declared
        ImpliedAlphabet = "implied-alphabet",
        /// The start state was guessed
        GuessedStart = "guessed-start",
        /// A word list has more than a word on a line, or lacks a column
        Columns = "columns",
        /// Weights were read and dropped
        WeightsDropped = "weights-dropped",
        /// An output holds a lexicon's words, but not their values or weights
        DataDropped = "data-dropped",
        /// The options contradict each other, or one is missing
        Usage = "usage",
        /// An option changes nothing here
        NoEffect = "no-effect",
        /// One block is needed, and there are several
        SeveralBlocks = "several-blocks",
        /// The work needs another kind of block
        WrongKind = "wrong-kind",
        /// The work needs a finite language
        Infinite = "infinite",
        /// A limit was reached
        TooLarge = "too-large",
        /// The caller cancelled the job
        Cancelled = "cancelled",
        /// The output format cannot hold a symbol or a value
        Inexpressible = "inexpressible",
        /// A figure would be too large to draw or to read
        TooLargeToDraw = "too-large-to-draw",
        /// No font has a character
        MissingGlyph = "missing-glyph",
        /// Pinned states leave no room for a label or an edge
        CrowdedPins = "crowded-pins",
        /// The word to highlight is rejected
        RejectedWord = "rejected-word",
    }
}
