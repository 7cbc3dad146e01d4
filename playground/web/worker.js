// Runs ll1 off the page's thread. The first message is the compiled module, and each later one is a
// request. src/lib.rs describes the exports.

// A module never gives memory back, so one that has grown past this is replaced.
const MAX_MEMORY_BYTES = 256 << 20;

let module;
let ll1;

const buffer = () => new Uint8Array(ll1.memory.buffer, ll1.address() >>> 0, ll1.length() >>> 0);
const text = () => new TextDecoder().decode(buffer());

function answer(request) {
  ll1 ??= new WebAssembly.Instance(module).exports;
  const bytes = new TextEncoder().encode(request);
  ll1.resize(bytes.length);
  buffer().set(bytes);
  try {
    ll1.answer();
  } catch (trap) {
    return { failure: `ll1 could not finish in the browser: ${text() || trap.message}` };
  }
  const reply = JSON.parse(text());
  if (ll1.memory.buffer.byteLength > MAX_MEMORY_BYTES) ll1 = undefined;
  return reply;
}

self.onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) module = data;
  else postMessage(answer(data));
};
