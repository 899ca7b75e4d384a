//! Text and tables, the same in an article and on a slide.

use std::io::{self, Write};

use super::fitted;
use crate::emit::escape::latex;
use crate::explain::{Cell, Fit, Part, Span, Style, Table, Text, Tone};

pub fn inline(text: &Text) -> String {
    const LONGEST_UNBROKEN: usize = 24;
    let span = |span: &Span| match (span.style, latex(&span.text)) {
        // Prose is ours, and reads better with its hyphens and apostrophes left to TeX.
        (Style::Prose, text) => text.replace("{-}", "-").replace(" = ", "~=~").replace(r"\textquotesingle{}", "'"),
        (Style::Term, text) => format!(r"\emph{{{text}}}"),
        (Style::Name, _) if span.text.starts_with('{') && span.text.len() > LONGEST_UNBROKEN => {
            format!(
                r"\state{{{}}}",
                span.text.split_inclusive(',').map(latex).collect::<Vec<_>>().join(r"\allowbreak{}")
            )
        }
        (Style::Name, text) => format!(r"\state{{{}}}", with_long_arrows(&span.text).unwrap_or(text)),
        (Style::Word, text) => format!(r"\word{{{text}}}"),
        (Style::Marked, text) => format!(r"\changed{{{text}}}"),
    };
    text.0.iter().map(span).collect()
}

/// Sets the labels of a path above its arrows.
fn with_long_arrows(path: &str) -> Option<String> {
    let mut hops = path.split(" –");
    let first = latex(hops.next()?);
    hops.try_fold(first, |typeset, hop| {
        let (label, target) = hop.split_once("→ ")?;
        Some(format!(r"{typeset}\reads{{{}}}{}", latex(label), latex(target)))
    })
}

/// All but figures, whose size depends on the page.
pub fn write_part(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Paragraph(text) => writeln!(out, "{}\\par", inline(text)),
        Part::Remark(text) => writeln!(out, r"\remark{{{}}}", inline(text)),
        Part::Conclusion(text) => writeln!(out, r"\conclusion{{{}}}", inline(text)),
        Part::List(points) => {
            writeln!(out, r"\begin{{itemize}}\itemsep=0.3ex\parskip=0pt")?;
            points.iter().try_for_each(|point| writeln!(out, r"  \item {}", inline(point)))?;
            writeln!(out, r"\end{{itemize}}")
        }
        Part::Table(table) => fitted((1.0, 0.9), out, |out| write_table(table, out)),
        Part::Lines(count) => writeln!(out, "{}", r"\answerline".repeat(*count)),
        Part::Canvas => writeln!(out, r"\nopagebreak\canvas"),
        Part::Figure(_) => Ok(()),
    }
}

fn write_table(table: &Table<Text>, out: &mut dyn Write) -> io::Result<()> {
    let columns = table.header.len();

    let share = format!(r"\dimexpr\linewidth/{columns}-2\tabcolsep-1pt\relax");
    let (least, stretch) = match table.fit {
        Fit::Content => (None, ""),
        Fit::Even => (Some("2.2em".to_owned()), ""),
        Fit::Array => (Some(share), ""),
        Fit::Handwriting => (Some(share), r"\renewcommand{\arraystretch}{1.9}"),
    };
    writeln!(out, r"{stretch}\begin{{tabular}}{{|*{{{columns}}}{{c|}}}}\hline")?;
    let heading = |text: &Text| match &least {
        Some(least) => format!(r"\heading{{\atleast{{{least}}}{{{}}}}}", inline(text)),
        None => format!(r"\heading{{{}}}", inline(text)),
    };
    writeln!(out, r"  {} \\ \hline", table.header.iter().map(heading).collect::<Vec<_>>().join(" & "))?;
    let entry = |cell: &Cell<Text>| match cell.tone {
        Tone::Plain => inline(&cell.content),
        Tone::Marked => format!(r"\marked{{{}}}", inline(&cell.content)),
        Tone::Void => r"\cellcolor{wordfill}".to_owned(),
    };
    for row in &table.rows {
        writeln!(out, r"  {} \\ \hline", row.iter().map(entry).collect::<Vec<_>>().join(" & "))?;
    }
    writeln!(out, r"\end{{tabular}}")
}
