// The line of options, which is written as for a shell, but with no escapes.

// A quote that is not closed yet goes on to the end.
const WORD = /(?:'[^']*'?|"[^"]*"?|[^\s'"])+/g;

export function words(line) {
  return (line.match(WORD) ?? []).map((word) => word.replace(/'([^']*)'?|"([^"]*)"?/g, "$1$2"));
}

export function withFlag(line, flag, isOn) {
  const others = (line.match(WORD) ?? []).filter((word) => word !== flag);
  return (isOn ? [flag, ...others] : others).join(" ");
}
