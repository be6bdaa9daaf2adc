/** Registers the card, and offers it in the card picker. */

import "./card";
import { MANUFACTURER } from "./config";
import type { Hass } from "./home-assistant/frontend";
import { wordsFor } from "./language/locale";

declare global {
  interface Window {
    customCards?: { type: string }[];
  }
}

const TYPE = "chargebay-card";

const pickerEntry = {
  type: TYPE,
  name: "Chargebay",
  preview: true,
  get description(): string {
    return wordsFor(document.documentElement.lang).description;
  },
  getEntitySuggestion(hass: Hass, entityId: string): object | null {
    const device = hass.entities[entityId]?.device_id ?? "";
    if (hass.devices[device]?.manufacturer !== MANUFACTURER) return null;
    return { config: { type: `custom:${TYPE}`, devices: [device] } };
  },
};

window.customCards ??= [];
if (!window.customCards.some((card) => card.type === TYPE)) window.customCards.push(pickerEntry);
