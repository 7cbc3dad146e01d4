// Runs the TextMate grammar on the engine that VS Code uses.

const assert = require('node:assert');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const read = (path) => readFileSync(join(__dirname, '..', path), 'utf8');

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')).buffer)
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    scope === 'source.ll1' ? JSON.parse(read('syntaxes/ll1.tmLanguage.json')) : null,
});

/** Each line with its tokens, as text and innermost scope, and whether anything is open after it. */
async function highlight(text) {
  const grammar = await registry.loadGrammar('source.ll1');
  let state = textmate.INITIAL;
  return text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const shown = tokens.map((it) => [line.slice(it.startIndex, it.endIndex).trim(), it.scopes.at(-1)]);
    return { line, tokens: shown, isOpen: ruleStack.depth > 1 };
  });
}

test('each part of a grammar has its scope', async () => {
  for (const [text, part, scope] of [
    ['token NAME = r#"a"b"#;', 'token', 'keyword.other'],
    ['token NAME = r#"a"b"#;', 'a"b', 'string.regexp'],
    ['token = "a";', 'token', 'entity.name.function'],
    ['a = token "a";', 'token', 'source'],
    ['skip "/*" nested "*/";', 'nested', 'keyword.other'],
    ['include "tokens.ll1";', 'include', 'keyword.other'],
    ['pub list<X> -> [X; 2] = all:X*;', 'list', 'entity.name.function'],
    ['pub list<X> -> [X; 2] = all:X*;', 'all', 'variable.parameter'],
    ['mode text { token "}"; }', 'text', 'entity.name.namespace'],
    ['#[left("]")] a = b;', '#[left', 'entity.other.attribute-name'],
    [`a = b { f('}', "}") } | c; // d`, '|', 'keyword.operator'],
  ]) {
    const [{ tokens, isOpen }] = await highlight(text);
    assert.deepStrictEqual([tokens.find((it) => it[0] === part)?.[1], isOpen], [`${scope}.ll1`, false], text);
  }
});

test('nothing is left open between the statements of the examples', async () => {
  for (const name of ['json', 'lua', 'script', 'toml']) {
    const lines = await highlight(read(`../../examples/${name}/src/${name}.ll1`));
    assert.deepStrictEqual(lines.filter((it) => it.line === '' && it.isOpen), [], name);
  }
});
