/** Numbers and lists as people type them. */

/** Undefined for a blank. What is no number goes to the server as it is, which explains what it wants. */
export function numberOrText(text) {
  const plain = text.trim().replace("−", "-");
  if (plain === "") {
    return undefined;
  }
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : plain;
}

/**
 * As {@link numberOrText} for a box that holds one number, which people write with their own marks: 20,000 or 0,5. Only
 * 1,500 could be either, unless the number must be whole; then so is 1.500. Anything doubtful stays text.
 */
export function typedNumber(text, whole = false) {
  const typed = text.trim().replace("−", "-");
  const [, mark, fraction = ""] = /^[+-]?[1-9]\d{0,2}([,.\s_'’])\d{3}(?:\1\d{3})*([.,]\d+)?$/.exec(typed) ?? [];
  const doubtful = !whole && /^[+-]?[1-9]\d{0,2}[,.]\d{3}$/.test(typed);
  if (doubtful || fraction[0] === (mark ?? "")) {
    return numberOrText(typed);
  }
  const read = numberOrText((mark ? typed.replaceAll(mark, "") : typed).replace(",", "."));
  return typeof read === "string" ? typed : read;
}

/** Items with commas between them. One in double quotes is a text as JSON writes it; `plain` reads any other. */
export function commaList(text, plain = (item) => item) {
  const items = text.matchAll(/\s*("(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*")\s*(?=,|$)|[^,]+/g);
  return [...items]
    .filter(([item]) => item.trim())
    .map(([item, quoted]) => (quoted ? JSON.parse(quoted) : plain(item.trim())));
}

/** The text that {@link commaList} reads as these items, with quotes only where they are needed. */
export function commaText(items = [], plain) {
  const survives = (item) => !/["\n\r\t]/.test(item) && commaList(String(item), plain)[0] === item;
  return items.map((item) => (survives(item) ? item : JSON.stringify(item))).join(", ");
}
