// The screen shows patients' ids. Reports that are saved or printed have them only if the user asks for that.

import { address, amendAddress } from "../core/address.js";
import { tick } from "./controls.js";

/** In the query of a report. */
export const WITH_IDS = { without_ids: "false" };

export const passesIdsOn = () => address().has("with_ids");

/** For the query of a file. */
export const idsChoice = () => (passesIdsOn() ? WITH_IDS : {});

export const idsTick = () =>
  tick("Name patients and their file in reports and prints", passesIdsOn(), (with_ids) => amendAddress({ with_ids }));
