//! Grammars in the shapes that real languages have. Each `{}` becomes an action that logs itself.

const TOKENS: &str = r##"
skip r"\s+";
skip r"#[^\n]*";
#[label = "a name"]
token NAME = r"[a-zé_][a-z0-9é_]*";
token NUMBER = r"[0-9]+(\.[0-9]+)?";
token STRING = r#""([^"\\\n]|\\.)*""#;
#[ignore_case]
token "end";
"##;

/// One rule on each line.
const RULES: &str = r#"
#[right("?")] #[nonassoc("<", "<=")] #[left("+", "-")] #[left("*")] #[prefix("-")] #[right("^")] #[postfix("(", "[", ".")] pub calc = a:calc "?" b:calc ":" c:calc {} | a:calc op:binary b:calc {} | "-" a:calc {} | a:calc "(" b:calc ** ","? ")" {} | a:calc "[" b:calc "]" {} | a:calc "." n:NAME {} | "(" calc ")" | n:NUMBER {}
binary = "<" {} | "<=" {} | "+" {} | "-" {} | "*" {} | "^" {}
pub sum = a:sum op:("+" | "-") b:term {} | term
term = a:term "*" b:factor {} | factor
factor = "(" sum ")" | n:NUMBER {} | n:NAME {}
pub json = "{" m:(STRING ":" json) ** "," "}" {} | "[" v:json ** "," "]" {} | s:STRING {} | n:NUMBER {} | "null" {}
pub list = a:factor b:("," factor)* c:","? {}
pub field = n:NAME "=" v:sum {} | v:sum {}
#[greedy("else")] pub optional_else = "if" c:sum "then" a:optional_else b:("else" optional_else)? {} | n:NAME {}
#[greedy("else")] pub two_ifs = "if" a:two_ifs {} | "if" a:two_ifs "else" b:two_ifs {} | n:NAME {}
pub block = s:statement* {}
statement = v:var ++ "," "=" e:prefix {} | c:call {} | "do" b:block "end" {}
var = n:NAME {} | p:prefix "[" e:prefix "]" {} | p:prefix "." n:NAME {}
#[greedy("(")] prefix = v:var {} | c:call {} | "(" e:prefix ")" {}
#[greedy("(")] call = p:prefix "(" a:prefix ** "," ")" {} | p:prefix s:STRING {}
pub shared_prefix = n:NAME {} | c:invocation {}
invocation = n:NAME "(" ")" {}
pub delayed = a:one "," b:other ";" {} | a:other "," b:one "." {}
one = n:NAME {}
other = n:NAME {}
pub padded = "[" a:empty b:middle c:empty "]" {}
middle = a:"-"? n:NAME b:"+"? c:empty {}
empty = () {}
pub backwards = n:NAME "," rest:backwards {} | n:NAME {}
pub chain = a:chain n:NAME e:empty {} | () {}
"#;

pub(crate) fn file() -> String {
    let rule = |line: &str| {
        let (head, body) = line.split_once(" = ").unwrap();
        let name = head.rsplit(' ').next().unwrap();
        let mut pieces: Vec<_> = body.split("{}").map(str::to_owned).collect();
        let last = pieces.pop().unwrap();
        for piece in &mut pieces {
            let bound = piece.split(' ').filter_map(|word| Some(word.split_once(':')?.0));
            let bound: Vec<_> = bound.filter(|it| it.chars().all(char::is_alphabetic)).collect();
            *piece += &crate::random::action(name, &bound, true, true, true);
        }
        format!("{head} -> Value = {}{last};\n", pieces.concat())
    };
    TOKENS.to_owned() + &RULES.trim().lines().map(rule).collect::<String>()
}
