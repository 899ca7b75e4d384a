//! Parses DOT text into nodes and edges, with defaults applied, and with chains and subgraphs expanded to single edges.
//!
//! The pest grammar yields one piece at a time, such as a node, an arrow or an attribute list. The parser here
//! assembles them into statements, and keeps open braces on its own stack, so deep nesting causes no recursion.

use hashbrown::{HashMap, HashSet};
use pest::Parser as _;
use pest::iterators::Pair;

use super::attributes::{AttributeValue, Attributes, ValueId};
use super::scopes::{Defaults, EdgeOperand, Scopes};
use super::text::{DotString, displayed};
use crate::automaton::show::cited;
use crate::automaton::{Cost, Interner, Limits};
use crate::source::{Code, Problem, SourceText, Span};

/// The parser that pest generates for single pieces.
#[derive(pest_derive::Parser)]
#[grammar = "../grammar/dot.pest"]
struct DotGrammar;

/// A parsed `digraph`. Nodes are numbered in the order of first mention.
#[derive(Default)]
pub struct DotGraph {
    /// Empty if the graph has none.
    pub name: String,
    /// The span of `digraph NAME {`, where problems of the whole graph are located.
    pub header: Span,
    /// Whether it is `strict`, so that Graphviz draws at most one edge from one node to another.
    pub is_strict: bool,
    /// The identifier of each node.
    pub ids: Interner,
    /// The attributes of each node.
    pub nodes: Vec<Attributes>,
    /// While parsing, the edges as written. In the finished graph, only the visible ones, each in the direction of its
    /// arrowhead. An edge with two arrowheads occurs in both directions.
    pub edges: Vec<DotEdge>,
    /// The edge statements. All edges of one statement share its attributes.
    pub statements: Vec<EdgeStatement>,
    /// The texts that attributes refer to by [`ValueId`].
    pub values: Vec<AttributeValue>,
}

/// An edge between two nodes, with the index of its [`EdgeStatement`].
#[derive(Clone, Copy)]
pub struct DotEdge {
    pub from: u32,
    pub to: u32,
    pub statement: u32,
}

/// What the edges of one statement share.
#[derive(Clone)]
pub struct EdgeStatement {
    pub attributes: Attributes,
    /// The span of the statement's first arrow, where problems of an edge without a label are located.
    pub arrow: Span,
}

impl DotGraph {
    pub fn attributes(&self, edge: DotEdge) -> &Attributes {
        &self.statements[edge.statement as usize].attributes
    }

    /// The `label` attribute of `edge`, without regard to substitutes such as `xlabel`.
    pub fn label(&self, edge: DotEdge) -> Option<&AttributeValue> {
        Some(&self.values[self.attributes(edge).labels[0]?.0 as usize])
    }

    /// Gives one edge its own attributes, by moving it to a new statement.
    fn set_edge_attributes(&mut self, edge: usize, attributes: Attributes) {
        let arrow = self.statements[self.edges[edge].statement as usize].arrow.clone();
        self.edges[edge].statement = self.statements.len() as u32;
        self.statements.push(EdgeStatement { attributes, arrow });
    }
}

/// Whether the text that begins with `start` opens a graph.
pub fn looks_like_dot(start: &str) -> bool {
    DotGrammar::parse(Rule::piece, start).is_ok_and(|mut pieces| pieces.any(|piece| piece.as_rule() == Rule::graph))
}

/// The statement that is being parsed.
#[derive(Default)]
struct PartialStatement {
    /// `node`, `edge` or `graph`, if the statement sets defaults.
    keyword: Option<Rule>,
    /// What its arrows connect. A node statement has just one operand.
    operands: Vec<EdgeOperand>,
    has_subgraph: bool,
    /// The arrow or comma that still lacks its right side.
    open_connector: Option<(Rule, Span)>,
    first_arrow: Span,
    attributes: Attributes,
}

/// Parses the graphs of a file, one after another.
pub struct DotParser<'a> {
    source: &'a SourceText,
    limits: Limits,
    /// The offset in the text to which the spans of the current piece are relative.
    piece_offset: usize,
    /// The offset at which the next piece is parsed.
    next: usize,
    /// The cost of the edges of all graphs so far, in units of one plain edge.
    edge_cost: usize,
    graph: DotGraph,
    scopes: Scopes,
    statement: PartialStatement,
    /// The index of each edge that has a `key`, by its tail, head and key.
    keyed_edges: HashMap<(u32, u32, String), usize>,
}

