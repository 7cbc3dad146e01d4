// The notations, by the names that `--notation` takes, and how each is recognised and coloured.

const C_COMMENTS = { line: /\/\/.*/, block: ["/*", "*/"] };

export const NOTATIONS = {
  textbook: {
    title: "Textbook",
    file: "grammar.txt",
    ...C_COMMENTS,
    line: /\/\/.*|(?<=^\s*)(#|-- |% ).*/,
    string: /"[^"]*"|'[^'\s]*'/,
    keyword: /[-=]+>|::=|[→⇒|εϵλ]/,
    name: /<[\p{L}][^<>|]*>|[\p{L}_][\p{L}\d_]*['’′]*/u,
  },
  ll1: {
    title: "ll1",
    file: "grammar.ll1",
    ...C_COMMENTS,
    string: /b?r(#*)".*?"\1|"(\\.|[^"\\])*"|'(\\.|[^'\\])'/,
    keyword: /(pub|token|skip|more|fragment|include|use|mode|context|extern)\b(?!\s*[=:])|#!?\[\w*|\||->/,
  },
};

// The first of these that a text matches says what it is in.
const SIGNS = [
  ["ll1", /^\s*(pub\s+\w+\s*(=|->|<)|(token|skip)\s+(\w+\s*=\s*)?b?r?#*".*;|#!?\[[a-z_]+[\](= ])/m],
];

export function guess(text) {
  return SIGNS.find(([, sign]) => sign.test(text))?.[0] ?? "textbook";
}
