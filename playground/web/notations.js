// The notations, by the names that `--notation` takes, with the patterns that colour each.

const C_COMMENTS = { line: /\/\/.*/, block: ["/*", "*/"] };

export const NOTATIONS = {
  textbook: {
    title: "Textbook",
    ...C_COMMENTS,
    line: /\/\/.*|(?<=^\s*)(#|-- |% ).*/,
    string: /"[^"]*"|'[^'\s]*'/,
    keyword: /[-=]+>|::=|[→⇒|εϵλ]/,
    name: /<[\p{L}][^<>|]*>|[\p{L}_][\p{L}\d_]*['’′]*/u,
  },
  ll1: {
    title: "ll1",
    ...C_COMMENTS,
    string: /b?r(#*)".*?"\1|"(\\.|[^"\\])*"|'(\\.|[^'\\])'/,
    keyword: /(pub|token|skip|more|fragment|include|use|mode|context|extern)\b(?!\s*[=:])|#!?\[\w*|\||->/,
  },
  antlr: {
    title: "ANTLR",
    ...C_COMMENTS,
    string: /'(\\.|[^'\\])*'|\[(\\.|[^\]\\])*\]/,
    keyword: /(grammar|lexer|parser|fragment|options|tokens|import|mode|channels)\b|\||->/,
  },
  yacc: {
    title: "yacc",
    ...C_COMMENTS,
    string: /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/,
    keyword: /%[%{}]|%[\w-]+|\|/,
  },
  abnf: {
    title: "ABNF",
    line: /;.*/,
    string: /(%[si])?"[^"]*"|%[xdb][\da-f.-]+/i,
    keyword: /=\/|\/|\d*\*\d*/,
    name: /[a-z][a-z\d-]*/i,
  },
  w3c: {
    title: "W3C EBNF",
    ...C_COMMENTS,
    string: /"[^"]*"|'[^']*'|#x[\da-f]+|(?<!^\s*)\[[^\]]*\]/i,
    keyword: /::=|\||@\w+/,
  },
};
