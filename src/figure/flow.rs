//! The order in which a graph reads, from its start states onward.

use std::collections::VecDeque;

use super::graph::Graph;

pub struct Flow {
    /// Each node's distinct successors, without loops and dashed links.
    pub successors: Vec<Vec<usize>>,
    pub predecessors: Vec<Vec<usize>>,
    /// The start states, and enough other nodes to reach the rest.
    pub roots: Vec<usize>,
    /// The nodes in breadth-first order.
    pub order: Vec<usize>,
    /// Each node's parent and depth in the breadth-first forest.
    pub parent: Vec<Option<usize>>,
    pub depth: Vec<usize>,
    /// An order in which only the edges that close a cycle run backward.
    pub topological: Vec<usize>,
    /// Names each node's strongly connected component.
    pub component: Vec<usize>,
}

/// Where each node stands in an order of all nodes.
pub fn places_in(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
    places
}

impl Flow {
    pub fn of(graph: &Graph) -> Self {
        let count = graph.nodes.len();
        let mut flow = Self {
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
            if !flow.successors[link.from].contains(&link.to) {
                flow.successors[link.from].push(link.to);
                flow.predecessors[link.to].push(link.from);
            }
        }
        flow.search_breadth_first((0..count).filter(|&node| graph.nodes[node].is_start).collect());
        let sources: Vec<_> = (0..count).filter(|&node| flow.predecessors[node].is_empty()).collect();
        for node in sources.into_iter().chain(0..count) {
            if flow.depth[node] == usize::MAX {
                flow.search_breadth_first([node].into());
            }
        }
        flow.sort_topologically();
        flow.find_components();
        flow
    }

    pub fn is_acyclic(&self) -> bool {
        self.component.iter().enumerate().all(|(node, &component)| node == component)
    }

    /// Whether every edge but the loops belongs to the breadth-first forest.
    pub fn is_forest(&self) -> bool {
        let mut nodes = self.predecessors.iter().zip(&self.parent);
        nodes.all(|(predecessors, parent)| predecessors == parent.as_slice())
    }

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

    /// Kosaraju's second pass.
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
