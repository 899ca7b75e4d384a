//! The two inputs of `equiv` and `includes`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::input::{ReadArgs, is_stdin, shown_name};
use super::report::{self, Progress};
use super::{Failure, Status, output};
use crate::text::{cited, visible};
use crate::{Block, Code, Difference, Error, Problem, Side};

#[derive(clap::Args)]
pub struct PairArgs {
    /// Any input; `-` for standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The input to compare it with
    #[arg(value_name = "B")]
    second: PathBuf,
    /// The block to take, of a spec with several; given twice, that of A and that of B
    #[arg(long, help_heading = "Input")]
    name: Vec<String>,
    #[command(flatten)]
    read: ReadArgs,
}

impl PairArgs {
    /// Reads both inputs and calls `question`, which looks for a counterexample. Prints what `answer` makes of that
    /// word and of a sentence about it. `warning` gives the warning about that answer. The status is yes if there is no counterexample.
    pub fn run(
        &self,
        question: fn(&Block, &Block) -> Result<Option<Difference>, Error>,
        warning: fn(&Block, &Block) -> Result<Option<Problem>, Error>,
        answer: impl FnOnce(Option<(&Difference, String)>) -> String,
    ) -> Result<Status, Failure> {
        if is_stdin(&self.first) && is_stdin(&self.second) {
            return Err(Problem::error(Code::Usage, "standard input can hold only one of the two automata").into());
        }
        let blocks = self.blocks()?;
        let (difference, warning) = {
            let _progress = Progress::start("comparing");
            (question(&blocks[0], &blocks[1])?, warning(&blocks[0], &blocks[1])?)
        };
        report::problems(warning.as_slice());
        let answer = answer(difference.as_ref().map(|difference| (difference, self.sentence(difference, &blocks))));
        output::to_stdout(|out: &mut dyn Write| Ok(writeln!(out, "{answer}")?))?;
        if let Some(remark) = difference.as_ref().and_then(Difference::remark) {
            report::note(&format!("Note that {remark}."));
        }
        Ok(Status::yes_if(difference.is_none()))
    }

    /// The block of each input. One `--name` applies to whichever input has several blocks.
    fn blocks(&self) -> Result<[Block; 2], Failure> {
        let read = |path: &Path, name: Option<&String>| self.read.read(path, name.map(String::as_str), &mut Vec::new());
        match &self.name[..] {
            [] | [_, _] => {
                Ok([read(&self.first, self.name.first())?.block()?, read(&self.second, self.name.last())?.block()?])
            }
            [name] => {
                let first = read(&self.first, Some(name))?;
                let first_block = first.only_or_named()?;
                let second = read(&self.second, Some(name))?;
                let blocks = [first_block, second.only_or_named()?];
                if first.block().is_err() && second.block().is_err() {
                    let message = format!("neither input has a block named {}", cited(name));
                    return Err(Problem::error(Code::UnknownBlock, message).into());
                }
                Ok(blocks)
            }
            _ => Err(Problem::error(Code::Usage, "`--name` is given more than twice")
                .with_help("give one for A and one for B")
                .into()),
        }
    }

    fn sentence(&self, difference: &Difference, blocks: &[Block; 2]) -> String {
        let names = if self.first == self.second {
            blocks.each_ref().map(|block| block.name().into())
        } else {
            [shown_name(&self.first), shown_name(&self.second)]
        };
        let [first, second] = [0, 1].map(|at| format!("the {} ({})", ["first", "second"][at], visible(&names[at])));
        let (accepts, rejects) = if difference.accepted_by == Side::First { (first, second) } else { (second, first) };
        format!("`{}` is accepted by {accepts} and rejected by {rejects}", difference.shown)
    }
}
