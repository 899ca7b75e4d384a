//! One page with everything in it. The script only hides and shows sections, and holds none of the
//! lesson's text, so the page also reads without it.

use std::io::{self, Write};

use super::{ink, is_wide, theme};
use crate::emit::escape::xml;
use crate::emit::picture::{self, Theme};
use crate::explain::{Controls, Fit, Lesson, Page, Part, Span, Style, Table, Text, Tone};

pub fn write(lesson: &Lesson, out: &mut dyn Write) -> io::Result<()> {
    let colours: String = ink::ALL.iter().map(|(name, colour)| format!(" --{name}: #{:06x};", colour.0)).collect();
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\"/>", lesson.language)?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1"/>"#)?;
    writeln!(out, "<title>{} – {}</title>", xml(&lesson.title.plain()), xml(&lesson.subtitle.plain()))?;
    writeln!(out, "<style>\n:root {{{colours} }}\n{}</style>\n</head>\n<body>", include_str!("lesson.css"))?;
    writeln!(out, "<header>\n<h1>{}</h1>\n<p>{}</p>\n</header>", inline(&lesson.title), inline(&lesson.subtitle))?;
    if !lesson.is_blank {
        write_controls(&lesson.controls, lesson.pages.len(), out)?;
    }
    writeln!(out, "<main>")?;
    for (number, (page, chapter)) in (1..).zip(lesson.pages_with_chapters()) {
        write_page(page, number, chapter, theme(lesson), out)?;
    }
    writeln!(out, "</main>")?;
    if !lesson.is_blank {
        writeln!(out, "<script>\n{}</script>", include_str!("stepper.js"))?;
    }
    writeln!(out, "</body>\n</html>")
}

fn write_controls(controls: &Controls, pages: usize, out: &mut dyn Write) -> io::Result<()> {
    let Controls { back, forward, show_all, position } = controls;
    let [back, forward, show_all, position] = [back, forward, show_all, position].map(|label| xml(label));
    writeln!(
        out,
        r#"<nav hidden="">
<button id="back" type="button">← {back}</button>
<button id="forward" type="button">{forward} →</button>
<input id="position" type="range" min="1" max="{pages}" value="1" aria-label="{position}"/>
<output id="count" aria-live="polite"></output>
<label><input id="all" type="checkbox"/> {show_all}</label>
</nav>"#
    )
}

fn write_page(page: &Page, number: usize, chapter: Option<&Text>, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let layout =
        page.figure().map_or("", |figure| if is_wide(figure) { r#" class="wide""# } else { r#" class="beside""# });
    writeln!(out, r#"<section id="page-{number}"{layout}>"#)?;
    match chapter {
        Some(chapter) if page.chapter.is_some() => writeln!(out, r#"<h2 class="chapter">{}</h2>"#, inline(chapter))?,
        // Keeps the figure from jumping when the pages are shown one at a time.
        _ => writeln!(out, r#"<p class="chapter running">{}</p>"#, chapter.map(inline).unwrap_or_default())?,
    }
    let label = page.label.as_ref().map(|label| format!(r#"<span class="label">{}</span> "#, inline(label)));
    let level = if chapter.is_some() { 3 } else { 2 };
    writeln!(out, r#"<h{level} class="title">{}{}</h{level}>"#, label.unwrap_or_default(), inline(&page.title))?;
    writeln!(out, r#"<div class="body">"#)?;
    page.parts.iter().try_for_each(|part| write_part(part, out))?;
    writeln!(out, "</div>")?;
    if let Some(figure) = page.figure() {
        writeln!(out, "<figure>")?;
        picture::write(figure, picture::Format::Svg, theme, out)?;
        writeln!(out, "</figure>")?;
    }
    writeln!(out, "</section>")
}

fn write_part(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Paragraph(text) => writeln!(out, "<p>{}</p>", inline(text)),
        Part::Remark(text) => writeln!(out, r#"<p class="remark">{}</p>"#, inline(text)),
        Part::Conclusion(text) => writeln!(out, r#"<p class="conclusion">{}</p>"#, inline(text)),
        Part::List(points) => {
            writeln!(
                out,
                "<ul>\n{}</ul>",
                points.iter().map(|point| format!("<li>{}</li>\n", inline(point))).collect::<String>()
            )
        }
        Part::Table(table) => write_table(table, out),
        Part::Lines(count) => writeln!(out, "{}", r#"<div class="line"></div>"#.repeat(*count)),
        Part::Canvas => writeln!(out, r#"<div class="canvas"></div>"#),
        Part::Figure(_) => Ok(()),
    }
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| match (span.style, xml(&span.text)) {
        (Style::Prose, text) => text.replace(" = ", "\u{a0}=\u{a0}"),
        (Style::Term, text) => format!("<dfn>{text}</dfn>"),
        (Style::Name, text) => format!("<var>{text}</var>"),
        (Style::Word, text) => format!("<code>{text}</code>"),
        (Style::Marked, text) => format!("<mark>{text}</mark>"),
    };
    text.0.iter().map(span).collect()
}

fn write_table(table: &Table<Text>, out: &mut dyn Write) -> io::Result<()> {
    let fit = match table.fit {
        Fit::Content => "",
        Fit::Even | Fit::Array => " even",
        Fit::Handwriting => " handwriting",
    };
    let header: String = table.header.iter().map(|text| format!(r#"<th scope="col">{}</th>"#, inline(text))).collect();
    writeln!(out, "<div class=\"table{fit}\"><table>\n<thead><tr>{header}</tr></thead>\n<tbody>")?;
    for row in &table.rows {
        write!(out, "<tr>")?;
        for (column, cell) in row.iter().enumerate() {
            let (tag, scope) = if column < table.key_columns { ("th", r#" scope="row""#) } else { ("td", "") };
            let class = match cell.tone {
                Tone::Plain => "",
                Tone::Marked => r#" class="marked""#,
                Tone::Void => r#" class="void""#,
            };
            write!(out, "<{tag}{scope}{class}>{}</{tag}>", inline(&cell.content))?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</tbody>\n</table></div>")
}
