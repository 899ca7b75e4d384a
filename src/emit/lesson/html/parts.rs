//! HTML for text, tables and figures, which is the same on a slide and on a sheet.

use std::io::{self, Write};

use crate::emit::escape::xml;
use crate::emit::lesson::measured_table::MeasuredTable;
use crate::emit::picture::{self, Theme};
use crate::explain::{CodeLine, Part, Span, Style, Text, Tone};
use crate::figure::Figure;
use crate::pipeline::Level;

/// The HTML for text within a paragraph or cell.
pub fn inline(text: &Text) -> String {
    let span = |span: &Span| {
        let text = match (span.level, xml(&span.text)) {
            (Level::Base, text) => text.to_string(),
            (Level::Sub, text) => format!("<sub>{text}</sub>"),
            (Level::Super, text) => format!("<sup>{text}</sup>"),
        };
        match span.style {
            Style::Prose => text.replace(" = ", "\u{a0}=\u{a0}"),
            Style::Term => format!("<dfn>{text}</dfn>"),
            Style::Name => format!("<var>{text}</var>"),
            Style::Word => format!("<code>{text}</code>"),
            Style::Marked => format!("<mark>{text}</mark>"),
        }
    };
    text.spans().iter().map(span).collect()
}

pub fn heading(label: Option<&Text>, title: &Text) -> String {
    let label = label.map(|label| format!(r#"<span class="label">{}</span> "#, inline(label)));
    format!("<h2>{}{}</h2>", label.unwrap_or_default(), inline(title))
}

/// Writes a part that is running text, and nothing for any other.
pub fn write_prose(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Input(text) | Part::Paragraph(text) => writeln!(out, "<p>{}</p>", inline(text)),
        Part::Remark(text) => writeln!(out, r#"<p class="remark">{}</p>"#, inline(text)),
        Part::Conclusion(text) => writeln!(out, r#"<p class="conclusion">{}</p>"#, inline(text)),
        Part::List(points) => {
            writeln!(
                out,
                "<ul>\n{}</ul>",
                points.iter().map(|point| format!("<li>{}</li>\n", inline(point))).collect::<String>()
            )
        }
        _ => Ok(()),
    }
}

pub fn write_code(lines: &[CodeLine], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<ol class="code">"#)?;
    for CodeLine { number, depth, text, is_current } in lines {
        let current = if *is_current { r#" aria-current="step""# } else { "" };
        writeln!(out, r#"<li value="{number}" style="--depth:{depth}"{current}>{}</li>"#, inline(text))?;
    }
    writeln!(out, "</ol>")
}

pub fn write_figure(figure: &Figure, caption: Option<&Text>, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let caption = caption.map(|caption| format!("<figcaption>{}</figcaption>", inline(caption)));
    writeln!(out, "<figure>{}", caption.unwrap_or_default())?;
    picture::write(figure, picture::PictureFormat::Svg, theme, out)?;
    writeln!(out, "</figure>")
}

pub fn write_table(grid: &MeasuredTable, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let heading =
        |(text, width): (&Text, &f64)| format!(r#"<th scope="col" style="--width:{width:.2}">{}</th>"#, inline(text));
    let header: String = grid.table.header.iter().zip(&grid.widths).map(heading).collect();
    writeln!(out, r#"<table style="--width:{:.2};--pitch:{:.2}">"#, grid.width(), grid.row_height())?;
    writeln!(out, "<thead><tr>{header}</tr></thead>\n<tbody>")?;
    for row in &grid.table.rows {
        write!(out, "<tr>")?;
        for (column, cell) in row.iter().enumerate() {
            let (tag, scope) = if column < grid.table.key_columns { ("th", r#" scope="row""#) } else { ("td", "") };
            let class = match cell.tone {
                Tone::Plain => "",
                Tone::Marked if cell.class.is_some() => r#" class="framed""#,
                Tone::Marked => r#" class="marked""#,
                Tone::Clash => r#" class="clash""#,
                Tone::Spine => r#" class="spine""#,
                Tone::Void => r#" class="void""#,
            };
            let tint = cell.class.map(|class| format!(r#" style="background:#{:06x}""#, theme.class_fill(class).0));
            write!(out, "<{tag}{scope}{class}{}>{}</{tag}>", tint.unwrap_or_default(), inline(&cell.content))?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</tbody>\n</table>")
}
