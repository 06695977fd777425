import { post } from "../core/api.js";
import { h, svg } from "../core/dom.js";
import { go, href } from "../core/router.js";
import { button } from "../parts/actions.js";
import { BENCHMARK_EXAMPLES, OWN_EXAMPLES } from "./examples.js";
import { yourWork } from "./work.js";

export async function home() {
  return [
    h(
      "div.hero",
      h("h1", "What do you want to do?"),
      h("p.muted", "Run an example with one click, or write your own."),
    ),
    shelf("Solve your own problem", OWN_EXAMPLES),
    shelf("Try the algorithms on test problems", BENCHMARK_EXAMPLES),
    await yourWork(),
  ];
}

function shelf(title, examples) {
  return h("section.stack", h("h2", title), h("ul.examples", examples.map(exampleCard)));
}

function exampleCard({ id, task, text, sketch, marks, request, list = "jobs", form }) {
  const run = async () => go(`/${list}/${(await post(list, request)).id}`);
  return h(
    "li.card",
    svg(
      "svg",
      { viewBox: "0 0 200 70", "aria-hidden": "true" },
      svg("path", { d: sketch }),
      marks.map(([cx, cy]) => svg("circle", { cx, cy, r: 4 })),
    ),
    h("h3", task),
    h("p.muted", text),
    h(
      "div.actions",
      button("Run", run, { class: "primary", "aria-label": `Run: ${request.name}` }),
      h(
        "a.button.quiet",
        { href: form ? href(form) : href("/jobs/new", { example: id }), "aria-label": `Write my own: ${task}` },
        "Write my own",
      ),
    ),
  );
}
