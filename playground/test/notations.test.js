import assert from "node:assert/strict";
import { test } from "node:test";

import { guess } from "../web/notations.js";
import { withFlag, words } from "../web/options.js";

const GRAMMARS = {
  textbook: [
    "",
    "S -> a S b | ε",
    "<list> ::= <item> | <item> ',' <list>",
    "stmt -> skip | pub drink",
    "token -> a | b\nskip -> token",
    'expr = term { "+" term } ;',
    "# [1] Sums\nE -> E + T",
  ],
  ll1: [
    'pub s = "a";',
    "pub sum -> i64 =",
    'skip r"\\s+";',
    'token A = "a";',
    "#![tree]",
    '#[left("+")]\ne = e "+" e;',
  ],
};

test("the notation of a text is guessed", () => {
  for (const [notation, grammars] of Object.entries(GRAMMARS)) {
    for (const grammar of grammars) assert.equal(guess(grammar), notation, grammar);
  }
});

test("options are divided as a shell divides them", () => {
  assert.deepEqual(words(String.raw`--token 'id=[a-z ]\w' --epsilon="'" --start 'E`), [
    "--token",
    String.raw`id=[a-z ]\w`,
    "--epsilon='",
    "--start",
    "E",
  ]);
  assert.equal(withFlag("--ebnf --token 'a=  b'", "--ebnf", false), "--token 'a=  b'");
});