impl<'a> DotParser<'a> {
    pub fn new(source: &'a SourceText, limits: Limits) -> Self {
        let (graph, scopes, statement, keyed_edges) = Default::default();
        Self { source, limits, piece_offset: 0, next: 0, edge_cost: 0, graph, scopes, statement, keyed_edges }
    }

    /// Parses the next graph, or returns `None` at the end of the text.
    pub fn next_graph(&mut self) -> Result<Option<DotGraph>, Problem> {
        let Some(header) = self.next_piece().and_then(|piece| self.skip_semicolons(piece)) else { return Ok(None) };
        self.open_graph(header)?;
        // For each open subgraph, the statement that it is a part of.
        let mut outer: Vec<PartialStatement> = Vec::new();
        while let Some(piece) = self.next_piece() {
            let (rule, span) = (piece.as_rule(), self.span(&piece));
            let statement = &mut self.statement;
            if statement.open_connector.is_some() && !matches!(rule, Rule::node | Rule::subgraph) {
                return Err(self.unexpected_error(span, "a node"));
            }
            match rule {
                Rule::arrow | Rule::comma if !statement.operands.is_empty() => {
                    if statement.operands.len() == 1 {
                        statement.first_arrow = span.clone();
                    }
                    statement.open_connector = Some((rule, span));
                }
                Rule::attributes if statement.keyword.is_some() || !statement.operands.is_empty() => {
                    self.read_attributes(piece)?;
                }
                Rule::node => self.read_node(piece)?,
                Rule::subgraph => {
                    self.end_statement_if_complete()?;
                    self.limits.check_cost(self.scopes.len(), Cost::subsets_each(8, "nested braces and subgraphs"))?;
                    self.scopes
                        .open(piece.into_inner().find(|part| part.as_rule() == Rule::id).map(|id| id_text(id).raw));
                    outer.push(std::mem::take(&mut self.statement));
                }
                Rule::close => {
                    self.end_statement()?;
                    let Some(inside) = self.scopes.close() else { return self.finish().map(Some) };
                    self.statement = outer.pop().unwrap_or_default();
                    self.add_operand(inside, true);
                }
                Rule::defaults => {
                    self.end_statement()?;
                    self.statement.keyword = piece.into_inner().next().map(|keyword| keyword.as_rule());
                }
                Rule::semicolon | Rule::setting => self.end_statement()?,
                Rule::line => return Err(self.undirected_error(span)),
                _ => return Err(self.unexpected_error(span, "a node, an edge or `}`")),
            }
        }
        let problem = Problem::error(Code::Syntax, "this graph is never closed");
        Err(problem.at(self.source, self.graph.header.clone(), "").help("end each `{` with a `}`"))
    }

