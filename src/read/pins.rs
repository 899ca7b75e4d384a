//! From the coordinates of a drawing to pins: the same arrangement, on a tidy grid.

use hashbrown::HashSet;

use crate::automaton::Strings;
use crate::pipeline::Pin;

/// The pins of a spec lie within this many units of the origin.
pub const FARTHEST: f64 = 1000.0;

/// `points` has an entry per state, in any unit, with y growing upwards.
pub fn pins(names: &Strings, points: &[Option<(f64, f64)>]) -> Vec<Pin> {
    const SANE: f64 = 1e9;
    let mut taken = HashSet::new();
    // A state that lies on top of another is better placed by the layout.
    let mut is_usable = |&(x, y): &(f64, f64)| x.abs() < SANE && y.abs() < SANE && taken.insert(key((x, y)));
    let (states, points): (Vec<usize>, Vec<(f64, f64)>) =
        points.iter().enumerate().filter_map(|(state, point)| Some((state, point.filter(&mut is_usable)?))).unzip();
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let unit = usual_distance(&points).max(extent(&xs).max(extent(&ys)) / (FARTHEST - 1.0));
    let on_grid = |tolerance: f64, steps: f64| -> Vec<(f64, f64)> {
        aligned(&xs, unit, tolerance, steps).into_iter().zip(aligned(&ys, unit, tolerance, steps)).collect()
    };
    let mut places = on_grid(0.25, 4.0);
    if places.iter().copied().map(key).collect::<HashSet<_>>().len() < places.len() {
        places = on_grid(0.0, 100.0);
    }
    taken.clear();
    let apart = states.into_iter().zip(places).filter(|&(_, at)| taken.insert(key(at)));
    apart.map(|(state, at)| Pin { state: names[state].to_owned(), at }).collect()
}

fn key((x, y): (f64, f64)) -> (i64, i64) {
    ((x * 1000.0) as i64, (y * 1000.0) as i64)
}

fn extent(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min)
}

/// The median distance to the nearest neighbour, over a sample that keeps the time linear.
fn usual_distance(points: &[(f64, f64)]) -> f64 {
    const SAMPLE: usize = 64;
    let nearest = |a: &(f64, f64)| {
        let others = points.iter().filter(|&b| b != a);
        others.map(|b| (a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).min_by(f64::total_cmp)
    };
    let mut squares: Vec<f64> = points.iter().step_by(points.len() / SAMPLE + 1).filter_map(nearest).collect();
    squares.sort_by(f64::total_cmp);
    squares.get(squares.len() / 2).map_or(1.0, |square| square.sqrt().max(0.001))
}

/// In units from the least, rounded to `steps` a unit. Values within `tolerance` units were meant
/// to be in line, and become one.
fn aligned(values: &[f64], unit: f64, tolerance: f64, steps: f64) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut aligned, mut origin, mut rest) = (vec![0.0; values.len()], None, &order[..]);
    while let Some(&first) = rest.first() {
        let line;
        (line, rest) = rest.split_at(rest.partition_point(|&at| values[at] - values[first] <= tolerance * unit));
        let middle = values[line[line.len() / 2]];
        let place = ((middle - *origin.get_or_insert(middle)) / unit * steps).round() / steps;
        line.iter().for_each(|&at| aligned[at] = place);
    }
    aligned
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
        let names = (0..points.len()).map(|state| state.to_string()).collect();
        pins(&names, &points.iter().copied().map(Some).collect::<Vec<_>>()).into_iter().map(|pin| pin.at).collect()
    }

    #[test]
    fn a_shaky_drawing_is_straightened() {
        let drawn = [(52.0, -101.0), (171.0, -96.0), (294.0, -104.0), (168.0, -222.0)];
        assert_eq!(places(&drawn), [(0.0, 1.0), (1.0, 1.0), (2.0, 1.0), (1.0, 0.0)]);
    }

    #[test]
    fn wild_coordinates_stay_in_range_or_are_dropped() {
        let found =
            places(&[(0.0, 0.0), (0.0, 0.0), (f64::NAN, 1.0), (1.0, 0.0), (2.0, 0.0), (9e8, 1e300), (9e8, 0.0)]);
        assert_eq!(found, [(0.0, 0.0), (999.0, 0.0)]);
    }
}
