//! Runs of similar steps: which pages form one, and the panes that their parts become.

use kurbo::{Rect, Size};

use super::content::{ItemContent, SlideItem};
use super::figures::FigurePane;
use super::pane::Pane;
use super::prose::{CodePane, ProsePane};
use super::tables::TablePane;
use crate::emit::lesson::measure::MIN_FONT_SIZE;
use crate::explain::{Fit, Page, PageKind, Part};
use crate::figure::Fonts;

/// Whether two steps show the same figures, tables and pseudocode, changed only by the step, so that they can
/// belong to one run.
pub fn are_alike(a: &Page, b: &Page) -> bool {
    let is_shown = |part: &&Part| part.is_table_or_figure() || matches!(part, Part::Code(_));
    let [a, b] = [a, b].map(|page| page.parts.iter().filter(is_shown).collect::<Vec<_>>());
    let is_same = |pair: (&&Part, &&Part)| match pair {
        (Part::Code(a), Part::Code(b)) => a[0].text == b[0].text,
        (Part::Table(a), Part::Table(b)) => a.fit == b.fit && (a.fit != Fit::Content || a.header == b.header),
        (Part::Figure { figure: a, .. }, Part::Figure { figure: b, .. }) => (a.size, a.anchor) == (b.size, b.anchor),
        _ => false,
    };
    a.len() == b.len() && a.iter().zip(&b).all(is_same)
}

/// The panes of a run: its figures and tables in their order, then the running text, then the pseudocode. `body` is
/// the size that all panes share.
pub fn panes<'a>(run: &'a [Page], body: Size, fonts: &'a Fonts) -> Vec<Box<dyn Pane + 'a>> {
    let kind = run[0].kind;
    let is_step = matches!(kind, PageKind::Step(_));
    let mut panes: Vec<Box<dyn Pane>> = Vec::new();
    for position in 0..run[0].parts.iter().filter(|part| part.is_table_or_figure()).count() {
        let (mut figures, mut tables) = (Vec::new(), Vec::new());
        for part in
            run.iter().filter_map(|page| page.parts.iter().filter(|part| part.is_table_or_figure()).nth(position))
        {
            match part {
                Part::Figure { figure, caption } => figures.push((figure, caption.as_ref())),
                Part::Table(table) => tables.push(table),
                _ => {}
            }
        }
        panes.push(match tables.is_empty() {
            true => Box::new(FigurePane::new(&figures, is_step, fonts)),
            false => Box::new(TablePane::new(&tables, is_step, body.width, fonts)),
        });
    }
    if panes.is_empty() && run[0].parts.iter().any(|part| matches!(part, Part::Canvas | Part::Lines(_))) {
        panes.push(Box::new(CanvasPane));
    }
    let is_prose = |part: &&Part| match part {
        Part::Input(_) => kind == PageKind::Task,
        other => matches!(other, Part::Paragraph(_) | Part::List(_) | Part::Remark(_) | Part::Conclusion(_)),
    };
    let largest = match kind {
        PageKind::Task if panes.is_empty() => 16.0,
        PageKind::Step(_) => 11.0,
        _ => 12.0,
    };
    let texts = run.iter().map(|page| page.parts.iter().filter(is_prose).cloned().collect()).collect();
    panes.push(Box::new(ProsePane::new(texts, largest, fonts)));
    let code = |page: &'a Page| {
        page.parts.iter().find_map(|part| if let Part::Code(lines) = part { Some(&lines[..]) } else { None })
    };
    if let Some(listings) = run.iter().map(code).collect() {
        panes.push(Box::new(CodePane::new(listings, if is_step { 10.0 } else { 12.0 }, fonts)));
    }
    panes
}

/// Space for an answer, on a sheet that is projected. It takes as much as it can get.
struct CanvasPane;

impl Pane for CanvasPane {
    fn cost(&self, available: Size) -> f64 {
        100_000.0 / available.area().max(1.0)
    }

    fn fill(&self, _: usize, frame: Rect) -> Vec<Vec<SlideItem>> {
        vec![vec![SlideItem { frame, size: MIN_FONT_SIZE, content: ItemContent::Canvas }]]
    }

    fn is_display(&self) -> bool {
        true
    }
}
