//! A finished lesson: pages of text, tables and figures, in one language and in no format yet.

use super::table::Table;
use crate::figure::Figure;

pub struct Lesson {
    /// The language's code, such as `de`.
    pub language: &'static str,
    pub title: Text,
    pub subtitle: Text,
    /// An exercise sheet, and not its solution.
    pub is_blank: bool,
    pub pages: Vec<Page>,
    pub controls: Controls,
}

/// Labels for formats that show a page at a time.
pub struct Controls {
    pub back: String,
    pub forward: String,
    pub show_all: String,
    pub position: String,
}

/// What one slide holds: a step, or the task, a method or the result.
pub struct Page {
    /// The heading of the chapter that this page opens.
    pub chapter: Option<Text>,
    /// Such as "Step 3".
    pub label: Option<Text>,
    pub title: Text,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub enum Part {
    Paragraph(Text),
    List(Vec<Text>),
    /// An aside, such as what was left out.
    Remark(Text),
    /// The answer to the task.
    Conclusion(Text),
    Table(Table<Text>),
    /// At most one per page, and only if the lesson was made for [`super::Medium::Pictures`].
    Figure(Figure),
    /// So many ruled lines to write on.
    Lines(usize),
    /// Room to draw in.
    Canvas,
}

/// Free of control characters, but not escaped for any format.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Span>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub style: Style,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Prose,
    /// A technical term where it is introduced.
    Term,
    /// A state, a set of states or an edge.
    Name,
    /// Symbols, or a command.
    Word,
    /// What the step changed.
    Marked,
}

impl Text {
    pub fn plain(&self) -> String {
        self.0.iter().map(|span| &*span.text).collect()
    }

    pub(super) fn push(&mut self, style: Style, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style => last.text.push_str(text),
            _ => self.0.push(Span { style, text: text.to_owned() }),
        }
    }

    /// The pieces between which a line may break. A space ends its piece, and a short name or
    /// word stays whole.
    fn pieces(&self) -> Vec<Text> {
        const LONGEST_UNBROKEN: usize = 40;
        let mut pieces = vec![Text::default()];
        for span in &self.0 {
            let is_whole = !matches!(span.style, Style::Prose | Style::Term) && span.text.len() <= LONGEST_UNBROKEN;
            for part in span.text.split_inclusive(|c| c == ' ' && !is_whole) {
                // An equation stays on one line.
                if part == "= " && pieces.len() > 1 {
                    pieces.pop_if(|piece| piece.0.is_empty());
                }
                let last = pieces.len() - 1;
                pieces[last].push(span.style, part);
                pieces.extend((part.ends_with(' ') && part != "= " && !is_whole).then(Text::default));
            }
        }
        pieces
    }

    /// Fills lines of at most `room`, as `width` measures them.
    pub fn wrapped(&self, room: f64, width: impl Fn(&Text) -> f64) -> Vec<Text> {
        let (mut lines, mut used) = (vec![Text::default()], 0.0);
        for piece in self.pieces() {
            let needed = width(&piece);
            if used > 0.0 && used + needed > room {
                lines.push(Text::default());
                used = 0.0;
            }
            used += needed;
            let last = lines.len() - 1;
            piece.0.iter().for_each(|span| lines[last].push(span.style, &span.text));
        }
        lines
    }
}

impl Lesson {
    /// Each page with the chapter that it belongs to. A page without a number ends a chapter.
    pub fn pages_with_chapters(&self) -> impl Iterator<Item = (&Page, Option<&Text>)> {
        self.pages.iter().scan(None, |chapter: &mut Option<&Text>, page| {
            *chapter = page.chapter.as_ref().or(chapter.filter(|_| page.label.is_some()));
            Some((page, *chapter))
        })
    }
}

impl Part {
    /// Whether it stands apart from the running text.
    pub fn is_display(&self) -> bool {
        matches!(self, Self::Table(_) | Self::Figure(_))
    }
}

impl Page {
    /// The label and the title as one line.
    pub fn heading(&self) -> Text {
        let mut heading = self.label.clone().unwrap_or_default();
        heading.push(Style::Prose, if self.label.is_some() { ". " } else { "" });
        self.title.0.iter().for_each(|span| heading.push(span.style, &span.text));
        heading
    }

    pub fn figure(&self) -> Option<&Figure> {
        self.parts.iter().find_map(|part| if let Part::Figure(figure) = part { Some(figure) } else { None })
    }
}
