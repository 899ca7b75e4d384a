//! What a lesson can be asked to show: the algorithms, editions and media.

use crate::automaton::choices;

choices! {
    /// What a lesson can work through.
    pub enum Algorithm {
        /// Splitting edges, removing ε, the powerset construction
        Determinize = "determinize" | "powerset" | "subset",
        /// Partition refinement and the table of pairs
        Minimize = "minimize",
        /// Running a word depth first, with backtracking
        Dfs = "dfs",
        /// Running a word breadth first
        Bfs = "bfs",
        /// Running a word with the set of current states
        Sets = "sets",
        /// Minimizing a trie bottom-up with a register
        Trie = "trie",
        /// Building a minimal lexicon from sorted words
        Daciuk = "daciuk",
        /// Inserting and deleting in a minimal lexicon
        Edit = "edit",
        /// Packing a Tarjan table, and looking a word up in it
        Tarjan = "tarjan",
        /// Building the subword graph of a text
        Suffixes = "suffixes",
        /// From an expression to an NFA, subexpression by subexpression
        Thompson = "thompson",
        /// From an automaton to an expression, by eliminating states
        Eliminate = "eliminate",
        /// The product of the two operands of `&`, `|` or `-`
        Product = "product",
        /// The classes of Myhill and Nerode, and the suffixes that tell them apart
        Nerode = "nerode",
        /// From a regular grammar to an automaton, or from any other block to a grammar
        Grammar = "grammar",
        /// Finding the loop in a word's run, and pumping it
        Pumping = "pumping",
    }
}

/// Which pages of a lesson are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// The worked solution, step by step.
    #[default]
    Steps,
    /// The task, and room for the answers.
    Sheet,
    /// The same sheet, filled in.
    Solution,
}

choices! {
    /// The order in which a search tries the edges of a state.
    pub enum Order {
        /// By label in alphabet order, with ε last
        Alphabet = "alphabet",
        /// As the spec lists them
        Written = "written",
    }
    default Alphabet
}

choices! {
    /// How a lesson finds the equivalent states of a DFA.
    pub enum MinimizationMethod {
        /// The triangular table of pairs of states
        Pairs = "pairs",
        /// Rounds of partition refinement
        Refinement = "refinement",
    }
}

choices! {
    /// How a lesson makes an NFA from an expression.
    pub enum Construction {
        /// In a sequence, the end of one part is the start of the next
        Merged = "merged",
        /// As in Sipser's book: ε edges join the parts, which may have several final states
        Sipser = "sipser",
        /// As in Hopcroft, Motwani and Ullman's book: ε edges join the parts, which have one final state each
        Hopcroft = "hopcroft",
    }
    default Merged
}

/// Whether an output format can show figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Tables take the place of the figures.
    Text,
    /// Figures are laid out.
    Pictures,
}
