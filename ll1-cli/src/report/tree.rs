//! A parse tree, drawn as SVG. Each subtree has a strip of its own, and a parent stands over the
//! middle of its children.

use unicode_width::UnicodeWidthStr;

use crate::view::html::{element, escape};

const CHARACTER: usize = 8;
const PADDING: usize = 18;
const GAP: usize = 8;
const LEVEL: usize = 46;
const HEIGHT: usize = 24;

/// A node, in a list that has each before its children.
pub(super) struct Node {
    depth: usize,
    label: String,
    kind: Kind,
    /// The step of the trace that gets to it, from 0.
    step: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Rule,
    /// A rule that is to stand out.
    Marked,
    Token,
    /// The ε under a rule that matched nothing.
    Empty,
}

impl Node {
    pub(super) fn new(depth: usize, label: &str, kind: Kind) -> Self {
        Self { depth, label: label.to_owned(), kind, step: 0 }
    }

    pub(super) fn at_step(self, step: usize) -> Self {
        Self { step, ..self }
    }
}

/// `title` is what a screen reader calls the drawing.
pub(super) fn draw(nodes: &[Node], title: &str) -> String {
    let mut children = vec![Vec::new(); nodes.len()];
    let mut parents = Vec::new();
    let mut path: Vec<usize> = Vec::new();
    for (at, node) in nodes.iter().enumerate() {
        path.truncate(node.depth);
        path.last().into_iter().for_each(|&parent| children[parent].push(at));
        parents.push(path.last().copied());
        path.push(at);
    }
    let own = |at: usize| nodes[at].label.width() * CHARACTER + PADDING;
    let mut strips = vec![0; nodes.len()];
    for at in (0..nodes.len()).rev() {
        strips[at] =
            children[at].iter().map(|&child| strips[child]).sum::<usize>().max(own(at) + GAP);
    }
    let mut lefts = vec![0; nodes.len()];
    for at in 0..nodes.len() {
        let below: usize = children[at].iter().map(|&child| strips[child]).sum();
        let mut left = lefts[at] + (strips[at] - below) / 2;
        for &child in &children[at] {
            lefts[child] = left;
            left += strips[child];
        }
    }
    let mut centres = vec![0; nodes.len()];
    for at in (0..nodes.len()).rev() {
        let half = (own(at) + GAP) / 2;
        let over = children[at]
            .first()
            .zip(children[at].last())
            .map(|(&a, &z)| (centres[a] + centres[z]) / 2);
        centres[at] =
            over.unwrap_or(lefts[at] + half).clamp(lefts[at] + half, lefts[at] + strips[at] - half);
    }

    let shapes = nodes.iter().enumerate().map(|(at, Node { depth, label, kind, step })| {
        let (x, y, width) = (centres[at], 2 + depth * LEVEL, own(at));
        let edge = parents[at].map(|parent| {
            let (from, top, middle) =
                (centres[parent], y + HEIGHT - LEVEL, y - (LEVEL - HEIGHT) / 2);
            format!(r#"<path d="M{from} {top}C{from} {middle} {x} {middle} {x} {y}"/>"#)
        });
        let frame =
            format!(r#"<rect x="{}" y="{y}" width="{width}" height="{HEIGHT}"/>"#, x - width / 2);
        let text = element("text", &format!(r#"x="{x}" y="{}""#, y + 16), &escape(label));
        let class = match kind {
            Kind::Rule => "nonterminal",
            Kind::Marked => "nonterminal marked",
            Kind::Token => "terminal",
            Kind::Empty => "empty",
        };
        element(
            "g",
            &format!(r#"class="{class}" data-step="{step}""#),
            &(edge.unwrap_or_default() + &frame + &text),
        )
    });
    let width = strips.first().copied().unwrap_or(0);
    let height = 4 + HEIGHT + LEVEL * nodes.iter().map(|node| node.depth).max().unwrap_or(0);
    let attributes = format!(
        r#"class="tree" role="img" aria-label="{title}" viewBox="0 0 {width} {height}" style="width:{width}px;min-width:{}px""#,
        width * 2 / 3
    );
    element("svg", &attributes, &String::from_iter(shapes))
}
