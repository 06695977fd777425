/**
 * Maps values onto 0 to 1 and finds ticks. Charts draw only these places, because an optimiser's values run from 1e-300
 * to 1e300, or differ in their last digit, and a chart library's own scales do not survive that.
 */

import { compact, number } from "../core/format.js";

/**
 * @typedef {object} Scale
 * @property {(value: number | null) => number | null} place null for what cannot be drawn
 * @property {(most: number, from?: number, to?: number) => {at: number, label: string}[]} ticks between two places
 */

export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [0, 1];
}

/**
 * @param {(number | null)[]} values
 * @param {{log?: boolean, margin?: number, counts?: boolean}} options `counts` labels 20,000 as 20K
 * @returns {Scale}
 */
export function scale(values, { log = false, margin = 0, counts = false } = {}) {
  const label = (value, digits) =>
    counts && digits <= 3 && Math.abs(value) >= 1 ? compact(value) : number(value, digits);
  return log && values.some((value) => value > 0)
    ? logarithmic(values, margin, label)
    : linear(extent(values), margin, label);
}

/**
 * For values without an order, or that are not numbers: each gets an equal share, in the order given.
 *
 * @returns {Scale}
 */
export function categories(values, label = String) {
  const place = (value) => (values.includes(value) ? (values.indexOf(value) + 0.5) / values.length : null);
  return { place, ticks: () => values.map((value) => ({ at: place(value), label: label(value) })) };
}

function linear([low, high], margin, label) {
  // Halves, as the difference of two finite numbers need not be finite.
  const middle = low / 2 + high / 2;
  const spread = high / 2 - low / 2;
  const radius = Math.min(
    Number.MAX_VALUE,
    spread > Math.max(Math.abs(middle) * 1e-14, 1e-305)
      ? spread * (1 + 2 * margin)
      : Math.max(Math.abs(middle) / 10, 1e-305),
  );
  const reach = middle === 0 && spread === 0 ? 1 : radius;
  const place = (value) => (Number.isFinite(value) ? (value / 2 - middle / 2) / reach + 0.5 : null);
  const valueAt = (at) => middle + (2 * at - 1) * reach;
  return {
    place,
    valueAt,
    ticks(most, from = 0, to = 1) {
      const step = roundStep(((to - from) / most) * 2 * reach);
      const size = Math.max(Math.abs(valueAt(from)), Math.abs(valueAt(to)));
      const digits = Math.min(16, Math.max(3, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step)) + 1));
      return multiples(step, valueAt(from), valueAt(to), most).map((value) => ({
        at: place(value),
        label: label(value, digits),
      }));
    },
  };
}

/** Zero, which an error often reaches, gets a floor of its own below the smallest positive value. */
function logarithmic(values, margin, label) {
  const [low, high] = extent(values.map(Math.log10));
  const hasZero = values.some((value) => value !== null && value <= 0);
  const floor = hasZero ? low - Math.max(0.5, (high - low) / 10) : low;
  const exponents = linear([floor, high], margin, label);
  const place = (value) => (Number.isFinite(value) ? exponents.place(value > 0 ? Math.log10(value) : floor) : null);
  return {
    place,
    ticks(most, from = 0, to = 1) {
      const first = Math.max(exponents.valueAt(from), hasZero ? low - (low - floor) / 3 : -Infinity);
      const last = exponents.valueAt(to);
      const ticks =
        last - first < 1.5
          ? linear([10 ** first, 10 ** last], 0, label)
              .ticks(Math.min(most, 4))
              .map((tick) => ({ at: place(10 ** first + tick.at * (10 ** last - 10 ** first)), label: tick.label }))
          : multiples(Math.max(1, roundStep((last - first) / most)), first, last, most).map((power) => ({
              at: exponents.place(power),
              label: label(Number(`1e${power}`), 3),
            }));
      return hasZero ? [{ at: place(0), label: "0" }, ...ticks] : ticks;
    },
  };
}

/** The first of 1, 2, 5, 10 and so on that is at least `least`. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function multiples(step, from, to, most) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: most + 1 }, (_, i) => Number(((first + i) * step).toPrecision(15))).filter(
    (value) => Number.isFinite(value) && value <= to + step * 1e-9,
  );
}
