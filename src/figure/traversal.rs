//! Graph searches from the start states, which tell the layouts what should lie left of what.

use std::collections::VecDeque;

use super::graph::LayoutGraph;

/// The results of a breadth-first and a depth-first search of a graph. Loops and dashed links are ignored.
pub struct Traversal {
    /// Each node's distinct successors.
    pub successors: Vec<Vec<usize>>,
    /// Each node's distinct predecessors.
    pub predecessors: Vec<Vec<usize>>,
    /// The start states, and enough other nodes to reach the rest.
    pub roots: Vec<usize>,
    /// The nodes in breadth-first order.
    pub order: Vec<usize>,
    /// Each node's parent and depth in the breadth-first forest.
    pub parent: Vec<Option<usize>>,
    pub depth: Vec<usize>,
    /// The nodes in reverse postorder, in which only edges that close a cycle run backward.
    pub topological: Vec<usize>,
    /// For each node, the first node of its strongly connected component in `topological`.
    pub component: Vec<usize>,
}

/// Inverts a permutation: the result gives, for each node, its index in `order`.
pub fn inverse_permutation(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
    places
}

impl Traversal {
    pub fn of(graph: &LayoutGraph) -> Self {
        let count = graph.nodes.len();
        let mut traversal = Self {
            successors: vec![Vec::new(); count],
            predecessors: vec![Vec::new(); count],
            roots: Vec::new(),
            order: Vec::new(),
            parent: vec![None; count],
            depth: vec![usize::MAX; count],
            topological: Vec::new(),
            component: vec![usize::MAX; count],
        };
        for link in graph.links.iter().filter(|link| !link.is_loop() && !link.is_dashed) {
            if !traversal.successors[link.from].contains(&link.to) {
                traversal.successors[link.from].push(link.to);
                traversal.predecessors[link.to].push(link.from);
            }
        }
        traversal.search_breadth_first((0..count).filter(|&node| graph.nodes[node].is_start).collect());
        // Unreachable nodes become further roots, first those that no edge leads to.
        let sources: Vec<_> = (0..count).filter(|&node| traversal.predecessors[node].is_empty()).collect();
        for node in sources.into_iter().chain(0..count) {
            if traversal.depth[node] == usize::MAX {
                traversal.search_breadth_first([node].into());
            }
        }
        traversal.sort_topologically();
        traversal.find_components();
        traversal
    }

    /// Whether there is no cycle other than loops.
    pub fn is_acyclic(&self) -> bool {
        self.component.iter().enumerate().all(|(node, &component)| node == component)
    }

    /// Whether every edge but the loops belongs to the breadth-first forest.
    pub fn is_forest(&self) -> bool {
        let mut nodes = self.predecessors.iter().zip(&self.parent);
        nodes.all(|(predecessors, parent)| predecessors == parent.as_slice())
    }

    /// Takes the nodes in `queue` as new roots, and visits every unvisited node that they reach.
    fn search_breadth_first(&mut self, mut queue: VecDeque<usize>) {
        for &root in &queue {
            self.depth[root] = 0;
            self.roots.push(root);
        }
        while let Some(node) = queue.pop_front() {
            self.order.push(node);
            for &next in &self.successors[node] {
                if self.depth[next] == usize::MAX {
                    self.depth[next] = self.depth[node] + 1;
                    self.parent[next] = Some(node);
                    queue.push_back(next);
                }
            }
        }
    }

    /// Fills `topological` by a depth-first search from the roots.
    fn sort_topologically(&mut self) {
        let mut seen = vec![false; self.depth.len()];
        for &root in &self.roots {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut stack = vec![(root, self.successors[root].iter())];
            while let Some((node, rest)) = stack.last_mut() {
                if let Some(&next) = rest.find(|&&next| !seen[next]) {
                    seen[next] = true;
                    stack.push((next, self.successors[next].iter()));
                } else {
                    self.topological.push(*node);
                    stack.pop();
                }
            }
        }
        self.topological.reverse();
    }

    /// The second pass of Kosaraju's algorithm: in reverse postorder, each node collects the unassigned nodes that
    /// reach it.
    fn find_components(&mut self) {
        for &leader in &self.topological {
            let mut stack = vec![leader];
            while let Some(node) = stack.pop() {
                if self.component[node] == usize::MAX {
                    self.component[node] = leader;
                    stack.extend(&self.predecessors[node]);
                }
            }
        }
    }
}
