/** Choosing an algorithm or a benchmark, with the fields for its parameters, all made from the catalogue. */

import { getAll } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { number, words } from "../core/format.js";
import { choiceField, field, fieldGrid, group, numberField } from "./field.js";

const KINDS = ["single", "multimodal", "dynamic", "multi-objective"];
const NO_REAL_LIMIT = 2 ** 31 - 1;

export async function loadCatalogue() {
  const [algorithms, benchmarks] = await Promise.all([getAll("algorithms"), getAll("benchmarks")]);
  return { algorithms, benchmarks };
}

/** A blank leaves the default to the server, which may know a better one for the problem. */
function parameterField(path, parameter, value) {
  const { name, type, min, max, description, defaultRule } = parameter;
  const help = [description, defaultRule && `By default ${defaultRule}.`];
  if (type === "integer" || type === "number") {
    const range = max >= NO_REAL_LIMIT ? `At least ${number(min)}.` : `From ${number(min)} to ${number(max)}.`;
    const placeholder = parameter.default ?? "automatic";
    const about = [...help, range].filter(Boolean).join(" ");
    return numberField(path, words(name), { value, placeholder, help: about, whole: type === "integer" });
  }
  const show = (choice) => (type === "boolean" ? (choice ? "yes" : "no") : choice);
  const choices = (parameter.choices ?? [true, false]).map((choice) => [choice, show(choice)]);
  const fallback = [undefined, parameter.default === null ? "Default" : `Default (${show(parameter.default)})`];
  return choiceField(path, words(name), [fallback, ...choices], { value, help: help.filter(Boolean).join(" ") });
}

/**
 * @param {"algorithm" | "benchmark"} name the request's field, beside which `${name}Parameters` lies
 * @param {object[]} entries of the catalogue
 * @param {object} initial a request
 * @param {{brief?: boolean}} [options] `brief` leaves the description out, and folds the parameters away
 */
export function cataloguePicker(name, entries, initial, { brief = false } = {}) {
  const folded = brief || name === "algorithm";
  const parametersName = `${name}Parameters`;
  const box = h("select", { onchange: () => describe(shared()) });
  const about = h("span");
  const settings = h("div");
  const choice = field(name, words(name), box, !brief && about);
  const settingsGroup = group(parametersName, settings);
  const current = () => entries.find((entry) => entry.id === box.value);
  let parts = {};
  let offered;
  const kept = {};

  /** A benchmark's dimension, once typed, holds for the next benchmark too. Algorithms share only names, not meanings. */
  function shared() {
    if (name === "benchmark" && parts.dimension) {
      kept.dimension = parts.dimension.read();
    }
    return kept;
  }

  function describe(values) {
    const { description, citation, parameters } = current();
    parts = Object.fromEntries(
      parameters.map((parameter) => [parameter.name, parameterField("", parameter, values[parameter.name])]),
    );
    render(about, description, " ", h("cite", citation));
    const grid = fieldGrid(parts).element;
    const summary = h("summary", `Parameters (${parameters.length})`);
    const open = Object.values(parts).some((part) => part.read() !== undefined); // nothing is carried over out of sight
    settings.replaceChildren(parameters.length === 0 ? "" : folded ? h("details", { open }, summary, grid) : grid);
  }

  /** Offers only what suits a kind of problem, or everything. What was chosen stays if it can. */
  function offer(kind, wanted = box.value) {
    if (kind === offered) {
      return; // leaving a formula's box for this list must not replace the list as it opens
    }
    offered = kind;
    const before = box.value;
    const option = ({ id, name }) => h("option", { value: id }, `${name} (${id})`);
    const groupOf = (label) => {
      const members = entries.filter(({ kinds }) => kinds.length === 1 && kinds[0] === label);
      return members.length > 0 && h("optgroup", { label: words(label) }, members.map(option));
    };
    const universal = entries.filter(({ kinds }) => kinds.length > 1).map(option);
    box.replaceChildren(...universal, ...(kind ? [kind] : KINDS).map(groupOf).filter(Boolean));
    box.value = wanted;
    box.selectedIndex = Math.max(0, box.selectedIndex);
    if (box.value !== before) {
      describe(box.value === initial[name] ? (initial[parametersName] ?? {}) : {});
    }
  }

  /** @param {string} [parent] the path of the entry that it fills, if that is not the request itself */
  function read(parent) {
    const below = (path) => (parent ? `${parent}.${path}` : path);
    choice.dataset.field = below(name);
    settingsGroup.dataset.field = below(parametersName);
    const given = Object.entries(parts)
      .map(([parameter, part]) => {
        part.element.dataset.field = below(`${parametersName}.${parameter}`);
        return [parameter, part.read()];
      })
      .filter(([, value]) => value !== undefined);
    return { [name]: box.value, [parametersName]: given.length > 0 ? Object.fromEntries(given) : undefined };
  }

  offer(null, initial[name]);
  return { element: h("div.stack", choice, settingsGroup), read, offer, current };
}
