//! What stands on the slides. Beamer's source says where and how large, and the PDF has the same.

use super::LESSONS;
use crate::support::Folder;

/// Left, top, width and the size of the text, with the contents.
type Item<'a> = ([f64; 4], &'a str);

fn slides(source: &str) -> Vec<Vec<Item<'_>>> {
    fn item(text: &str) -> Item<'_> {
        let fields: Vec<&str> = text.splitn(5, "}{").collect();
        (std::array::from_fn(|field| fields[field].parse().unwrap()), fields[4])
    }
    source.split("\\begin{frame}\n").skip(1).map(|frame| frame.split("\\at{").skip(1).map(item).collect()).collect()
}

fn beamer(folder: &Folder, args: &str) -> String {
    folder.fsac(&format!("explain {args} --emit beamer")).ok()
}

#[test]
fn every_slide_is_legible_and_every_step_has_its_reason_and_its_work() {
    let folder = Folder::new();
    for ((name, args), language) in LESSONS.into_iter().zip(["en", "de"].into_iter().cycle()) {
        let source = beamer(&folder, &format!("{args} --lang {language}"));
        let slides = slides(&source);
        for (number, slide) in slides.iter().enumerate() {
            let has = |command: &str| slide.iter().any(|item| item.1.contains(command));
            for &([left, top, width, size], _) in slide {
                assert!(size >= 8.0 && left >= 0.0 && left + width <= 453.6 && top < 245.0, "{name}, slide {number}");
            }
            let has_work = has(r"\grid") || has("tikzpicture");
            assert!(
                has_work || has(r"\code") || slide.iter().any(|item| item.1.matches(r"\par").count() > 1),
                "{name}, slide {number}"
            );
            if slide[0].1.contains(r"\textcolor{mark}") {
                let goes_on = number > 0 && slides[number - 1][0].1 == slide[0].1;
                assert!(has_work && (has(r"\par") || goes_on), "{name}, slide {number}");
                assert!(!has(r"\code") || has(r"\codeline[markfill]"), "{name}, slide {number}");
            }
        }
    }
}

#[test]
fn the_powerset_steps_show_the_nfa_beside_the_table_and_neither_moves() {
    let source = beamer(&Folder::new(), "specs/endings.fsa --algorithm determinize");
    let place = |slide: &[Item], command: &str| slide.iter().find(|item| item.1.contains(command)).unwrap().0;
    let slides = slides(&source);
    let steps = slides.iter().filter(|slide| slide[0].1.contains("From "));
    let mut places: Vec<_> = steps.map(|slide| [place(slide, "{1a}"), place(slide, r"\grid")]).collect();
    assert_eq!(places.len(), 7);
    places.dedup();
    assert_eq!(places.len(), 1);
}

#[test]
fn a_long_table_scrolls_to_the_row_at_work_and_a_wide_figure_is_cropped() {
    let edges: String = (0..18).map(|state| format!("{state} -> {} : a\n", state + 1)).collect();
    let folder = Folder::with("a.fsa", format!("nfa n {{\nstart 0\nfinal 18\n{edges}}}"));
    let source = beamer(&folder, "a.fsa --algorithm determinize --steps 17-18");
    let slides = slides(&source);
    let step = slides.iter().find(|slide| slide[0].1.contains("Step 18")).unwrap();
    let table = step.iter().find(|item| item.1.contains(r"\grid")).unwrap().1;
    assert!(table.contains(r"\marked") && table.contains(r"\dots") && !table.contains(r"\{0\}"), "{table}");
    assert!(step.iter().any(|item| item.1.contains(r"\clip")) && slides.iter().flatten().all(|item| item.0[3] >= 8.0));
}

#[test]
fn the_pictures_of_steps_share_their_frame() {
    let folder = Folder::new();
    let picture =
        |step: usize| folder.fsac(&format!("explain specs/edits.fsa --algorithm edit --steps {step} --emit svg")).ok();
    let frame = |svg: &str| svg.split("viewBox").nth(1).unwrap().split(" role").next().unwrap().to_owned();
    let (first, later) = (picture(1), picture(4));
    assert!(first != later && frame(&first) == frame(&later));
    folder.fsac("explain specs/edits.fsa -o a.png").refused(&["the figure of one step", "`--steps 3`"]);
    folder.fsac("explain specs/dababd.fsa --steps 10 -o a.svg").refused(&["step 10 has no figure"]);
}

#[test]
fn a_figure_that_is_a_little_too_large_is_shown_whole() {
    for args in ["specs/laufen.fsa --algorithm trie", "specs/ends_in_abb.fsa --construction hopcroft"] {
        assert!(!beamer(&Folder::new(), args).contains(r"\clip"), "{args}");
    }
}

#[test]
fn a_subword_graph_has_its_slide_without_the_pseudocode() {
    let source = beamer(&Folder::new(), "specs/dababd.fsa");
    let slides = slides(&source);
    let steps: Vec<_> = slides.iter().filter(|slide| slide[0].1.contains("at position")).collect();
    assert_eq!(steps.len(), 6);
    assert!(steps.iter().copied().flatten().all(|item| !item.1.contains(r"\code")));
}

#[test]
fn each_step_of_a_product_or_an_elimination_has_its_figures_in_the_same_places() {
    for (args, title, figures) in [
        ("specs/not_plural.fsa --name singular --algorithm product", "From ", 3),
        ("specs/noun_phrase.fsa --algorithm eliminate", "Eliminate ", 1),
    ] {
        let source = beamer(&Folder::new(), args);
        let slides = slides(&source);
        let places = |slide: &Vec<Item>| -> Vec<[f64; 4]> {
            slide.iter().filter(|item| item.1.contains("tikzpicture")).map(|item| item.0).collect()
        };
        let steps: Vec<_> = slides.iter().filter(|slide| slide[0].1.contains(title)).map(places).collect();
        assert!(steps.len() > 3 && steps.iter().all(|step| *step == steps[0] && step.len() == figures), "{steps:?}");
        assert!(!source.contains("@nouns"));
    }
}

#[test]
fn the_table_of_an_elimination_is_not_cut_into_slices_beside_a_tall_figure() {
    let source = beamer(&Folder::new(), "specs/remainders.fsa --algorithm eliminate");
    assert!(slides(&source).iter().all(|slide| slide.iter().filter(|item| item.1.contains(r"\grid")).count() <= 1));
}

#[test]
fn a_set_of_states_may_break_in_beamer_where_the_layout_lets_it() {
    let spec = "nfa n { start s; final s; s -> waiting : a; s -> sending : a; s -> done : a }";
    let source = beamer(&Folder::with("a.fsa", spec), "a.fsa --algorithm determinize");
    assert!(source.contains(r"\allowbreak{}waiting"), "{source}");
}
