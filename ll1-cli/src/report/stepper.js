"use strict";
// Steps through the rows of the trace, and shows in the tree how far the parser has come.
(() => {
  const part = (id) => document.getElementById(id);
  const pane = document.querySelector(".trace");
  if (!pane) return;
  const rows = [...pane.querySelectorAll("tbody tr")];
  const nodes = [...document.querySelectorAll(".tree g")];
  const last = rows.length - 1;
  let current = 0;

  // Scrolls one box, never the page, so that the buttons stay under the pointer.
  function reveal(box, element) {
    const outer = box.getBoundingClientRect();
    const inner = element.getBoundingClientRect();
    if (inner.top < outer.top + 40 || inner.bottom > outer.bottom) {
      box.scrollTop += inner.top - outer.top - outer.height / 2;
    }
    if (box !== pane && (inner.left < outer.left || inner.right > outer.right)) {
      box.scrollLeft += inner.left - outer.left - outer.width / 2;
    }
  }

  function show(step) {
    rows[current].classList.remove("current");
    current = Math.max(0, Math.min(last, step));
    const row = rows[current];
    row.classList.add("current");
    ["stack", "input", "action"].forEach((id, column) => {
      part(id).replaceChildren(...row.cells[column + 1].cloneNode(true).childNodes);
    });
    part("position").value = `Step ${current + 1} of ${last + 1}`;
    part("slider").value = current;
    for (const id of ["first", "back"]) part(id).setAttribute("aria-disabled", current === 0);
    for (const id of ["next", "last"]) part(id).setAttribute("aria-disabled", current === last);
  }

  function go(step) {
    show(step);
    reveal(pane, rows[current]);
    for (const node of nodes) {
      node.classList.toggle("ahead", Number(node.dataset.step) > current);
      node.classList.toggle("current", Number(node.dataset.step) === current);
    }
    const reached = document.querySelector(".tree .current rect");
    if (reached) reveal(reached.closest(".scroll"), reached);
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
})();
