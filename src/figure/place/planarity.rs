//! A planarity test for small graphs, by the Hanani–Tutte theorem (Tutte, 1970).
//!
//! A graph is planar if and only if it has a drawing in which any two edges without a common end cross an even number
//! of times. Pulling an edge over a node changes the parity of its crossings with each edge at that node, and such
//! moves lead to the parities of every drawing. So the test starts from any drawing, and asks whether a system of
//! linear equations over GF(2) has a solution: an unknown for each move, and an equation for each pair of edges.
//!
//! Gaussian elimination takes far more than the linear time of the best tests. It is much shorter than they are, and
//! for the graphs that are annealed it takes little time beside the annealing.

/// Whether the graph on the nodes `0..node_count` is planar. `edges` must hold no loop and no pair of nodes twice.
pub fn is_planar(node_count: usize, edges: &[(usize, usize)]) -> bool {
    // Euler's formula.
    if node_count >= 3 && edges.len() > 3 * node_count - 6 {
        return false;
    }
    // An equation is a bit set: a bit for each unknown, and then one for its right-hand side.
    let unknown = |edge: usize, node: usize| edge * node_count + node;
    let right_side = edges.len() * node_count;
    // The equations so far in row echelon form, each at the index of its lowest bit.
    let mut pivots: Vec<Option<Vec<u64>>> = vec![None; right_side];
    for (first, &(a, b)) in edges.iter().enumerate() {
        for (second, &(c, d)) in edges[..first].iter().enumerate() {
            if [c, d].contains(&a) || [c, d].contains(&b) {
                continue;
            }
            // The first drawing has the nodes in order on a circle. Two chords cross if their ends alternate.
            let is_between = |node: usize| a.min(b) < node && node < a.max(b);
            let crossing = (is_between(c) != is_between(d)).then_some(right_side);
            let moves = [unknown(first, c), unknown(first, d), unknown(second, a), unknown(second, b)];
            let mut equation = vec![0; right_side / 64 + 1];
            moves.into_iter().chain(crossing).for_each(|bit| equation[bit / 64] |= 1 << (bit % 64));
            while let Some(bit) = lowest_bit(&equation) {
                match pivots.get_mut(bit) {
                    // Only the right-hand side is left, so the equation reads 0 = 1.
                    None => return false,
                    Some(Some(pivot)) => equation.iter_mut().zip(pivot).for_each(|(word, other)| *word ^= *other),
                    Some(free) => *free = Some(std::mem::take(&mut equation)),
                }
            }
        }
    }
    true
}

fn lowest_bit(words: &[u64]) -> Option<usize> {
    let index = words.iter().position(|&word| word != 0)?;
    Some(64 * index + words[index].trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use super::is_planar;
    use crate::testing::for_seeds;

    fn complete(count: usize) -> Vec<(usize, usize)> {
        (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).collect()
    }

    /// The numbers of labelled planar graphs are sequence A066537 in the OEIS.
    #[test]
    fn all_graphs_of_up_to_six_nodes_give_the_known_counts() {
        for (count, expected) in [1, 1, 2, 8, 64, 1023, 32071].into_iter().enumerate() {
            let all = complete(count);
            let subgraph =
                |set: u32| (0..all.len()).filter(|edge| set >> edge & 1 == 1).map(|edge| all[edge]).collect();
            let graphs = (0..1 << all.len()).map(subgraph);
            assert_eq!(graphs.filter(|edges: &Vec<_>| is_planar(count, edges)).count(), expected);
        }
    }

    #[test]
    fn subdividing_edges_and_renumbering_nodes_change_nothing() {
        let three_by_three: Vec<_> = (0..9).map(|edge| (edge / 3, 3 + edge % 3)).collect();
        for_seeds(40, |rng| {
            let mut edges = if rng.bool() { complete(5) } else { three_by_three.clone() };
            // Kuratowski's two graphs are planar once any edge is gone.
            let is_edge_removed = rng.bool();
            if is_edge_removed {
                edges.swap_remove(rng.usize(..edges.len()));
            }
            let mut numbers: Vec<_> = (0..rng.usize(6..=20)).collect();
            for node in 6..numbers.len() {
                let (a, b) = edges.swap_remove(rng.usize(..edges.len()));
                edges.extend([(a, node), (node, b)]);
            }
            rng.shuffle(&mut numbers);
            let edges: Vec<_> = edges.into_iter().map(|(a, b)| (numbers[a], numbers[b])).collect();
            assert_eq!(is_planar(numbers.len(), &edges), is_edge_removed);
        });
    }
}
