// The lab's key. Nothing that was entered or shown under one key is left for the next.

import { forgetActions } from "../core/actions.js";
import { session } from "../core/api.js";
import { button, h, heading } from "../core/dom.js";
import { focusOn } from "../core/drawing.js";
import { forgetEntered, remember } from "../core/entered.js";
import { forgetReplies } from "../core/replies.js";
import { labelled } from "../parts/controls.js";

/** @param {string} key */
function changeKey(key) {
  Object.assign(session, { key, isLocked: !key });
  remember("key", key);
  forgetEntered();
  forgetReplies(true);
  forgetActions();
  focusOn("#key", "[data-opens]", "h1");
}

export function signOutButton() {
  const signOut = () => {
    history.replaceState(null, "", location.pathname);
    changeKey("");
  };
  return button("Sign out", signOut, "quiet");
}

export function keyView() {
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    changeKey(String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("key")).trim());
  };
  const control = h("input#key", { name: "key", type: "password", pattern: "\\s*[!-~]+\\s*", required: true });
  const fault = session.key && h("p.error", { role: "alert" }, "That key was not accepted.");
  const field = h("div.fields", labelled("key", control, { fault }));
  return h("form", { onsubmit }, heading("Your lab’s key"), field, h("button.primary", { type: "submit" }, "Continue"));
}
