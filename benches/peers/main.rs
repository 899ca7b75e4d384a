//! fsac beside its peers. docs/performance.md has the method and the results.

mod figures;
mod growth;
mod layouts;
mod lexicons;
mod lists;
mod lookups;
mod measure;
mod nfas;
mod repairs;
mod report;
mod scaling;
mod searches;
mod startup;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const FSAC: &str = env!("CARGO_BIN_EXE_fsac");

const DEBIAN_LISTS: [&str; 4] = [
    "/usr/share/dict/american-english",
    "/usr/share/dict/american-english-insane",
    "/usr/share/dict/ngerman",
    "/usr/share/dict/polish",
];

const NEEDS: &str = "On Debian, it needs: apt-get install foma libfst-tools dawgdic-tools marisa graphviz time \
                     wamerican wamerican-insane wngerman wpolish";

/// Runs fsac beside its peers, checks that they agree, and prints ratios as Markdown
#[derive(Parser)]
#[command(after_help = NEEDS)]
struct Args {
    /// The parts to run [default: all]
    parts: Vec<Part>,
    #[command(flatten)]
    nfas: nfas::Args,
    /// A word list in UTF-8; the edit benchmark takes the last
    #[arg(long = "list", value_name = "FILE", default_values = DEBIAN_LISTS)]
    lists: Vec<PathBuf>,
    /// The folder that fetch_lexicons.py wrote
    #[arg(long, value_name = "FOLDER")]
    lexicons: Option<PathBuf>,
    /// Seconds after which a program is given up
    #[arg(long, default_value_t = 120)]
    timeout: u64,
    /// Acts as the fst crate's command line, to time it as a whole process
    #[arg(long, hide = true, num_args = 2)]
    as_fst: Vec<PathBuf>,
    /// Likewise for fsac's library
    #[arg(long, hide = true, num_args = 2)]
    as_library: Vec<PathBuf>,
    /// Only loads a dictionary and corrects a file of typos, to measure the memory for that
    #[arg(long, hide = true, num_args = 2)]
    suggest: Vec<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Nfas,
    Lists,
    Lookups,
    Searches,
    Lexicons,
    Edits,
    Subwords,
    Startup,
    Figures,
    Layouts,
    Growth,
    Scaling,
    Repairs,
}

/// What every part gets.
struct Bench {
    scratch: tempfile::TempDir,
    timeout: Duration,
}

impl Bench {
    /// A path in the scratch folder.
    fn path(&self, name: &str) -> String {
        self.scratch.path().join(name).display().to_string()
    }
}

fn main() -> ExitCode {
    let Err(error) = run(&Args::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error}\n{NEEDS}");
    ExitCode::FAILURE
}

fn run(args: &Args) -> Result<()> {
    if let [list, output] = &args.as_fst[..] {
        return lists::build_fst(list, output);
    } else if let [list, output] = &args.as_library[..] {
        return lists::build_table(list, output);
    } else if let [dictionary, typos] = &args.suggest[..] {
        return lexicons::suggest(dictionary, typos);
    }
    let bench = Bench { scratch: tempfile::tempdir()?, timeout: Duration::from_secs(args.timeout) };
    for part in Part::value_variants().iter().filter(|part| args.parts.is_empty() || args.parts.contains(part)) {
        match part {
            Part::Nfas => nfas::run(&bench, &args.nfas)?,
            Part::Lists => lists::run(&bench, &args.lists)?,
            Part::Lookups => lookups::run(&args.lists)?,
            Part::Searches => searches::run(&bench, &args.lists)?,
            Part::Lexicons => match &args.lexicons {
                Some(folder) => lexicons::run(&bench, folder)?,
                None => eprintln!("No lexicons were run; name a folder with --lexicons."),
            },
            Part::Edits => growth::edits(args.lists.last().ok_or("no word list")?)?,
            Part::Subwords => growth::subwords(&args.lists[0])?,
            Part::Scaling => scaling::run(&bench)?,
            Part::Repairs => repairs::run(&bench)?,
            Part::Startup => startup::run(&bench)?,
            Part::Figures => figures::run(&bench)?,
            Part::Layouts => layouts::run(&bench)?,
            Part::Growth => growth::large_list(&bench, args.lists.last().ok_or("no word list")?)?,
        }
    }
    Ok(())
}
