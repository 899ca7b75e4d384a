//! Typesets a table.

use kurbo::{Rect, Size};

use super::typesetter::Typesetter;
use crate::emit::lesson::colours::{PageColour, cell_background};
use crate::emit::lesson::measure::LEADING;
use crate::emit::lesson::measured_table::{MeasuredTable, ROW_HEIGHT};
use crate::emit::picture::{Pen, Role, Scene};
use crate::explain::{Cell, Text, Tone};

/// The table as a box, with each cell's text centred. It is drawn row by row, which is the order to read it in.
pub fn typeset(grid: &MeasuredTable, setter: Typesetter) -> Scene {
    let (setter, size, theme) = (Typesetter { tints_words: false, ..setter }, setter.size, setter.theme);
    let mut scene = Scene::new(Size::new(grid.width(), grid.height()) * size);
    // The frames of a row's cells, given its top and height in ems.
    let frames = |top: f64, height: f64| {
        grid.widths.iter().scan(0.0, move |left, width| {
            let frame = Rect::from_origin_size((*left, top * size), (width * size, height * size));
            *left = frame.x1;
            Some(frame)
        })
    };
    // The cells that get a hairline border, and those that get a thick one to show their mark.
    let (mut bordered, mut accented) = (Vec::new(), Vec::new());
    scene.element(Role::TableRow, |row| {
        for (heading, frame) in grid.table.header.iter().zip(frames(0.0, ROW_HEIGHT)) {
            row.fill(&frame, PageColour::Panel.of(theme));
            row.element(Role::ColumnHeader, |scene| draw_centred(heading, setter.bold(), frame, scene));
            bordered.push(frame);
        }
    });
    for (number, cells) in grid.table.rows.iter().enumerate() {
        let top = ROW_HEIGHT + grid.row_height() * number as f64;
        scene.element(Role::TableRow, |row| {
            for (column, (cell, frame)) in cells.iter().zip(frames(top, grid.row_height())).enumerate() {
                let role = if column < grid.table.key_columns { Role::RowHeader } else { Role::TableCell };
                row.element(role, |scene| draw_cell(cell, setter, frame, scene));
                match cell.tone {
                    Tone::Void | Tone::Spine => {}
                    Tone::Marked if cell.class.is_some() => accented.push(frame),
                    _ => bordered.push(frame),
                }
            }
        });
    }
    // The borders come last, so that no neighbour's fill covers half of one.
    for frame in bordered {
        scene.stroke(&frame, setter.hairline());
    }
    for frame in accented {
        scene.stroke(&frame, Pen::solid(PageColour::Mark.of(theme), 1.3));
    }
    scene.with_role(Role::Table)
}

/// Draws a cell without its border.
fn draw_cell(cell: &Cell, setter: Typesetter, frame: Rect, scene: &mut Scene) {
    if let Some(fill) = cell_background(cell, setter.theme) {
        scene.fill(&frame, fill);
    }
    let setter = match cell.tone {
        Tone::Marked if cell.class.is_some() => setter.bold(),
        Tone::Marked => setter.with_colour(PageColour::Mark).bold(),
        Tone::Clash => setter.with_colour(PageColour::Clash).bold(),
        Tone::Void => setter.with_colour(PageColour::Quiet),
        _ => setter,
    };
    draw_centred(&cell.content, setter, frame, scene);
    if cell.tone == Tone::Spine {
        let line = Rect::from_center_size(frame.center(), (frame.width(), 0.2 * setter.size));
        scene.fill(&line, PageColour::Quiet.of(setter.theme));
    }
}

fn draw_centred(text: &Text, setter: Typesetter, frame: Rect, scene: &mut Scene) {
    setter.line(text, frame.center() - (setter.width(text) / 2.0, LEADING * setter.size / 2.0), scene);
}
