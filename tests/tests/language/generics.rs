//! Type parameters of the context.

/// Its name and that of its parameter are also those of items of the parser.
pub(crate) trait Program<'input> {
    type Node;

    fn leaf(&mut self, text: &'input str) -> Self::Node;
    fn list(&mut self, items: Vec<Self::Node>) -> Self::Node;
}

#[derive(Debug, PartialEq)]
enum Tree<'input> {
    Leaf(&'input str),
    List(Vec<Tree<'input>>),
}

struct Boxes;

impl<'input> Program<'input> for Boxes {
    type Node = Tree<'input>;

    fn leaf(&mut self, text: &'input str) -> Self::Node {
        Tree::Leaf(text)
    }

    fn list(&mut self, items: Vec<Self::Node>) -> Self::Node {
        Tree::List(items)
    }
}

/// Each node as the positions of its children.
struct Arena(Vec<Vec<usize>>);

impl Program<'_> for Arena {
    type Node = usize;

    fn leaf(&mut self, _: &str) -> usize {
        self.list(Vec::new())
    }

    fn list(&mut self, items: Vec<usize>) -> usize {
        self.0.push(items);
        self.0.len() - 1
    }
}

on_both_back_ends! {
    mod builders {
        #![tree]
        use crate::generics::Program;
        context<Token: Program<'input>>(builder: &mut Token) where Token::Node: std::fmt::Debug;
        skip " ";
        token WORD = r"[a-z]+";

        list<X> -> Vec<X> = "(" X* ")";
        #[prefix_entry]
        pub node -> Token::Node =
            | word:WORD { builder.leaf(word) }
            | items:list<node> { builder.list(items) }
            | "'" quoted
            | ! ";" { builder.leaf("?") };
        quoted -> <Token as Program<'input>>::Node = node:node { builder.list(vec![node]) };
        pub shown -> String = node:node { format!("{node:?}") };
    }

    use crate::generics::{Arena, Boxes, Tree::{Leaf, List}};

    #[test]
    fn one_grammar_builds_two_trees() {
        let boxed = List(vec![Leaf("a"), List(vec![Leaf("b")])]);
        assert_eq!(g::parse_node("(a 'b)", &mut Boxes), Ok(boxed));
        let mut arena = Arena(Vec::new());
        assert_eq!(g::parse_node("(a 'b)", &mut arena), Ok(3));
        assert_eq!(arena.0, [vec![], vec![], vec![1], vec![0, 2]]);
    }

    #[test]
    fn every_function_takes_the_parameters() {
        assert_eq!(g::parse_shown("a", &mut Boxes).unwrap(), r#"Leaf("a")"#);
        assert_eq!(g::prefix_node("a b", &mut Boxes), Ok((Leaf("a"), 1)));
        assert_eq!(g::recover_node(");", &mut Boxes).0, Some(Leaf("?")));
        assert_eq!(g::tree_node("(a)").errors(), []);
    }
}

on_both_back_ends! {
    mod named {
        use std::str::FromStr;
        context<'a, T: FromStr<Err: std::fmt::Display> + 'a, S: ?Sized, const N: usize>(tag: &'a S)
        where for<'x> &'x S: Into<String>, [T; N]: TryFrom<Vec<T>>,;
        token NUMBER = r"[0-9]+";

        number -> T = text:NUMBER {? text.parse() };
        pub row -> ([T; N], String) = all:number ** "," {?
            all.try_into().map(|all| (all, tag.into())).map_err(|_| format!("not {N} numbers"))
        };
        pub size -> usize = number { size_of::<T>() };
    }

    #[test]
    fn a_parameter_may_stand_in_no_argument() {
        assert_eq!(g::parse_row::<u8, _, 2>("1,2", "t"), Ok(([1, 2], "t".to_owned())));
        assert_eq!(g::parse_row::<u8, _, 3>("1,2", "t").unwrap_err().message(), "not 3 numbers");
        assert_eq!(g::parse_size::<u32, _, 0>("1", "t"), Ok(4));
    }
}

on_both_back_ends! {
    mod external {
        context<I: std::iter::Sum>();
        extern Option<I> { "," = None, VALUE -> I = Some(value) }
        pub sum -> I = all:VALUE ** "," { all.into_iter().sum() };
    }

    #[test]
    fn the_tokens_of_another_lexer_may_be_generic() {
        let tokens = [Some(1.5), None, Some(2.0)].map(|token| (Ok::<_, ()>(token), 0..0));
        assert_eq!(g::parse_sum(tokens), Ok(3.5));
    }
}

on_both_back_ends! {
    mod conditions {
        #![tree]
        context<S: AsRef<str>>(types: &[S]);
        skip " ";
        #[soft_keywords] token NAME = r"[a-z]+";
        token TYPE = NAME if { types.iter().any(|it| S::as_ref(it) == text) };
        pub kinds -> String = all:kind* { all.concat() };
        kind -> &str = TYPE { "T" } | NAME - "new" { "n" } | "new" . - NAME { "!" };
    }

    #[test]
    fn a_condition_may_name_a_parameter_and_a_set_may_hold_its_token() {
        assert_eq!(g::parse_kinds("a b new a", &["a"]).unwrap(), "Tn!");
        assert_eq!(g::parse_kinds("new b", &["a".to_owned()]).unwrap_err().expected(), ["TYPE"]);
        assert_eq!(g::tree_kinds("b new a", &["a"]).errors(), []);
    }
}
