//! The syntax tree. Its nodes stand in one vector, so nothing recurses however deep it is.

/// A node of a [`Syntax`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Id(usize);

/// The nodes of a program.
#[derive(Debug, Default)]
pub struct Syntax<'input> {
    nodes: Vec<Node<'input>>,
}

#[derive(Debug)]
enum Node<'input> {
    /// A name or a literal.
    Leaf(&'input str),
    /// An operator or a form, with its parts.
    Form(&'input str, Vec<Id>),
}

impl<'input> Syntax<'input> {
    /// Adds a name or a literal.
    pub fn leaf(&mut self, text: &'input str) -> Id {
        self.add(Node::Leaf(text))
    }

    /// Adds an operator or a form.
    pub fn form(&mut self, head: &'input str, parts: impl IntoIterator<Item = Id>) -> Id {
        self.add(Node::Form(head, parts.into_iter().collect()))
    }

    fn add(&mut self, node: Node<'input>) -> Id {
        self.nodes.push(node);
        Id(self.nodes.len() - 1)
    }

    /// A node as an S-expression.
    pub fn show(&self, root: Id) -> String {
        // `None` stands for a closing parenthesis.
        let (mut text, mut todo) = (String::new(), vec![Some(root)]);
        while let Some(next) = todo.pop() {
            match next.map(|id| &self.nodes[id.0]) {
                Some(Node::Leaf(leaf)) => text.extend([" ", leaf]),
                Some(Node::Form(head, parts)) => {
                    text.extend([" (", head]);
                    todo.push(None);
                    todo.extend(parts.iter().rev().copied().map(Some));
                }
                None => text.push(')'),
            }
        }
        text.split_off(1)
    }
}
