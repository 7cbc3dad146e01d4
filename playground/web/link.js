// The state of the page as the fragment of its address, which a browser sends to no server.

// An empty `notation` is guessed from the grammar.
export const BLANK = { grammar: "", notation: "", options: "", input: "", tab: "" };

export function toFragment(state) {
  const keys = Object.keys(BLANK).filter((key) => state[key] || key === "grammar");
  return `#${new URLSearchParams(keys.map((key) => [key, state[key]]))}`;
}

// A fragment with no grammar in it gives nothing.
export function fromFragment(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("grammar")) return undefined;
  return Object.fromEntries(Object.keys(BLANK).map((key) => [key, fields.get(key) ?? ""]));
}
