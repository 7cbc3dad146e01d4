// The page's side of the worker. Only the latest request is answered, and a worker that is slow
// over an earlier one, or has trapped, is replaced.

// A worker that has been busy for this long is stopped when there is something newer to do.
const PATIENCE_MS = 500;
const LIMIT_MS = 30_000;

// A page that is opened as a file may fetch nothing, not even a file beside it. So the module and
// the worker's script are both parts of the page.
export async function compile(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

export class Engine {
  #module;
  #script;
  #onAnswer;
  #worker;
  // When the worker began the request that it has, if it has one.
  #busySince;
  #waiting;
  #timer;

  // `onAnswer` gets what ll1-cli/src/playground.rs describes, or a `failure` as text.
  constructor(module, script, onAnswer) {
    this.#module = module;
    this.#script = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.#onAnswer = onAnswer;
  }

  ask(request) {
    this.#waiting = JSON.stringify(request);
    if (this.#busySince === undefined) this.#send();
    else this.#giveUpIn(this.#busySince + PATIENCE_MS - performance.now());
  }

  #send() {
    if (!this.#worker) {
      this.#worker = new Worker(this.#script);
      this.#worker.onmessage = ({ data }) => this.#finish(data);
      this.#worker.onerror = ({ message }) => this.#finish({ failure: `ll1 could not run: ${message}` });
      this.#worker.postMessage(this.#module);
    }
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
    this.#busySince = performance.now();
    this.#giveUpIn(LIMIT_MS);
  }

  #giveUpIn(milliseconds) {
    const failure = `ll1 was stopped after ${LIMIT_MS / 1000} seconds. The ll1 command has no such limit.`;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#finish({ failure }), milliseconds);
  }

  #finish(answer) {
    clearTimeout(this.#timer);
    this.#busySince = undefined;
    if (answer.failure) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = undefined;
    }
    if (this.#waiting) this.#send();
    else this.#onAnswer(answer);
  }
}
