//! Tracks DOT's nested scopes while parsing: the default attributes in force, and the nodes that each subgraph holds.

use std::ops::Range;

use hashbrown::HashMap;

use super::attributes::Attributes;

/// The default attributes, as the statements `node […]` and `edge […]` set them.
#[derive(Clone, Copy, Default)]
pub struct Defaults {
    pub node: Attributes,
    pub edge: Attributes,
}

impl Defaults {
    fn overriding(self, outer: Self) -> Self {
        Self { node: self.node.overriding(outer.node), edge: self.edge.overriding(outer.edge) }
    }
}

/// One side of an arrow: a node, a list of nodes or a subgraph.
#[derive(Clone)]
pub enum EdgeOperand {
    /// The nodes in this range of [`Scopes::mentions`].
    Nodes(Range<usize>),
    /// The named subgraph with this index. It stands for all nodes that it holds by the end of the statement.
    Named(usize),
}

/// The graph's body, or a subgraph whose brace is open.
#[derive(Default)]
struct Scope {
    /// Identifies the scope as the namespace of the subgraphs within it. A subgraph that is reopened keeps its id.
    id: usize,
    /// The index of the subgraph, if it has a name.
    named: Option<usize>,
    /// The length of [`Scopes::mentions`] when the brace opened.
    first_mention: usize,
    /// The defaults in force, including inherited ones.
    defaults: Defaults,
}

/// What is remembered of a subgraph with a name, since a later statement can reopen it.
struct NamedSubgraph {
    id: usize,
    /// The defaults that it sets itself. It inherits the others anew each time it is opened.
    own_defaults: Defaults,
    /// A range of [`Scopes::mentions`] for each time it was open.
    mentions: Vec<Range<usize>>,
}

/// The stack of open scopes, and the named subgraphs of one graph.
#[derive(Default)]
pub struct Scopes {
    /// Every mention of a node, in the order of the text, so that the nodes within a pair of braces are a range.
    pub mentions: Vec<u32>,
    current: Scope,
    /// The scopes around `current`, with the innermost last.
    outer: Vec<Scope>,
    named: Vec<NamedSubgraph>,
    /// The index in `named` for the id of a parent scope and a name.
    by_name: HashMap<(usize, String), usize>,
    /// How many braces have been opened, which gives each new scope its id.
    opened_count: usize,
}

impl Scopes {
    pub fn defaults(&self) -> &Defaults {
        &self.current.defaults
    }

    /// How many scopes and named subgraphs are in memory.
    pub fn len(&self) -> usize {
        self.outer.len() + self.named.len()
    }

    /// Applies a `node […]` or `edge […]` statement to the current scope.
    pub fn set_defaults(&mut self, given: Defaults) {
        self.current.defaults = given.overriding(self.current.defaults);
        if let Some(named) = self.current.named {
            self.named[named].own_defaults = given.overriding(self.named[named].own_defaults);
        }
    }

    /// Enters a subgraph. If the current scope already has one of that `name`, it is reopened.
    pub fn open(&mut self, name: Option<String>) {
        self.opened_count += 1;
        let named = name.map(|name| {
            *self.by_name.entry((self.current.id, name)).or_insert_with(|| {
                self.named.push(NamedSubgraph {
                    id: self.opened_count,
                    own_defaults: Defaults::default(),
                    mentions: Vec::new(),
                });
                self.named.len() - 1
            })
        });
        let (id, own_defaults) = named.map_or((self.opened_count, Defaults::default()), |named| {
            (self.named[named].id, self.named[named].own_defaults)
        });
        let inner = Scope {
            id,
            named,
            first_mention: self.mentions.len(),
            defaults: own_defaults.overriding(self.current.defaults),
        };
        self.outer.push(std::mem::replace(&mut self.current, inner));
    }

    /// Leaves the current subgraph, and returns it as an operand. Returns `None` at the closing brace of the graph.
    pub fn close(&mut self) -> Option<EdgeOperand> {
        let closed = std::mem::replace(&mut self.current, self.outer.pop()?);
        let mentions = closed.first_mention..self.mentions.len();
        let Some(named) = closed.named else { return Some(EdgeOperand::Nodes(mentions)) };
        self.named[named].mentions.extend(Some(mentions).filter(|mentions| !mentions.is_empty()));
        Some(EdgeOperand::Named(named))
    }

    /// The nodes that `operand` stands for. A node that is mentioned twice occurs twice.
    pub fn nodes(&self, operand: &EdgeOperand) -> Vec<u32> {
        let ranges = match operand {
            EdgeOperand::Nodes(range) => std::slice::from_ref(range),
            EdgeOperand::Named(named) => &self.named[*named].mentions,
        };
        ranges.iter().flat_map(|range| &self.mentions[range.clone()]).copied().collect()
    }
}
