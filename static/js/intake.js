// The three ways to hand over a file: picking, dropping and pasting.

/** @param {string} text */
export const cellsAsFile = (text) => new File([text], "pasted cells");

/**
 * While `zone` is on the screen, anything dropped or pasted on the page goes to `take`.
 * @param {HTMLElement} zone It holds a file input, and its first button opens that.
 * @param {(file: File) => void} take
 */
export function acceptFiles(zone, take) {
  /** @param {File | undefined} file */
  const offer = (file) => file && take(file);
  const picker = zone.querySelector("input");
  zone.querySelector("button")?.addEventListener("click", () => picker?.click());
  picker?.addEventListener("change", () => {
    offer(picker.files?.[0]);
    picker.value = "";
  });

  /** @param {Event} event */
  const isForUs = ({ target }) =>
    !zone.closest("[hidden]") && !(target instanceof Element && target.matches("input, textarea"));
  document.addEventListener("paste", (event) => {
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    const text = event.clipboardData?.getData("text/plain");
    if (isForUs(event)) offer(text ? cellsAsFile(text) : event.clipboardData?.files[0]);
  });
  for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(kind, (event) => {
      if (!isForUs(event)) return;
      event.preventDefault();
      zone.classList.toggle("over", kind === "dragover");
      if (kind === "drop") offer(event.dataTransfer?.files[0]);
    });
  }
}
