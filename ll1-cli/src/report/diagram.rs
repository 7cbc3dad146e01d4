//! The railroad diagram of a rule, as SVG.

use ll1_core::Grammar;
use ll1_core::grammar::{Alternative, Item, ItemKind, Repeat, Rule};
use ll1_core::ids::Id;
use railroad::{Node, Sequence};

use crate::view::html::element;
use crate::view::visible;

/// An alternative that is wider than this many pixels goes on in another row.
const MAX_ROW: i64 = 900;

type Shape = Box<dyn Node>;

/// The diagram, and its width in pixels.
pub(super) fn draw(grammar: &Grammar, rule: &Rule) -> (String, i64) {
    let drawer = Drawer(grammar);
    let alternatives = rule.alternatives.iter().filter(|alternative| !alternative.recovery);
    let body = choice(alternatives.map(|alternative| drawer.rows(alternative)).collect());
    let ends: Vec<Shape> =
        vec![Box::new(railroad::SimpleStart), body, Box::new(railroad::SimpleEnd)];
    let mut diagram = railroad::Diagram::new(Sequence::new(ends));
    let width = diagram.width();
    // It shrinks a little to fit a narrow screen, and then scrolls.
    diagram
        .attr("style".to_owned())
        .or_insert(format!("width:{width}px;min-width:{}px", width * 2 / 3));
    (element("div", r#"class="scroll""#, &diagram.to_string()), width)
}

fn choice(mut shapes: Vec<Shape>) -> Shape {
    if shapes.len() == 1 { shapes.remove(0) } else { Box::new(railroad::Choice::new(shapes)) }
}

fn sequence(shapes: Vec<Shape>) -> Shape {
    if shapes.is_empty() { Box::new(railroad::Empty) } else { Box::new(Sequence::new(shapes)) }
}

struct Drawer<'a>(&'a Grammar);

impl Drawer<'_> {
    fn rows(&self, alternative: &Alternative) -> Shape {
        let mut rows: Vec<Vec<Shape>> = Vec::new();
        let mut used = 0;
        for shape in alternative.items.iter().map(|item| self.item(item)) {
            let width = shape.compute_geometry().width + 10;
            used += width;
            match rows.last_mut() {
                Some(row) if used <= MAX_ROW => row.push(shape),
                _ => {
                    rows.push(vec![shape]);
                    used = width;
                }
            }
        }
        match rows.len() {
            0 | 1 => sequence(rows.pop().unwrap_or_default()),
            _ => Box::new(railroad::Stack::new(rows.into_iter().map(sequence).collect())),
        }
    }

    fn item(&self, item: &Item) -> Shape {
        match &item.kind {
            ItemKind::Empty => Box::new(railroad::Empty),
            &ItemKind::Literal(id) | &ItemKind::Token(id) => {
                let token = &self.0.tokens[id];
                let terminal = railroad::Terminal::new(visible(&token.name).replace(' ', "␣"));
                match token.named {
                    true => Box::new(railroad::Link::new(terminal, "#tokens".to_owned())),
                    false => Box::new(terminal),
                }
            }
            ItemKind::OneOf(_) => {
                let unbound = Item::new(item.kind.clone(), item.span);
                let text = ll1_core::grammar::print::item(self.0, &unbound);
                Box::new(railroad::Terminal::new(visible(&text).into_owned()))
            }
            &ItemKind::Rule(id) => {
                let name = railroad::NonTerminal::new(visible(&self.0.rules[id].name).into_owned());
                Box::new(railroad::Link::new(name, format!("#rule-{}", id.index() + 1)))
            }
            ItemKind::Optional(inner) => Box::new(railroad::Optional::new(self.item(inner))),
            ItemKind::Repeat(repeat) => self.repeat(repeat),
            ItemKind::Group(alternatives) => {
                let each = |it: &Alternative| {
                    sequence(it.items.iter().map(|item| self.item(item)).collect())
                };
                choice(alternatives.iter().map(each).collect())
            }
        }
    }

    fn repeat(&self, Repeat { item, at_least_one, separator }: &Repeat) -> Shape {
        let back = separator.as_ref().map(|separator| self.item(&separator.item));
        let mut parts: Vec<Shape> =
            vec![Box::new(railroad::Repeat::new(self.item(item), sequence(Vec::from_iter(back))))];
        if let Some(separator) = separator.as_ref().filter(|separator| separator.trailing) {
            // Drawing a list's separator twice, where that is itself a list, would double at each level.
            let mut is_simple = true;
            separator.item.walk(&mut |item| is_simple &= !matches!(item.kind, ItemKind::Repeat(_)));
            let comment = || Box::new(railroad::Comment::new("separator".to_owned())) as Shape;
            parts.push(Box::new(railroad::Optional::new(if is_simple {
                self.item(&separator.item)
            } else {
                comment()
            })));
        }
        if *at_least_one {
            sequence(parts)
        } else {
            Box::new(railroad::Optional::new(sequence(parts)))
        }
    }
}
