/** Reads a bay from its entities. Whatever is missing, unknown or offline is undefined. */

import type { BayListing, Cell, EntityKey } from "../home-assistant/contract";
import type { Hass } from "../home-assistant/frontend";

const STATES = [
  "charging",
  "full",
  "no_battery",
  "reversed",
  "fault",
  "disabled",
  "no_power",
] as const;

/** The bridge's states, and two more: `stopped` is at the stop voltage. */
export type State = (typeof STATES)[number] | "unknown" | "stopped" | "offline";

const USUAL_DIGITS = {
  voltage: 2,
  current: 2,
  temperature: 1,
  charge: 0,
  power: 2,
  energy: 2,
  capacity: 0,
  resistance: 0,
  stop_voltage: 2,
};
export type ReadingKey = keyof typeof USUAL_DIGITS;

/** In the unit and precision that the user chose for the entity. */
export interface Reading {
  value: number;
  unit: string;
  digits: number;
}

export interface Bay {
  listing: BayListing;
  cell?: Cell;
  state: State;
  readings: Partial<Record<ReadingKey, Reading>>;
  phase?: string;
  fault?: string;
  reason?: string;
  warning?: string;
  cutoff?: string;
  cellPresent?: boolean;
  currentFlows?: boolean;
  chargingAllowed?: boolean;
  percent?: number;
  readyAt?: Date;
  stopRange?: { min: number; max: number; step: number };
}

export function readBay(hass: Hass, listing: BayListing, online: boolean, cell?: Cell): Bay {
  const entity = (key: EntityKey) => hass.states[listing.entities[key] ?? ""];
  const text = (key: EntityKey) => {
    const state = entity(key)?.state;
    return state && !["unknown", "unavailable", "none"].includes(state) ? state : undefined;
  };
  const flag = (key: EntityKey) => (text(key) === undefined ? undefined : text(key) === "on");
  const number = (key: EntityKey) => {
    const value = Number(text(key));
    return Number.isFinite(value) ? value : undefined;
  };

  if (!online || !reports(hass, listing)) return { listing, cell, state: "offline", readings: {} };

  const reported = STATES.find((state) => state === text("state")) ?? "unknown";
  const state = reported === "disabled" && listing.stop_reached ? "stopped" : reported;
  const cellPresent = state === "no_battery" ? false : flag("cell_present");

  const readings: Bay["readings"] = {};
  for (const key of Object.keys(USUAL_DIGITS) as ReadingKey[]) {
    const value = number(key);
    // An empty bay's pins read much like a full cell's.
    if (value === undefined || (cellPresent === false && key !== "stop_voltage")) continue;
    readings[key] = {
      value,
      unit: entity(key)?.attributes.unit_of_measurement ?? "",
      digits: hass.entities[listing.entities[key] ?? ""]?.display_precision ?? USUAL_DIGITS[key],
    };
  }

  const readyAt = new Date(text("ready_at") ?? NaN);
  const { min, max, step } = entity("stop_voltage")?.attributes ?? {};
  return {
    listing,
    cell,
    state,
    readings,
    cellPresent,
    phase: state === "charging" ? text("phase") : undefined,
    fault: state === "fault" ? text("fault") : undefined,
    reason: text("reason"),
    warning: text("warning"),
    cutoff: listing.cutoff ?? undefined,
    currentFlows: flag("charging"),
    chargingAllowed: flag("allow_charging"),
    percent: cellPresent === false ? undefined : shownPercent(state, number("battery")),
    readyAt: state === "charging" && !Number.isNaN(readyAt.getTime()) ? readyAt : undefined,
    stopRange: min !== undefined && max !== undefined && step ? { min, max, step } : undefined,
  };
}

export function reports({ states }: Hass, { entities }: BayListing): boolean {
  // A user may have disabled the state sensor, and then the voltage tells.
  const witness = states[entities.state ?? entities.voltage ?? ""];
  return witness !== undefined && witness.state !== "unavailable";
}

export function inTrouble(bay: Bay): boolean {
  return bay.state === "fault" || bay.state === "reversed";
}

/** Only the chip may say that a cell is full, so an estimate stops short of 100. */
function shownPercent(state: State, estimate?: number): number | undefined {
  const meaningful = ["charging", "stopped", "disabled", "no_power"].includes(state);
  if (!meaningful || estimate === undefined) return undefined;
  return Math.min(Math.max(Math.round(estimate), 0), 99);
}
