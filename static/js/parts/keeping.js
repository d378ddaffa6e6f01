// Renaming and deleting what the server keeps.

import { actionButton } from "../core/actions.js";
import { call, sending } from "../core/api.js";
import { refresh } from "../core/replies.js";
import { faultOf } from "./remedies.js";

/** @type {(path: string, name: string | null | undefined, kind?: string) => Drawn} */
export function renameButton(path, name, kind) {
  const rename = async () => {
    const typed = prompt("A new name", name ?? "");
    if (typed !== null) await call(path, sending("PATCH", { name: typed })).then(() => refresh());
  };
  return [actionButton("Rename", `rename ${path}`, rename, kind), faultOf(`rename ${path}`)];
}

/** @type {(label: string, path: string, question: string, goTo?: string) => Drawn} */
export function deleteButton(label, path, question, goTo) {
  const remove = async () => {
    if (!confirm(question)) return;
    await call(path, { method: "DELETE" }).catch((error) => {
      // Someone else was quicker.
      if (error.problem?.code !== "not_found") throw error;
    });
    return goTo ? { goTo } : refresh();
  };
  return [actionButton(label, `delete ${path}`, remove, "quiet"), faultOf(`delete ${path}`)];
}
