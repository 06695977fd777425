import { h } from "./dom.js";

/**
 * Shows a modal dialog, which leaves the page as it closes. The browser then gives the focus back.
 *
 * @returns {{dialog: HTMLDialogElement, closed: Promise<string>}} `closed` gives the value of the button that closed it
 */
export function showDialog(label, content, className) {
  const dialog = h("dialog", { "aria-label": label, class: className }, content);
  const closed = new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
  document.body.append(dialog);
  dialog.showModal();
  return { dialog, closed };
}
