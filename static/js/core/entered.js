// All that the user has entered and not yet sent.

/**
 * Browsers write their storage to disk. So only `settings` outlive a reload, and no tooth or file ever goes there.
 * @type {{ settings: Drafts, patients: Drafts, uploads: Record<string, Upload | undefined>,
 *   teeth: Record<string, Files | undefined> }}
 */
export const entered = { settings: JSON.parse(recall("settings") ?? "{}"), patients: {}, uploads: {}, teeth: {} };

export const saveSettings = () => remember("settings", JSON.stringify(entered.settings));

export function forgetEntered() {
  Object.assign(entered, { settings: {}, patients: {}, uploads: {}, teeth: {} });
  saveSettings();
}

/** @param {string} name */
export function recall(name) {
  try {
    return sessionStorage.getItem(name);
  } catch {
    return null;
  }
}

/** @type {(name: string, value: string) => void} */
export function remember(name, value) {
  try {
    sessionStorage.setItem(name, value);
  } catch {
    // With site data blocked, it lasts until a reload.
  }
}
