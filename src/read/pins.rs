//! Converts the coordinates of a JFLAP or DOT drawing to pins, which are fixed positions of states in a figure.
//!
//! The arrangement is kept, but it is scaled so that neighbours are about one unit apart, and snapped to a grid.

use hashbrown::HashSet;

use crate::automaton::Strings;
use crate::pipeline::Pin;

/// The largest absolute value that a coordinate of a pin may have.
pub const MAX_PIN_COORDINATE: f64 = 1000.0;

/// The pins for the states in `names`. `points` has an entry per state, in any unit, with y growing upwards. A state
/// gets no pin if its point is missing, out of range, or the same as an earlier state's.
pub fn pins_from_points(names: &Strings, points: &[Option<(f64, f64)>]) -> Vec<Pin> {
    // No real drawing is this large. The comparison also rejects NaN and infinity.
    const MAX_INPUT_COORDINATE: f64 = 1e9;
    let mut taken = HashSet::new();
    // A state that lies on top of another is better placed by the automatic layout.
    let mut is_usable = |&(x, y): &(f64, f64)| {
        x.abs() < MAX_INPUT_COORDINATE && y.abs() < MAX_INPUT_COORDINATE && taken.insert(hash_key((x, y)))
    };
    let (states, points): (Vec<usize>, Vec<(f64, f64)>) =
        points.iter().enumerate().filter_map(|(state, point)| Some((state, point.filter(&mut is_usable)?))).unzip();
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    // The unit grows if the drawing would otherwise exceed the range of pins.
    let unit = median_neighbour_distance(&points).max(extent(&xs).max(extent(&ys)) / (MAX_PIN_COORDINATE - 1.0));
    let on_grid = |tolerance: f64, steps_per_unit: f64| -> Vec<(f64, f64)> {
        snap_axis(&xs, unit, tolerance, steps_per_unit)
            .into_iter()
            .zip(snap_axis(&ys, unit, tolerance, steps_per_unit))
            .collect()
    };
    // Snap to quarter units. If that makes two states coincide, use hundredths and align nothing.
    let mut snapped = on_grid(0.25, 4.0);
    if snapped.iter().copied().map(hash_key).collect::<HashSet<_>>().len() < snapped.len() {
        snapped = on_grid(0.0, 100.0);
    }
    taken.clear();
    let distinct = states.into_iter().zip(snapped).filter(|&(_, at)| taken.insert(hash_key(at)));
    distinct.map(|(state, at)| Pin { state: names[state].to_owned(), at }).collect()
}

/// The point in thousandths of a unit, as integers that can be hashed.
fn hash_key((x, y): (f64, f64)) -> (i64, i64) {
    ((x * 1000.0) as i64, (y * 1000.0) as i64)
}

/// The difference between the greatest and the least value.
fn extent(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min)
}

/// The median distance from a point to its nearest neighbour. Only a sample of the points is measured, which keeps the
/// time linear.
fn median_neighbour_distance(points: &[(f64, f64)]) -> f64 {
    const SAMPLE_SIZE: usize = 64;
    let nearest = |a: &(f64, f64)| {
        let others = points.iter().filter(|&b| b != a);
        others.map(|b| (a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).min_by(f64::total_cmp)
    };
    let mut squares: Vec<f64> = points.iter().step_by(points.len() / SAMPLE_SIZE + 1).filter_map(nearest).collect();
    squares.sort_by(f64::total_cmp);
    squares.get(squares.len() / 2).map_or(1.0, |square| square.sqrt().max(0.001))
}

/// Converts the coordinates on one axis to multiples of `unit` from the lowest, rounded to `steps_per_unit`. Values
/// within `tolerance` units of each other were meant to be in line, and all get their median.
fn snap_axis(values: &[f64], unit: f64, tolerance: f64, steps_per_unit: f64) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut aligned, mut origin, mut rest) = (vec![0.0; values.len()], None, &order[..]);
    while let Some(&first) = rest.first() {
        let line;
        (line, rest) = rest.split_at(rest.partition_point(|&at| values[at] - values[first] <= tolerance * unit));
        let middle = values[line[line.len() / 2]];
        let place = ((middle - *origin.get_or_insert(middle)) / unit * steps_per_unit).round() / steps_per_unit;
        line.iter().for_each(|&at| aligned[at] = place);
    }
    aligned
}

#[cfg(test)]
mod tests {
    use super::*;

    fn snapped(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
        let names = (0..points.len()).map(|state| state.to_string()).collect();
        pins_from_points(&names, &points.iter().copied().map(Some).collect::<Vec<_>>())
            .into_iter()
            .map(|pin| pin.at)
            .collect()
    }

    #[test]
    fn a_shaky_drawing_is_straightened() {
        let drawn = [(52.0, -101.0), (171.0, -96.0), (294.0, -104.0), (168.0, -222.0)];
        assert_eq!(snapped(&drawn), [(0.0, 1.0), (1.0, 1.0), (2.0, 1.0), (1.0, 0.0)]);
    }

    #[test]
    fn wild_coordinates_stay_in_range_or_are_dropped() {
        let found =
            snapped(&[(0.0, 0.0), (0.0, 0.0), (f64::NAN, 1.0), (1.0, 0.0), (2.0, 0.0), (9e8, 1e300), (9e8, 0.0)]);
        assert_eq!(found, [(0.0, 0.0), (999.0, 0.0)]);
    }
}
