//! Typesets a table.

use kurbo::{Point, Rect, Size};

use super::typesetter::Typesetter;
use crate::emit::lesson::colours::{PageColour, cell_background};
use crate::emit::lesson::measure::LEADING;
use crate::emit::lesson::measured_table::{MeasuredTable, ROW_HEIGHT};
use crate::emit::picture::{Pen, Scene};
use crate::explain::{Text, Tone};

/// The table as a box, with each cell's text centred.
pub fn typeset(grid: &MeasuredTable, setter: Typesetter) -> Scene {
    let (setter, size, theme) = (Typesetter { tints_words: false, ..setter }, setter.size, setter.theme);
    let mut scene = Scene::new(Size::new(grid.width(), grid.height()) * size);
    let write = |text: &Text, setter: Typesetter, frame: Rect, scene: &mut Scene| {
        setter.line(
            text,
            Point::new(frame.center().x - setter.width(text) / 2.0, frame.center().y - LEADING * size / 2.0),
            scene,
        );
    };
    // The cells that get a hairline border, and those that get a thick one to show their mark.
    let (mut frames, mut accents, mut left) = (Vec::new(), Vec::new(), 0.0);
    for (column, width) in grid.widths.iter().map(|width| width * size).enumerate() {
        let heading = Rect::from_origin_size((left, 0.0), (width, ROW_HEIGHT * size));
        scene.fill(&heading, PageColour::Panel.of(theme));
        write(&grid.table.header[column], setter.bold(), heading, &mut scene);
        frames.push(heading);
        for (number, cell) in grid.table.rows.iter().map(|row| &row[column]).enumerate() {
            let frame = Rect::from_origin_size(
                (left, (ROW_HEIGHT + grid.row_height() * number as f64) * size),
                (width, grid.row_height() * size),
            );
            if let Some(fill) = cell_background(cell, theme) {
                scene.fill(&frame, fill);
            }
            let setter = match cell.tone {
                Tone::Marked if cell.class.is_some() => setter.bold(),
                Tone::Marked => setter.with_colour(PageColour::Mark).bold(),
                Tone::Clash => setter.with_colour(PageColour::Clash).bold(),
                Tone::Void => setter.with_colour(PageColour::Quiet),
                _ => setter,
            };
            write(&cell.content, setter, frame, &mut scene);
            match cell.tone {
                Tone::Void => {}
                Tone::Spine => scene
                    .fill(&Rect::from_center_size(frame.center(), (width, 0.2 * size)), PageColour::Quiet.of(theme)),
                Tone::Marked if cell.class.is_some() => accents.push(frame),
                _ => frames.push(frame),
            }
        }
        left += width;
    }
    // The borders come last, so that no neighbour's fill covers half of one.
    for frame in frames {
        scene.stroke(&frame, setter.hairline());
    }
    for frame in accents {
        scene.stroke(&frame, Pen::solid(PageColour::Mark.of(theme), 1.3));
    }
    scene
}
