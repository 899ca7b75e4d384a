//! NFA to minimal DFA, and start-up, beside foma and OpenFst.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;

use crate::measure::{Size, Trial, foma_size, fsac_size, require_same, seconds};
use crate::report::{Ratios, heading, number, ratio, row, time};
use crate::{Bench, FSAC, Result};

/// Below this, foma's time is mostly that of starting.
const WORTH_COMPARING: f64 = 0.1;

pub fn run(bench: &Bench, folder: &Path) -> Result<()> {
    let mut files = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "mata" || extension == "vtf"));
    files.sort();
    let ratios = ["foma's time", "foma's memory", "OpenFst's time", "OpenFst's memory"];
    let mut table = Ratios::new("NFA to minimal DFA", &["states", "fsac's time", "fsac's memory"], ratios);
    for file in files {
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        let ours = bench.trial(&[FSAC, "info", "--json", &file.to_string_lossy()])?;
        let size = fsac_size(&ours)?;
        let (att, binary) = (bench.path("nfa.att"), bench.path("nfa.fst"));
        let automaton = std::fs::read_to_string(&file)?;
        std::fs::write(&att, to_att(&automaton, "0"))?;
        bench.trial(&["fstcompile", &att, &binary])?;
        std::fs::write(&att, to_att(&automaton, "@0@"))?;

        let foma = bench.attempt(&[
            "foma",
            "-q",
            "-e",
            &format!("read att {att}"),
            "-e",
            "minimize net",
            "-e",
            "print size",
            "-s",
        ])?;
        let foma = foma.filter(|trial| foma_size(trial).is_some());
        let pipeline = format!(
            "set -o pipefail; fstrmepsilon {binary} | fstdeterminize | fstminimize | fstinfo --info_type=long --test_properties=false"
        );
        let openfst = bench.attempt(&["bash", "-c", &pipeline])?;
        for (peer, theirs) in [("foma", foma.as_ref().map(foma_size)), ("OpenFst", openfst.as_ref().map(openfst_size))]
        {
            require_same(&name, peer, Some(size), theirs.unwrap_or(Some(size)))?;
        }

        let [own_time, foma_time, openfst_time] = seconds([Some(&ours), foma.as_ref(), openfst.as_ref()]);
        let memory = |peer: &Option<Trial>| peer.as_ref().map_or(f64::NAN, |peer| peer.megabytes / ours.megabytes);
        let own = [size.0.to_string(), time(own_time), number(ours.megabytes, " MB")];
        table.row(
            &name,
            &own,
            [foma_time / own_time, memory(&foma), openfst_time / own_time, memory(&openfst)],
            foma_time > WORTH_COMPARING,
        );
    }
    table.finish();
    Ok(())
}

/// OpenFst gives the empty language no state.
fn openfst_size(trial: &Trial) -> Option<Size> {
    let value = |key: &str| trial.stdout.lines().find_map(|line| line.strip_prefix(key)?.trim().parse::<u64>().ok());
    Some((value("# of states")?.max(1), value("# of arcs")?))
}

/// Converts without fsac's reader, so that agreeing sizes check that too. State 0 is the only
/// start state, or else a new one with ε edges.
fn to_att(mata: &str, epsilon: &str) -> String {
    fn number<'a>(numbers: &mut HashMap<&'a str, usize>, name: &'a str) -> usize {
        let fresh = numbers.len();
        *numbers.entry(name).or_insert(fresh)
    }
    let lines = || mata.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let listed = |key: &'static str| {
        lines().filter(move |words| words.first() == Some(&key)).flat_map(|words| words.into_iter().skip(1))
    };
    let starts: Vec<&str> = listed("%Initial").collect();
    let mut states = HashMap::from([(if let [only] = starts[..] { only } else { "" }, 0)]);
    let mut symbols = HashMap::from([("", 0)]);
    let mut edges: Vec<(usize, String, usize)> = Vec::new();
    if starts.len() != 1 {
        edges.extend(starts.iter().map(|start| (0, epsilon.to_owned(), number(&mut states, start))));
    }
    for words in lines().filter(|words| words.len() == 3 && !words[0].starts_with(['%', '#'])) {
        edges.push((
            number(&mut states, words[0]),
            number(&mut symbols, words[1]).to_string(),
            number(&mut states, words[2]),
        ));
    }
    edges.sort_by_key(|edge| edge.0);
    let mut att = String::new();
    edges.iter().for_each(|(from, label, to)| _ = writeln!(att, "{from}\t{to}\t{label}\t{label}"));
    listed("%Final").for_each(|state| _ = writeln!(att, "{}", number(&mut states, state)));
    att
}

pub fn startup(bench: &Bench) -> Result<()> {
    let ours = bench.trial(&[FSAC, "compile", concat!(env!("CARGO_MANIFEST_DIR"), "/specs/endings.fsa")])?;
    let foma = bench.trial(&["foma", "-q", "-s"])?;
    let [own_time, foma_time] = seconds([Some(&ours), Some(&foma)]);
    heading("A lecture spec to its table", &["input", "fsac's time", "as a multiple of foma's start and stop"]);
    row("endings", &[time(own_time), ratio(own_time / foma_time)]);
    Ok(())
}
