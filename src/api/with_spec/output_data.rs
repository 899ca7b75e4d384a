//! What becomes of values, weights and ranks when an automaton is written.

use std::borrow::Cow;

use crate::api::{Automaton, Error, Problem};
use crate::pipeline::Stage;
use crate::source::{self, Code, Mention, message, set};
use crate::tarjan::{WordData, encode_ranked};

impl Automaton {
    /// Whether it is the automaton that a table of version 2 holds.
    fn is_plainly_minimal(&self) -> bool {
        self.stage() == Stage::Min && self.block().minimal().is_ok_and(|dfa| dfa.state_count() == self.state_count())
    }

    /// Its table of version 2, if it has values or weights to keep, or `ranks` are asked for.
    pub(in crate::api) fn ranked_bytes(&self, ranks: bool) -> Result<Option<Cow<'_, [u8]>>, Error> {
        let block = self.block();
        if !(ranks || block.has_values() || block.has_weights()) {
            return Ok(None);
        }
        if !self.is_plainly_minimal() {
            let refusal = source::Problem::error(Code::Usage, "only the minimal DFA without a trap has ranks");
            return if ranks {
                block.job(|_| Err(refusal.help(message!["use ", set("stage", "min")])))
            } else {
                Ok(None)
            };
        }
        if let Some(file) = block.inner().ranked_table() {
            return Ok(Some(file.bytes[..].into()));
        }
        let dfa = block.minimal()?;
        block.job(|_| Ok(Some(encode_ranked(dfa, &WordData::default(), block.limits())?.into())))
    }

    /// The warning for an output that holds its words alone.
    pub(in crate::api) fn data_left_out(&self) -> Option<Problem> {
        let block = self.block();
        let data = match (block.has_values(), block.has_weights()) {
            (true, true) => "values and weights",
            (true, false) => "values",
            (false, true) => "weights",
            (false, false) => return None,
        };
        let problem =
            source::Problem::warning(Code::DataDropped, format!("this output holds the words, but not their {data}"));
        let help = message!["only the minimal DFA as a packed table holds those: use ", Mention::Action("pack")];
        Some(block.compiler().problem(problem.help(help).in_file(&block.origin().name)))
    }
}
