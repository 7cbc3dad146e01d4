// Steps through the rows of the trace under `root`. The table shows the cell that a step uses, and
// the tree shows how far the parser has come.
export function stepThrough(root) {
  const part = (id) => root.querySelector(`#${id}`);
  const pane = root.querySelector(".trace");
  if (!pane) return;
  const rows = [...pane.querySelectorAll("tbody tr")];
  const nodes = [...root.querySelectorAll(".panes .tree g")];
  const table = part("stepper").querySelector("table");
  const last = rows.length - 1;
  let current = 0;

  // Scrolls the box around an element, never the page, so that the buttons stay under the pointer.
  function reveal(element) {
    const box = element.closest(".scroll");
    const outer = box.getBoundingClientRect();
    const inner = element.getBoundingClientRect();
    if (inner.top < outer.top + 40 || inner.bottom > outer.bottom) {
      box.scrollTop += inner.top - outer.top - outer.height / 2;
    }
    const names = box.querySelector("thead td")?.offsetWidth ?? 0;
    if (box !== pane && (inner.left < outer.left + names || inner.right > outer.right)) {
      box.scrollLeft += inner.left - outer.left - (outer.width + names - inner.width) / 2;
    }
  }

  function markCell() {
    for (const old of table.querySelectorAll(".current")) old.classList.remove("current");
    const named = (scope, symbol) => {
      const name = part("cell").querySelector(symbol)?.textContent;
      return [...table.querySelectorAll(`[scope=${scope}]`)].find((it) => it.textContent === name);
    };
    const [rule, token] = [named("row", ".rule"), named("col", "code")];
    if (!rule || !token) return;
    const cell = rule.parentNode.cells[token.cellIndex];
    for (const marked of [rule, token, cell]) marked.classList.add("current");
    reveal(cell);
  }

  function show(step) {
    rows[current].classList.remove("current");
    current = Math.max(0, Math.min(last, step));
    const row = rows[current];
    row.classList.add("current");
    ["stack", "input", "cell", "action"].forEach((id, column) => {
      part(id).replaceChildren(...row.cells[column + 1].cloneNode(true).childNodes);
    });
    if (table) markCell();
    part("position").value = `Step ${current + 1} of ${last + 1}`;
    part("slider").value = current;
    for (const id of ["first", "back"]) part(id).setAttribute("aria-disabled", current === 0);
    for (const id of ["next", "last"]) part(id).setAttribute("aria-disabled", current === last);
  }

  function go(step) {
    show(step);
    reveal(rows[current]);
    for (const node of nodes) {
      node.classList.toggle("ahead", Number(node.dataset.step) > current);
      node.classList.toggle("current", Number(node.dataset.step) === current);
    }
    const reached = root.querySelector(".tree .current rect");
    if (reached) reveal(reached);
  }

  part("first").onclick = () => go(0);
  part("back").onclick = () => go(current - 1);
  part("next").onclick = () => go(current + 1);
  part("last").onclick = () => go(last);
  part("slider").max = last;
  part("slider").oninput = (event) => go(Number(event.target.value));
  rows.forEach((row, step) => (row.onclick = () => go(step)));
  nodes.forEach((node) => (node.onclick = () => go(Number(node.dataset.step))));
  part("stepper").onkeydown = (event) => {
    const step = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    go(step);
  };
  part("stepper").hidden = false;
  show(0);
}
