/** Numbers, times and names as people read them. */

const WHOLE = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const NAMES = new Map([
  ["igd", "IGD"],
  ["igdPlus", "IGD+"],
  ["igdUnscaled", "IGD, unscaled"],
  ["igdPlusUnscaled", "IGD+, unscaled"],
  ["gd", "GD"],
  ["rSquared", "R²"],
  ["single", "Single objective"],
]);

export const NOTHING = "–";

/** A value to so many significant digits; a dash for none, which is also how the API writes what is not finite. */
export function number(value, digits = 6) {
  if (!Number.isFinite(value)) {
    return NOTHING;
  }
  const size = Math.abs(value);
  if (Number.isInteger(value) ? size < 1e9 : size >= 10 ** (digits - 1) && size < 1e6) {
    return size < 1e4 ? String(Math.round(value)) : WHOLE.format(Math.round(value));
  }
  if (size < 1e-3 || size >= Math.max(1e6, 10 ** digits)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return String(Number(value.toPrecision(digits)));
}

export function count(value) {
  return WHOLE.format(value);
}

export function compact(value) {
  return COMPACT.format(value);
}

export function plural(amount, one, many = `${one}s`) {
  return `${count(amount)} ${amount === 1 ? one : many}`;
}

export function percent(fraction) {
  return `${Math.floor(fraction * 100 + 1e-9)}%`;
}

export function duration(seconds) {
  if (seconds < 0.9995) {
    return `${Math.round(seconds * 1000)} ms`;
  }
  if (seconds < 59.5) {
    return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  }
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) {
    return `${minutes} min`;
  }
  return minutes < 48 * 60
    ? `${Math.floor(minutes / 60)} h ${minutes % 60} min`
    : plural(Math.round(minutes / 1440), "day");
}

export function ago(time) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  if (seconds < 60) {
    return "just now";
  }
  if (seconds < 86_400) {
    return seconds < 3600 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
  }
  return new Date(time).toLocaleDateString("en-GB", { dateStyle: "medium" });
}

/** One of the API's names as a heading: `peakRatio` and `TIME_LIMIT` become "Peak ratio" and "Time limit". */
export function words(name) {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();
  return NAMES.get(name) ?? spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** A variable's value: a number, a text, a truth value or a vector, of which the first `most` are shown. */
export function variable(value, most = 6, digits = 6) {
  if (Array.isArray(value)) {
    const shown = value.slice(0, most).map((item) => variable(item, most, digits));
    return `[${shown.join(", ")}${value.length > most ? `, … ${value.length - most} more` : ""}]`;
  }
  return typeof value === "number" ? number(value, digits) : String(value);
}
