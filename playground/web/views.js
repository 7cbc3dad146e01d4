// The tabs, and what each shows of an answer.
//
// The only HTML that is put into the page is that of the report, in which ll1 has escaped all that
// the user wrote. Everything else is set as text.

import { stepThrough } from "../../ll1-cli/src/report/stepper.js";
import { rustViewer } from "./editor.js";

// Laying out more HTML than this would hold up typing.
const MAX_HTML_LENGTH = 3_000_000;

// `sections` are those of the report, and `otherwise` stands in for them if it has none.
export const TABS = {
  problems: {
    title: "Problems",
    sections: ["usage", "errors", "conflicts", "lookahead", "warnings"],
    otherwise: "There are none: the grammar is LL(1) as written.",
  },
  diagrams: { title: "Diagrams", sections: ["rules", "tokens"] },
  table: { title: "Sets and table", sections: ["sets", "productions", "table"] },
  rewritten: {
    title: "Rewritten",
    sections: ["rewritten"],
    otherwise: "No rule is rewritten. Either none needs it, or rewriting cannot mend what Problems shows.",
  },
  parse: { title: "Parse", sections: ["parse"] },
  sentences: { title: "Sentences", sections: [] },
  rust: { title: "Rust", sections: [] },
};

export function element(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

const html = (tab, answer) => TABS[tab].sections.map((id) => answer.sections[id] ?? "").join("");
const note = (text) => element("p", { className: "otherwise" }, text);
const errors = (text) => element("pre", { className: "card", tabIndex: 0 }, text.trimEnd());

// The tab that has the element of this id.
export function tabOf(id, answer) {
  return Object.keys(TABS).find((tab) => html(tab, answer).includes(` id="${id}"`));
}

export class View {
  #root;
  #save;
  #onSentence;
  #rust;
  // What is drawn now. Drawing the same again would lose the step, the scrolling and what is unfolded.
  #drawn;

  constructor(root, save, onSentence) {
    this.#root = root;
    this.#save = save;
    this.#onSentence = onSentence;
  }

  show(tab, answer) {
    const content = answer.failure ? { error: answer.failure } : (answer[tab] ?? html(tab, answer));
    const drawn = JSON.stringify([tab, content]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    URL.revokeObjectURL(this.#save.href);
    this.#save.removeAttribute("href");
    if (typeof content === "string") this.#showSections(tab, content);
    else if (content.error) this.#root.replaceChildren(errors(content.error));
    else if (tab === "rust") this.#showRust(content.value);
    else this.#showSentences(content.value);
  }

  #showSections(tab, content) {
    if (content.length > MAX_HTML_LENGTH) {
      this.#root.replaceChildren(
        note("This is too large to show as you type. The command ll1 report writes it to a file."),
      );
    } else if (content) {
      const unfolded = [...this.#root.querySelectorAll("details[open] > summary")].map(
        (it) => it.textContent,
      );
      this.#root.innerHTML = content;
      for (const title of this.#root.querySelectorAll("summary")) {
        title.parentNode.open = unfolded.includes(title.textContent);
      }
      stepThrough(this.#root);
    } else {
      this.#root.replaceChildren(note(TABS[tab].otherwise ?? ""));
    }
  }

  #showSentences(sentences) {
    const item = (sentence) =>
      element(
        "li",
        {},
        element("button", { type: "button", onclick: () => this.#onSentence(sentence) }, sentence || "ε"),
      );
    this.#root.replaceChildren(element("ul", { className: "sentences" }, ...sentences.map(item)));
  }

  #showRust(insert) {
    this.#rust ??= rustViewer();
    this.#rust.dispatch({ changes: { from: 0, to: this.#rust.state.doc.length, insert } });
    if (!this.#rust.dom.isConnected) this.#root.replaceChildren(this.#rust.dom);
    this.#save.href = URL.createObjectURL(new Blob([insert], { type: "text/plain" }));
  }
}