    /// Parses the next piece, or returns `None` at the end of the text.
    fn next_piece(&mut self) -> Option<Pair<'a, Rule>> {
        let piece = DotGrammar::parse(Rule::piece, &self.source.text[self.next..]).ok()?.next()?;
        self.piece_offset = self.next;
        self.next += piece.as_span().end();
        (piece.as_rule() != Rule::EOI).then_some(piece)
    }

    /// The first piece, from `piece` on, that is not a semicolon.
    fn skip_semicolons(&mut self, mut piece: Pair<'a, Rule>) -> Option<Pair<'a, Rule>> {
        while piece.as_rule() == Rule::semicolon {
            piece = self.next_piece()?;
        }
        Some(piece)
    }

    /// The span in the whole text of `part`, which belongs to the current piece.
    fn span(&self, part: &Pair<Rule>) -> Span {
        let start = self.piece_offset + part.as_span().start();
        start..start + part.as_str().trim_end().len()
    }

    fn unexpected_error(&self, span: Span, expected: &str) -> Problem {
        let found = &self.source.text[span.clone()];
        let help = match found {
            "\"" | "<" | "/" => "this may open a string or a comment that is never closed",
            _ => "an edge reads `a -> b [label=\"x\"]`, and anything but letters and digits needs quotes",
        };
        let found = if found.is_empty() { "the end of the file".into() } else { cited(found) };
        Problem::error(Code::Syntax, format!("expected {expected}, but found {found}"))
            .at(self.source, span, "")
            .help(help)
    }

    fn undirected_error(&self, span: Span) -> Problem {
        let problem = Problem::error(Code::Unsupported, "an undirected graph is not an automaton");
        problem.at(self.source, span, "").help("write `digraph`, and `->` for each edge")
    }

    /// Reads the header of a graph, and resets the state that is kept per graph.
    fn open_graph(&mut self, header: Pair<Rule>) -> Result<(), Problem> {
        let span = self.span(&header);
        if header.as_rule() != Rule::graph {
            return Err(self.unexpected_error(span, "`digraph {`"));
        }
        (self.scopes, self.statement, self.keyed_edges) = Default::default();
        self.graph.header = span;
        for part in header.into_inner() {
            match part.as_rule() {
                Rule::strict => self.graph.is_strict = true,
                Rule::undirected => return Err(self.undirected_error(self.span(&part))),
                Rule::id => self.graph.name = displayed(&id_text(part).raw),
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads the mention of a node. A new node gets the defaults that are in force here.
    fn read_node(&mut self, piece: Pair<Rule>) -> Result<(), Problem> {
        self.end_statement_if_complete()?;
        let node = self.graph.ids.intern(&piece.into_inner().next().map(id_text).unwrap_or_default().raw);
        if node == self.graph.nodes.len() {
            self.graph.nodes.push(self.scopes.defaults().node);
            self.limits.check_states(self.graph.nodes.len())?;
        }
        let mention = self.scopes.mentions.len();
        self.scopes.mentions.push(node as u32);
        self.add_operand(EdgeOperand::Nodes(mention..mention + 1), false);
        Ok(())
    }

    /// Adds an operand to the statement. After a comma, it extends the list of nodes before it.
    fn add_operand(&mut self, operand: EdgeOperand, is_subgraph: bool) {
        let statement = &mut self.statement;
        match (statement.open_connector.take(), statement.operands.last_mut()) {
            (Some((Rule::comma, _)), Some(EdgeOperand::Nodes(list))) => list.end = self.scopes.mentions.len(),
            _ => statement.operands.push(operand),
        }
        statement.has_subgraph |= is_subgraph;
    }

    /// Reads a list in square brackets into the attributes of the statement.
    fn read_attributes(&mut self, list: Pair<Rule>) -> Result<(), Problem> {
        for part in list.into_inner() {
            if part.as_rule() == Rule::end {
                return Ok(());
            }
            let mut ids = part.into_inner();
            if let (Some(key), Some(value)) = (ids.next(), ids.next()) {
                let value = AttributeValue { span: self.span(&value), text: id_text(value) };
                self.statement.attributes.set(&id_text(key).raw, value, &mut self.graph.values);
            }
        }
        let at = self.source.text.len() - self.source.text[self.next..].trim_start().len();
        Err(self.unexpected_error(at..self.source.text.ceil_char_boundary(at + 1), "an attribute or `]`"))
    }

    /// Called before an operand. Semicolons are optional, so it begins a new statement unless an arrow or comma
    /// precedes it.
    fn end_statement_if_complete(&mut self) -> Result<(), Problem> {
        if self.statement.open_connector.is_some() { Ok(()) } else { self.end_statement() }
    }

    /// Applies the finished statement: it sets defaults, sets the attributes of nodes, or adds edges.
    fn end_statement(&mut self) -> Result<(), Problem> {
        let PartialStatement { keyword, operands, has_subgraph, first_arrow, attributes, .. } =
            std::mem::take(&mut self.statement);
        match (keyword, &operands[..]) {
            (Some(Rule::node_keyword), _) => {
                self.scopes.set_defaults(Defaults { node: attributes, ..Defaults::default() })
            }
            (Some(Rule::edge_keyword), _) => {
                self.scopes.set_defaults(Defaults { edge: attributes, ..Defaults::default() })
            }
            (None, [nodes]) if !has_subgraph => {
                for node in self.scopes.nodes(nodes) {
                    self.graph.nodes[node as usize] = attributes.overriding(self.graph.nodes[node as usize]);
                }
            }
            (None, [_, _, ..]) => self.add_edges(&operands, attributes, first_arrow)?,
            _ => {}
        }
        Ok(())
    }

    /// Counts the memory of `count` edges against the limits. An edge costs four transitions, since it is held twice
    /// and may run both ways.
    fn charge_edges(&mut self, count: usize, arrow: &Span) -> Result<(), Problem> {
        self.edge_cost = self.edge_cost.saturating_add(count);
        let within = self.limits.check_cost(self.edge_cost, Cost::transitions_each(4, "edges in a graph"));
        within.map_err(|stopped| Problem::from(stopped).at(self.source, arrow.clone(), ""))
    }

    /// Adds an edge from each node of each operand to each node of the next. `given` are the statement's own
    /// attributes.
    fn add_edges(&mut self, operands: &[EdgeOperand], given: Attributes, arrow: Span) -> Result<(), Problem> {
        let statement = self.graph.statements.len() as u32;
        self.graph
            .statements
            .push(EdgeStatement { attributes: given.overriding(self.scopes.defaults().edge), arrow: arrow.clone() });
        let key = given.key.map(|key| self.graph.values[key.0 as usize].text.raw.clone());
        for pair in operands.windows(2) {
            let [mut tails, mut heads] = [0, 1].map(|side| self.scopes.nodes(&pair[side]));
            // An edge with a key also costs the key, and perhaps a statement of its own.
            let cost_per_edge = key.as_ref().map_or(1, |key| 4 + key.len() / 32);
            self.charge_edges(
                tails.len().max(1).saturating_mul(heads.len().max(1)).saturating_mul(cost_per_edge),
                &arrow,
            )?;
            for nodes in [&mut tails, &mut heads].into_iter().filter(|nodes| nodes.len() > 1) {
                let mut seen = HashSet::new();
                nodes.retain(|&node| seen.insert(node));
            }
            for (from, to) in tails.iter().flat_map(|&from| heads.iter().map(move |&to| (from, to))) {
                let new = self.graph.edges.len();
                match key.as_ref().map_or(new, |key| *self.keyed_edges.entry((from, to, key.clone())).or_insert(new)) {
                    known if known < new => self
                        .graph
                        .set_edge_attributes(known, given.overriding(*self.graph.attributes(self.graph.edges[known]))),
                    _ => self.graph.edges.push(DotEdge { from, to, statement }),
                }
            }
        }
        Ok(())
    }

    /// Completes the graph: expands the escapes in edge labels, drops invisible edges, and directs the others by their
    /// arrowheads. This has to wait until now, since a later statement can change an edge that has a key.
    fn finish(&mut self) -> Result<DotGraph, Problem> {
        let mut graph = std::mem::take(&mut self.graph);
        let needs_expansion: Vec<bool> = graph.values.iter().map(|value| value.text.has_edge_escapes()).collect();
        for at in 0..graph.edges.len() {
            let (DotEdge { from, to, .. }, mut attributes) = (graph.edges[at], *graph.attributes(graph.edges[at]));
            let Some(label) = attributes.labels.iter_mut().flatten().find(|label| needs_expansion[label.0 as usize])
            else {
                continue;
            };
            let (tail, head) = (&graph.ids.strings()[from as usize], &graph.ids.strings()[to as usize]);
            let AttributeValue { text, span } = &graph.values[label.0 as usize];
            let text = text.substitute_names(&[
                ('G', &graph.name),
                ('T', tail),
                ('H', head),
                ('E', &format!("{tail}->{head}")),
            ]);
            self.charge_edges(8 + text.raw.len() / 8, span)?;
            *label = ValueId(graph.values.len() as u32);
            graph.values.push(AttributeValue { text, span: span.clone() });
            graph.set_edge_attributes(at, attributes);
        }
        let drawn =
            graph.edges.iter().filter(|&&edge| !graph.attributes(edge).style().is_invisible).flat_map(|&edge| {
                let targets = graph.attributes(edge).target_ends();
                [targets.head.then_some(edge), targets.tail.then_some(DotEdge { from: edge.to, to: edge.from, ..edge })]
            });
        graph.edges = drawn.flatten().collect();
        Ok(graph)
    }
}

/// The text of an identifier, with its quoted parts joined. Only `\"` and a backslash before a line end are resolved
/// here. Other escapes stay until the text is displayed.
fn id_text(id: Pair<Rule>) -> DotString {
    let mut text = DotString::default();
    for part in id.into_inner() {
        let inside = || &part.as_str()[1..part.as_str().len() - 1];
        match part.as_rule() {
            Rule::quoted => {
                let pieces = inside().split(r"\\").map(|piece| piece.replace("\\\"", "\"").replace("\\\n", ""));
                text.raw += &pieces.collect::<Vec<_>>().join(r"\\");
            }
            Rule::html => return DotString::from_html(inside()),
            _ => text.raw += part.as_str(),
        }
    }
    text
}
