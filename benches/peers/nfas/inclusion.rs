//! Language inclusion, beside Mata. foma and OpenFst have no such test, and do not read `@NFA-bits`.

use fsac::{Compiler, Input};

use super::Times;
use super::mata::Mata;
use super::problems::{Family, Problem};
use crate::measure::{require_same, seconds, take_turns, timed};
use crate::report::{heading, ratio, row, time};
use crate::{Bench, FSAC, Result};

pub fn run(bench: &Bench, problems: &[Problem], mata: Option<&Mata>) -> Result<Vec<Times>> {
    let columns = ["input", "included", "fsac's time", "of which search", "Mata's time", "Mata's search"];
    heading(Family::Inclusion.title(), &columns);
    let print = |name: &str, answer: &str, [whole, search, mata_whole, mata_search]: [f64; 4]| {
        row(name, &[answer.into(), time(whole), time(search), ratio(mata_whole / whole), ratio(mata_search / search)]);
    };
    let (mut all, mut totals) = (Vec::new(), [0.0; 4]);
    for Problem { name, files } in problems {
        let ours = bench.attempt(&[FSAC, "includes", &files[0], &files[1]])?;
        let theirs = mata.map_or(Ok(None), |mata| mata.run("includes", &[&files[0], &files[1]]))?;
        let (mut answer, mut search) = ("–", f64::NAN);
        if let Some(ours) = &ours {
            answer = if ours.stdout.starts_with("included") { "true" } else { "false" };
            let named = ["true", "false"].into_iter().find(|answer| name.starts_with(answer));
            require_same(name, "its name", answer, named.unwrap_or(answer))?;
            require_same(name, "Mata", answer, theirs.as_ref().map_or(answer, |theirs| &theirs.text))?;
            let load = |file| Compiler::new().load(Input::file(file));
            let (first, second) = (load(&files[0])?, load(&files[1])?);
            [search] = take_turns(|_| timed(|| first.is_subset_of(&second)));
        }
        let [whole] = seconds([ours.as_ref()]);
        let (mata_whole, mata_search) = theirs.map_or((f64::NAN, f64::NAN), |it| (it.loading + it.solving, it.solving));
        let times = [whole, search, mata_whole, mata_search];
        print(name, answer, times);
        if ours.is_some() && (mata.is_none() || !mata_whole.is_nan()) {
            totals = std::array::from_fn(|column| totals[column] + times[column]);
        }
        all.push(Times { name: name.clone(), seconds: [whole, f64::NAN, f64::NAN, mata_whole] });
    }
    print("all that both solve, in total", "", totals);
    Ok(all)
}
