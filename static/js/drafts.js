// What was entered and not yet sent. It outlives a reload, and goes when the tab is closed, since teeth are patient data.

/** @typedef {{ name: string, bytes: string }} KeptFile */

/** Browsers give a tab about five million characters. */
const LARGEST_FILE = 3_000_000;

/**
 * @template T
 * @param {string} key
 * @returns {T | null}
 */
export const recall = (key) => JSON.parse(sessionStorage.getItem(`draft ${key}`) ?? "null");

/**
 * Returns whether there was room. If not, no older value stays in its place.
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  sessionStorage.removeItem(`draft ${key}`);
  try {
    sessionStorage.setItem(`draft ${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {File} file
 * @returns {Promise<KeptFile | null>} Null if it is too large.
 */
export async function packed(file) {
  if (file.size > LARGEST_FILE) return null;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, bytes: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

/** @param {KeptFile} kept */
export const unpacked = ({ name, bytes }) =>
  new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name);

/** @param {HTMLElement} area */
const controlsIn = (area) =>
  /** @type {HTMLInputElement[]} */ ([...area.querySelectorAll("input:not([type=hidden]), select, textarea")]);

/** @param {HTMLInputElement} control */
const keyOf = (control) =>
  control.id || control.ariaLabel || `${control.name} ${control.closest("label")?.textContent}`;

/**
 * What the controls hold, files apart.
 * @param {HTMLElement} area
 * @returns {Record<string, string | boolean>}
 */
export function entriesOf(area) {
  const controls = controlsIn(area).filter(({ type }) => type !== "file");
  return Object.fromEntries(controls.map((it) => [keyOf(it), it.type === "checkbox" ? it.checked : it.value]));
}

/**
 * Remembers each file as it is chosen, since reading one takes longer than a page has when it is left.
 * @param {HTMLElement} area
 */
export function rememberFiles(area) {
  area.addEventListener("change", async ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.files)) return;
    remember(`files ${keyOf(target)}`, await Promise.all([...target.files].map(packed)));
  });
}

/**
 * @param {HTMLElement} area
 * @param {Record<string, string | boolean>} entries
 */
export function refill(area, entries) {
  for (const control of controlsIn(area)) {
    const entry = control.type === "file" ? refilledFiles(control) : entries[keyOf(control)];
    const property = { file: "files", checkbox: "checked" }[control.type] ?? "value";
    const isOffered = !(control instanceof HTMLSelectElement) || [...control.options].some((it) => it.value === entry);
    if (entry === undefined || entry === Reflect.get(control, property) || !isOffered) continue;
    Reflect.set(control, property, entry);
    control.dispatchEvent(new Event("change", { bubbles: true }));
  }
}

/** @param {HTMLInputElement} control */
function refilledFiles(control) {
  /** @type {(KeptFile | null)[]} */
  const kept = recall(`files ${keyOf(control)}`) ?? [];
  const transfer = new DataTransfer();
  kept.forEach((file) => file && transfer.items.add(unpacked(file)));
  return transfer.files.length > 0 && control.files?.length === 0 ? transfer.files : undefined;
}

/** @param {HTMLElement} area */
export const forgetFiles = (area) => controlsIn(area).forEach((control) => remember(`files ${keyOf(control)}`, null));
