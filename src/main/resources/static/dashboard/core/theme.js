/** Light or dark: the system's choice, until the reader makes another. */

const ITEM = "extrema.theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

/** Fires "change" for what is painted on a canvas, which a style sheet cannot reach. */
export const theme = new EventTarget();

export function startTheme(button) {
  const system = () => (systemDark.matches ? "dark" : "light");
  const other = () => ((localStorage.getItem(ITEM) ?? system()) === "dark" ? "light" : "dark");
  const apply = () => {
    document.documentElement.dataset.theme = localStorage.getItem(ITEM) ?? system();
    button.textContent = other() === "dark" ? "Dark" : "Light";
    button.ariaLabel = `Switch to the ${other()} theme`;
    theme.dispatchEvent(new Event("change"));
  };
  button.addEventListener("click", () => {
    if (other() === system()) {
      localStorage.removeItem(ITEM);
    } else {
      localStorage.setItem(ITEM, other());
    }
    apply();
  });
  systemDark.addEventListener("change", apply);
  apply();
}

/** The colour that a custom property such as `--accent` now stands for, as `rgb(…)`. */
export function colour(property) {
  const probe = document.head;
  probe.style.color = `var(${property})`;
  const resolved = getComputedStyle(probe).color;
  probe.removeAttribute("style");
  return resolved;
}
