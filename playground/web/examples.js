// What the menu of examples offers. The page opens with the first.

import json from "../../examples/json/src/json.ll1";
import lua from "../../examples/lua/src/lua.ll1";
import calculator from "../examples/calculator.ll1";

const lines = (...all) => `${all.join("\n")}\n`;
const NUMBERS = "--token 'num=[0-9]+'";

export const EXAMPLES = {
  "Arithmetic, with left recursion": {
    grammar: lines(
      "# Change this, or paste your own.",
      "E -> E + T | T",
      "T -> T * F | F",
      "F -> ( E ) | id",
    ),
    input: "id + id * id",
    tab: "parse",
  },
  "Nullable rules and FOLLOW": {
    grammar: lines("S -> A B c", "A -> a A | ε", "B -> b B | ε"),
    input: "a a c",
    tab: "table",
  },
  "Common prefixes": {
    grammar: lines(
      "Stmt -> id = Expr | id ( Args ) | print Expr",
      "Args -> Expr , Args | Expr",
      "Expr -> id | num",
    ),
    options: `${NUMBERS} --token 'id=[a-z]+'`,
    input: "max(a, 10)",
    tab: "rewritten",
  },
  "Ambiguous operators": {
    grammar: lines("E -> E - E | num"),
    options: NUMBERS,
    input: "8 - 4 - 2",
    tab: "problems",
  },
  "The dangling else": {
    grammar: lines(
      "# Tick “Look ahead” to get a parser all the same.",
      "S -> if c then S | if c then S else S | go",
    ),
    input: "if c then if c then go else go",
    tab: "problems",
  },
  "A small language in EBNF": {
    grammar: lines(
      'program   = statement { ";" statement } .',
      'statement = id ":=" sum',
      '          | "while" sum "do" program "end" .',
      'sum       = [ "-" ] term { ( "+" | "-" ) term } .',
      'term      = id | num | "(" sum ")" .',
    ),
    options: `--ebnf ${NUMBERS} --token 'id=[a-z]+'`,
    input: "n := 3; while n do n := n - 1 end",
    tab: "diagrams",
  },
  "Lists, in ANTLR": {
    grammar: lines(
      "grammar Lists;",
      "",
      "list : '[' (item (',' item)*)? ']' ;",
      "item : NAME '=' item | NAME | list ;",
      "",
      "NAME : [a-z]+ ;",
      "WS   : [ \\t\\r\\n]+ -> skip ;",
    ),
    input: "[a, b = [c]]",
    tab: "diagrams",
  },
  "Sums, in yacc": {
    grammar: lines(
      "%token NUM",
      "%left '+' '-'",
      "%left '*'",
      "%%",
      "exp : exp '+' exp",
      "    | exp '-' exp",
      "    | exp '*' exp",
      "    | NUM",
      "    ;",
    ),
    input: "NUM - NUM * NUM",
    tab: "rewritten",
  },
  "Times, in ABNF": {
    grammar: lines(
      'time   = hour ":" minute [ ":" second ] zone',
      "hour   = 2DIGIT",
      "minute = 2DIGIT",
      "second = 2DIGIT",
      'zone   = "Z" / ( "+" / "-" ) hour',
    ),
    input: "09:30+01",
    tab: "diagrams",
  },
  "Paths, in the W3C's EBNF": {
    grammar: lines(
      "Path ::= ('/' Step)+",
      "Step ::= Name ('[' #x20* [0-9]+ #x20* ']')?",
      "Name ::= [a-z] [a-z#x2D]*",
    ),
    input: "/book/chapter[2]",
    tab: "diagrams",
  },
  "A calculator in Rust": { grammar: calculator, input: "-2 * (3 + 4)", tab: "rust" },
  JSON: { grammar: json, input: '{"primes": [2, 3, 5]}', tab: "diagrams" },
  Lua: { grammar: lua, input: "for i = 1, 3 do print(i * i) end", tab: "diagrams" },
};
