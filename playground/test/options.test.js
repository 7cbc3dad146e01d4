import assert from "node:assert/strict";
import { test } from "node:test";

import { withFlag, words } from "../web/options.js";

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
