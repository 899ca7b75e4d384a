//! Arguments, files and exit codes. Nothing else prints. It uses the public API alone.

mod check;
mod compile;
mod edit;
mod equiv;
mod exercise;
mod explain;
mod find;
mod flags;
mod fmt;
mod get;
mod grade;
mod includes;
mod index;
mod info;
mod input;
mod lowering;
mod no_effect;
mod output;
mod pair;
mod queries;
mod repair;
mod report;
mod run;
mod scan;
mod setup;
mod watch;
mod words;

use std::process::ExitCode;

use clap::Parser;

use report::{Failure, MessageFormat, Status};

const AFTER_HELP: &str = "\
Examples:
  fsac new first.fsa                       write a spec to start from
  fsac compile first.fsa                   print the table of its minimal DFA
  fsac compile first.fsa -o figure.pdf     draw it
  fsac explain first.fsa                   show the way there, step by step
  fsac compile words.txt -o words.fsb      pack a word list

Exit status: 0 for yes; 1 for no (a rejected word, a failed assertion, a difference); 2 for bad input or usage.";

/// A compiler for finite automata: from specs and word lists to minimal DFAs, tables, figures and lessons
#[derive(Parser)]
#[command(name = "fsac", version, after_help = AFTER_HELP, max_term_width = 110, arg_required_else_help = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// How errors and warnings are printed
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", display_order = 900)]
    message_format: MessageFormat,
}

// Deferred, since describing the flags of every command slows each start. A documentation comment on a struct of
// arguments would replace the summary given here.
#[derive(clap::Subcommand)]
#[command(defer = true)]
enum Command {
    /// Compile to a table, a figure, a packed file or code
    Compile(compile::Args),
    /// Print the sizes of an automaton
    Info(info::Args),
    /// Report errors, warnings and failed assertions
    Check(check::Args),
    /// Say for each word whether it is accepted
    Run(run::Args),
    /// List the words: all, by prefix or pattern, near a word, the heaviest, or random ones
    Words(words::Args),
    /// Print the values of words, such as their lemmas
    Get(get::Args),
    /// Find the words in a text
    Scan(scan::Args),
    /// Give a word's rank, or the word at a rank
    Index(index::Args),
    /// Insert and delete words in a compiled lexicon
    Edit(edit::Args),
    /// Print where a pattern ends in the text of a `suffixes` block
    Find(find::Args),
    /// Work through an algorithm step by step
    Explain(explain::Args),
    /// Make up a spec to set as an exercise
    Exercise(exercise::Args),
    /// Say whether two automata accept the same words
    Equiv(equiv::Args),
    /// Say whether B accepts every word of A
    Includes(includes::Args),
    /// Check submissions against a reference, one row each
    Grade(grade::Args),
    /// Find the fewest edits that make an answer right
    Repair(repair::Args),
    /// Format specs, keeping comments
    Fmt(fmt::Args),
    /// Write a commented spec to start from
    New(setup::NewArgs),
    /// Print completions for a shell
    Completions(setup::CompletionsArgs),
    /// Print the man page
    Man,
}

impl Command {
    fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Compile(args) => compile::run(&args),
            Self::Info(args) => info::run(&args),
            Self::Check(args) => check::run(&args),
            Self::Run(args) => run::run(&args),
            Self::Words(args) => words::run(&args),
            Self::Get(args) => get::run(&args),
            Self::Scan(args) => scan::run(&args),
            Self::Index(args) => index::run(&args),
            Self::Edit(args) => edit::run(&args),
            Self::Find(args) => find::run(&args),
            Self::Explain(args) => explain::run(&args),
            Self::Exercise(args) => exercise::run(&args),
            Self::Equiv(args) => equiv::run(&args),
            Self::Includes(args) => includes::run(&args),
            Self::Grade(args) => grade::run(&args),
            Self::Repair(args) => repair::run(&args),
            Self::Fmt(args) => fmt::run(&args),
            Self::New(args) => setup::new(&args),
            Self::Completions(args) => setup::completions(&args),
            Self::Man => setup::man(),
        }
    }
}

/// The whole `fsac` program.
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run_command(std::env::args_os()))
}

/// As [`run_command_line`], for a program that has other arguments of its own. The first is the command's name.
pub fn run_command(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    let CommandLine { command, message_format } = CommandLine::parse_from(arguments);
    report::MESSAGE_FORMAT.get_or_init(|| message_format);
    let outcome = command.run();
    no_effect::print_held_back();
    report::conclude(outcome) as u8
}
