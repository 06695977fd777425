/** Builds and updates the page. Text only ever becomes text nodes, so nothing that a user wrote is read as markup. */

/** @typedef {Node | string | number | false | null | undefined | Child[]} Child */

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = ["value", "checked", "onclick", "onchange", "oninput", "onsubmit", "onkeydown"];
const CONTROLS = "a[href], button, input, select, textarea, [tabindex='0']";
const given = new WeakMap();

/**
 * An element, as in `h("a.button.primary", { href: "#/" }, "Home")`. The attributes may be left out.
 *
 * @param {string} selector a tag and its classes
 * @returns {HTMLElement}
 */
export function h(selector, ...rest) {
  return build((tag) => document.createElement(tag), selector, rest);
}

/** As {@link h}, for SVG. */
export function svg(selector, ...rest) {
  return build((tag) => document.createElementNS(SVG, tag), selector, rest);
}

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  element.append(...nodes(rest));
  for (const [name, value] of Object.entries(attributes)) {
    if (!PROPERTIES.includes(name) && value !== false && value != null) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.classList.add(...classes);
  setProperties(element, attributes);
  return element;
}

function setProperties(element, attributes) {
  given.set(element, attributes);
  for (const name of PROPERTIES) {
    if (name.startsWith("on")) {
      element[name] = attributes[name] ?? null;
    } else if (attributes[name] != null && element[name] !== attributes[name]) {
      element[name] = attributes[name];
    }
  }
}

/** What is absent becomes an empty text, so that its siblings keep their places when it comes and goes. */
function nodes(children) {
  return children
    .flat(Infinity)
    .map((child) => (child instanceof Node ? child : document.createTextNode(child === false ? "" : (child ?? ""))));
}

/**
 * Makes `parent` look as if it held `children`, changing only what differs, so that a live view keeps its focus,
 * selection and scroll. Siblings that can come and go, such as rows, need a `data-key`.
 *
 * @param {Element} parent
 * @param {...Child} children
 */
export function render(parent, ...children) {
  const focused = document.activeElement;
  const around = [];
  for (let each = parent.contains(focused) ? focused : null; each; each = each.parentElement) {
    around.push(each);
  }
  patchChildren(parent, children);
  if (around.length > 0 && document.activeElement !== focused) {
    focusWithin(around);
  }
}

/** When the focused control has gone, the keyboard goes on from the nearest one that is left. */
function focusWithin(elements) {
  const controls = elements
    .filter((element) => element.isConnected)
    .flatMap((element) => (element === elements[0] ? element : [...element.querySelectorAll(CONTROLS)]));
  controls.find((control) => control.checkVisibility())?.focus({ preventScroll: true });
}

function patchChildren(parent, children) {
  const fresh = nodes(children);
  const wanted = new Set(fresh.map(keyOf));
  const keyed = new Map();
  for (const child of [...parent.children].filter(keyOf)) {
    if (wanted.has(keyOf(child))) {
      keyed.set(keyOf(child), child);
    } else {
      child.remove();
    }
  }
  let here = parent.firstChild;
  for (const node of fresh) {
    const old = keyOf(node) ? keyed.get(keyOf(node)) : here && !keyOf(here) ? here : null;
    const kept = old ? patch(old, node) : node;
    if (old && old === here) {
      here = kept.nextSibling;
    } else {
      parent.insertBefore(kept, here);
    }
  }
  while (here) {
    const next = here.nextSibling;
    here.remove();
    here = next;
  }
}

function keyOf(node) {
  return node.dataset?.key;
}

function patch(old, fresh) {
  if (old.nodeName !== fresh.nodeName) {
    old.replaceWith(fresh);
    return fresh;
  }
  if (old instanceof Text) {
    if (old.data !== fresh.data) {
      old.data = fresh.data;
    }
    return old;
  }
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    // Whether a <details> is open is the reader's choice.
    if (name !== "open" && !fresh.hasAttribute(name)) {
      old.removeAttribute(name);
    } else if (name !== "open" && old.getAttribute(name) !== fresh.getAttribute(name)) {
      old.setAttribute(name, fresh.getAttribute(name));
    }
  }
  patchChildren(old, [...fresh.childNodes]);
  setProperties(old, given.get(fresh));
  return old;
}
