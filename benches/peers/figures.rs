//! Drawing, beside Graphviz.

use std::fmt::Write;
use std::fs;

use fastrand::Rng;

use crate::measure::{fsac_size, require_same, seconds};
use crate::report::{Ratios, time};
use crate::{Bench, DEBIAN_LISTS, FSAC, Result};

const DFA_STATES: usize = 25;
const LEXICON_STATES: u64 = 300;

/// Both read the same automaton from a file and write SVG.
pub fn run(bench: &Bench) -> Result<()> {
    let mut table = Ratios::new("Figures", &["states", "arrows", "fsac", "dot"], ["fsac's time in dot's"]);
    let inputs = [("a random complete DFA", random_dfa(bench)?, "source"), ("a lexicon", lexicon(bench)?, "min")];
    for (name, file, stage) in inputs {
        let compile = |emit| bench.trial(&[FSAC, "compile", &file, "--stage", stage, "--emit", emit]);
        let graph = bench.path("graph.dot");
        fs::write(&graph, compile("dot")?.stdout)?;
        let (ours, theirs) = (compile("svg")?, bench.trial(&["dot", "-Tsvg", &graph])?);

        // For Graphviz, the start arrow is one more edge, from one more node.
        let size = |svg: &str| [r#"class="node""#, r#"class="edge""#].map(|class| svg.matches(class).count());
        let [states, arrows] = size(&ours.stdout);
        require_same(name, "dot", [states + 1, arrows + 1], size(&theirs.stdout))?;
        let [ours, theirs] = seconds([Some(&ours), Some(&theirs)]);
        table.row(name, &[states.to_string(), arrows.to_string(), time(ours), time(theirs)], [ours / theirs], true);
    }
    table.finish();
    Ok(())
}

/// Over two symbols. The edges of a binary tree reach every state, and the rest go anywhere.
fn random_dfa(bench: &Bench) -> Result<String> {
    let mut rng = Rng::with_seed(1);
    let mut spec = format!("dfa random {{\nstart 0\nfinal {}\n", DFA_STATES - 1);
    for from in 0..DFA_STATES {
        for (symbol, child) in [('a', 2 * from + 1), ('b', 2 * from + 2)] {
            let to = if child < DFA_STATES { child } else { rng.usize(..DFA_STATES) };
            writeln!(spec, "{from} -> {to} : {symbol}")?;
        }
    }
    let file = bench.path("random.fsa");
    fs::write(&file, spec + "}\n")?;
    Ok(file)
}

/// Random English words, just enough for the wanted number of states.
fn lexicon(bench: &Bench) -> Result<String> {
    let list = fs::read_to_string(DEBIAN_LISTS[0])?;
    let mut words: Vec<_> = list.lines().filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase())).collect();
    Rng::with_seed(1).shuffle(&mut words);
    let file = bench.path("lexicon.txt");
    for count in 1..words.len() {
        fs::write(&file, words[..count].join("\n"))?;
        if fsac_size(&bench.trial(&[FSAC, "info", "--json", &file])?)?.0 >= LEXICON_STATES {
            return Ok(file);
        }
    }
    Err("the word list is too short".into())
}
