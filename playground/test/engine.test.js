// Tries the engine with a stand-in for the worker, and a clock that the test moves.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Engine } from "../web/engine.js";

function start(t) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const [workers, answers] = [[], []];
  globalThis.Worker = class {
    messages = [];
    isStopped = false;
    constructor() {
      workers.push(this);
    }
    postMessage(message) {
      this.messages.push(message);
    }
    terminate() {
      this.isStopped = true;
    }
  };
  const engine = new Engine("module", "", (answer) => answers.push(answer));
  const sent = () => workers.map(({ messages, isStopped }) => [isStopped, ...messages]);
  return { engine, workers, answers, sent };
}

test("of several requests, only the latest is answered", (t) => {
  const { engine, workers, answers, sent } = start(t);
  for (const request of [1, 2, 3]) engine.ask(request);
  for (const data of ["to 1", "to 3"]) workers[0].onmessage({ data });
  assert.deepEqual(sent(), [[false, "module", "1", "3"]]);
  assert.deepEqual(answers, ["to 3"]);
});

test("a worker that traps or runs out of time is replaced", (t) => {
  const { engine, workers, answers, sent } = start(t);
  engine.ask(1);
  workers[0].onmessage({ data: { failure: "trap" } });
  engine.ask(2);
  t.mock.timers.tick(30_000);
  engine.ask(3);
  assert.deepEqual(sent(), [
    [true, "module", "1"],
    [true, "module", "2"],
    [false, "module", "3"],
  ]);
  assert.match(answers.map((it) => it.failure).join(), /^trap,ll1 was stopped after 30 seconds/);
});
