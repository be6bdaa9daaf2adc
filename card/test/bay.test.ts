import { describe, expect, test } from "vitest";

import type { BayListing } from "../src/home-assistant/contract";
import { readBay } from "../src/model/bay";
import { columnsFor, isCompact } from "../src/model/columns";
import { lookOf, STATE_LOOKS } from "../src/model/look";
import { summarise } from "../src/model/shelf";
import { CHARGING, House, type Values } from "./house";

function read(values: Values, listing: Partial<BayListing> = {}, online = true) {
  const house = new House();
  const bay = house.addBay({ ...CHARGING, ...values }, listing);
  return readBay(house.hass, bay, online);
}

describe("a bay", () => {
  test.each([
    ["its bridge is offline", read({}, {}, false)],
    ["its state is unavailable", read({ state: "unavailable" })],
    ["it has no entities yet", read({}, { entities: {} })],
  ])("is offline and has no values when %s", (_, bay) => {
    expect(bay).toEqual({ listing: bay.listing, state: "offline", readings: {} });
  });

  test.each(["unknown", "a_later_state", ""])("has no level in the state '%s'", (state) => {
    const bay = read({ state, battery: "100" });
    expect(bay.state).toBe("unknown");
    expect(lookOf(bay)).toMatchObject({ shape: "veiled", percent: undefined });
  });

  test("is unknown, not offline, when its state sensor is disabled", () => {
    expect(read({}, { entities: { voltage: "sensor.bay1_voltage" } }).state).toBe("unknown");
  });

  test.each(["unknown", "unavailable", "", "NaN"])("does not take '%s' for zero", (value) => {
    const bay = read({ current: value, battery: value, ready_at: value });
    expect([bay.readings.current, bay.percent, bay.readyAt]).toEqual(Array(3).fill(undefined));
    expect(lookOf(bay).shape).toBe("unmeasured");
  });

  test("is drawn full only when the chip says so", () => {
    expect(lookOf(read({ battery: "100" })).percent).toBe(99);
    expect(lookOf(read({ state: "full", battery: "97" })).percent).toBe(100);
    expect(lookOf(read({ state: "fault", battery: "100" })).shape).toBe("hazard");
  });

  test("shows no voltage when empty, which would pass for a full cell's", () => {
    const bay = read({ state: "no_battery", voltage: "4.19" });
    expect([bay.readings, lookOf(bay).shape]).toEqual([{}, "vacant"]);
  });

  test.each([
    ["on", "unmeasured"],
    ["off", "vacant"],
    ["unknown", "veiled"],
  ])("without power and with cell_present %s is %s", (cell_present, shape) => {
    expect(lookOf(read({ state: "no_power", battery: "unknown", cell_present })).shape).toBe(shape);
  });

  test("has a sign for each state that no other state has", () => {
    const signs = Object.values(STATE_LOOKS).map((look) => look.sign);
    expect(new Set(signs).size).toBe(signs.length);
  });
});

describe("the summary", () => {
  test("counts a bay at its stop voltage as ready, and a paused one not", () => {
    const bays = [true, false].map((stop_reached) => read({ state: "disabled" }, { stop_reached }));
    expect(bays.map((bay) => summarise([bay]).ready)).toEqual([1, 0]);
  });

  test("adds power across units", () => {
    const house = new House();
    const [first, second] = [house.addBay(CHARGING), house.addBay(CHARGING)];
    house.set(second, { power: "1140" }, "mW");
    const bays = [first, second].map((bay) => readBay(house.hass, bay, true));
    expect(summarise(bays).watts).toBeCloseTo(5);
  });

  test("has no power if a charging bay cannot measure its own", () => {
    expect(summarise([read({}), read({ power: "unknown" })]).watts).toBeUndefined();
  });
});

test.each([
  [1, 1200, 1],
  [8, 350, 2],
  [8, 1200, 4],
  [8, 1900, 8],
  [8, 0, 1],
  [8, 280, 4],
  [2, 280, 1],
  [64, 1200, 16],
])("%i bays in %i px make %i columns", (bays, widthPx, columns) => {
  expect(columnsFor(bays, widthPx, isCompact("auto", bays, widthPx))).toBe(columns);
});
