//! A table as a box of its natural size.

use kurbo::{Point, Rect, Size};

use super::WIDTH;
use super::boxes::{BODY, HAIRLINE, Type};
use crate::emit::lesson::ink;
use crate::emit::picture::{Colour, Pen, Scene};
use crate::explain::{Fit, Table, Text, Tone};

const CELL: Type = Type { size: 9.0, tints_words: false, ..BODY };
const PADDING: f64 = 5.5;
const ROW: f64 = 15.5;
const ROW_TO_FILL: f64 = 24.0;

pub fn typeset(table: &Table<Text>) -> Scene {
    let least = match table.fit {
        Fit::Content => 18.0,
        Fit::Even => 30.0,
        Fit::Array => WIDTH / table.header.len() as f64,
        Fit::Handwriting => WIDTH / table.header.len() as f64,
    };
    let widest = |column: usize| {
        let texts = table.rows.iter().map(|row| &row[column].content).chain([&table.header[column]]);
        texts.map(|text| CELL.width(text) + 2.0 * PADDING).fold(least, f64::max)
    };
    let widths: Vec<f64> = (0..table.header.len()).map(widest).collect();
    let pitch = if table.fit == Fit::Handwriting { ROW_TO_FILL } else { ROW };
    let mut scene = Scene::new(Size::new(widths.iter().sum(), ROW + pitch * table.rows.len() as f64));
    let mut frames = Vec::new();
    let mut x = 0.0;
    for (column, &width) in widths.iter().enumerate() {
        let mut draw = |text: &Text, top: f64, height: f64, fill: Option<Colour>, font: Type| {
            let frame = Rect::from_origin_size((x, top), (width, height));
            fill.into_iter().for_each(|fill| scene.fill(&frame, fill));
            let origin = Point::new(frame.center().x - font.width(text) / 2.0, frame.center().y + 0.35 * font.size);
            font.line(text, origin, &mut scene);
            frames.push(frame);
        };
        draw(&table.header[column], 0.0, ROW, Some(ink::PANEL), Type { is_bold: true, ..CELL });
        for (number, row) in table.rows.iter().enumerate() {
            let (text, top) = (&row[column].content, ROW + pitch * number as f64);
            let marked = Type { colour: ink::MARK, name_colour: ink::MARK, is_bold: true, ..CELL };
            match row[column].tone {
                Tone::Plain => draw(text, top, pitch, None, CELL),
                Tone::Marked => draw(text, top, pitch, Some(ink::MARK_FILL), marked),
                Tone::Void => {}
            }
        }
        x += width;
    }
    // Last, so that no neighbour's fill covers half a rule.
    frames.iter().for_each(|frame| scene.stroke(frame, Pen::solid(ink::RULE, HAIRLINE)));
    scene
}
