import { LitElement } from "lit";
import { describe, expect, test } from "vitest";

import { parseConfig } from "../src/config";
import { CHARGING, House } from "./house";
import { all, mount, one, settle, text, useScreen } from "./screen";

useScreen();

const HOT = { state: "fault", fault: "too_hot", reason: "The cell is at 56 °C.", charging: "on" };
const names = () => all(".name").map(text);

function houseWith(...bays: Parameters<House["addBay"]>[0][]): House {
  const house = new House();
  for (const values of bays) house.addBay(values);
  return house;
}

test("a tile marks its estimates, for the eye and for a screen reader", async () => {
  const ready_at = new Date(Date.now() + 60_000).toISOString();
  await mount(houseWith({ ...CHARGING, ready_at }));
  expect(text(one("chargebay-tile"))).toMatch(/≈ 62 % .* Ready ≈ \d+:\d\d 3.87 V 1.00 A 1,203 mAh/);
  expect(one("button.full").getAttribute("aria-label")).toMatch(
    /^Bay 1, Charging, Constant current, Estimated level 62%, Estimated ready at \d/,
  );
});

test("a fault shows its reason, and that current still flows", async () => {
  await mount(houseWith(HOT));
  expect(text(one("chargebay-tile"))).toContain("Too hot The cell is at 56 °C. Still charging");
});

test("among 64 compact tiles, a fault keeps its reason", async () => {
  await mount(houseWith(...Array.from({ length: 63 }, () => CHARGING), HOT));
  expect(all("button.compact")).toHaveLength(64);
  expect(text(one(".troubles"))).toMatch(/Too hot.*Bay 64 The cell is at 56 °C/);
});

test("compact tiles with the same fault share a banner", async () => {
  await mount(houseWith(HOT, CHARGING, HOT), { layout: "compact" });
  expect(all(".banner").map(text)).toEqual([
    expect.stringMatching(/Bay 1 Bay 3 Let the cell cool/),
  ]);
});

test("bays of one name on two bridges are told apart", async () => {
  const house = houseWith(HOT);
  const twin = house.addBay(HOT, { name: "Bay 1" });
  house.bridge.bays.pop();
  await mount(house, { layout: "compact" });
  house.push([house.bridge, { ...house.bridge, entry_id: "f", name: "Loft", bays: [twin] }]);
  await settle();
  expect(all("button.chip").map(text)).toEqual(["Bay 1 (Shed)", "Bay 1 (Loft)"]);
});

test("it follows a change of language, with advice in place of the English reason", async () => {
  const house = houseWith(HOT);
  const card = await mount(house);
  card.hass = { ...house.hass, locale: { ...house.hass.locale, language: "de" } };
  await settle();
  expect(text(one("chargebay-tile"))).toContain("Zu heiß Lass die Zelle abkühlen.");
});

test("only the tile whose entity changed renders again", async () => {
  const house = houseWith(CHARGING);
  const second = house.addBay(CHARGING);
  const card = await mount(house);
  const rendered: string[] = [];
  all("chargebay-card, chargebay-tile")
    .filter((part) => part instanceof LitElement)
    .forEach((part, index) => {
      part.addController({ hostUpdated: () => rendered.push(index ? `bay ${index}` : "card") });
    });

  const lamp = { state: "on", attributes: {} };
  card.hass = { ...house.hass, states: { ...house.hass.states, "light.lamp": lamp } };
  await settle();
  expect(rendered).toEqual([]);

  house.set(second, { voltage: "3.9" });
  card.hass = house.hass;
  await settle();
  expect(rendered).toEqual(["card", "bay 2"]);
});

describe("an outage", () => {
  test("of the bridge is named once, and leaves no value", async () => {
    const house = houseWith(CHARGING, CHARGING);
    house.bridge.online = false;
    await mount(house);
    expect(all(".banner b").map(text)).toEqual(["Shed is offline"]);
    expect(text()).not.toMatch(/3\.87|62|Charging/);
  });

  test("of one bay is not blamed on its board, even if the card shows that bay alone", async () => {
    await mount(houseWith({ state: "unavailable" }, CHARGING), { devices: ["bay1"] });
    expect([all(".banner"), text(one(".state"))]).toEqual([[], "Offline"]);
  });

  test("of all a board's bays is", async () => {
    await mount(houseWith({ state: "unavailable" }, { state: "unavailable" }));
    expect(all(".banner b").map(text)).toEqual(["Shelf is offline"]);
  });

  test("of Home Assistant leaves no value, and ends once the integration has loaded", async () => {
    const house = houseWith(CHARGING);
    await mount(house);
    house.connection.emit("disconnected");
    house.connection.refusing = true;
    house.connection.emit("ready");
    await settle(10_000);
    expect(text()).toContain("No connection to Home Assistant");
    expect(text()).not.toContain("3.87");

    house.connection.refusing = false;
    await settle(10_000);
    house.push();
    await settle();
    expect(text()).toContain("3.87");
    expect(house.connection.unsubscriptions).toBe(0);
  });
});

test("a card that leaves the page ends its subscription", async () => {
  const house = houseWith(CHARGING);
  (await mount(house)).remove();
  expect(house.connection.receivers.size).toBe(0);
});

describe("the options", () => {
  test.each([
    [["bridge"], ["Bay 1", "Bay 2", "Bay 3"]],
    [["shelf"], ["Bay 1", "Bay 2"]],
    ["bay3", ["Bay 3"]],
  ])("choose the bays of %s", async (devices, expected) => {
    const house = houseWith(CHARGING, CHARGING);
    house.addBay(CHARGING, { board: "desk" });
    await mount(house, { devices });
    expect(names()).toEqual(expected);
  });

  test("hide empty bays, and no others", async () => {
    const states = ["no_battery", "unknown", "unavailable"];
    await mount(houseWith(...states.map((state) => ({ state }))), { hide_empty: true });
    expect(names()).toEqual(["Bay 2", "Bay 3"]);
  });

  test.each([{ layout: "tiny" }, { devices: [1] }, { hide_empty: "yes" }, { title: ["a"] }])(
    "refuse %o by name",
    (config) => {
      expect(() => parseConfig(config)).toThrow(`${Object.keys(config).join()} must be`);
    },
  );
});

test.each([
  ["No bays yet", houseWith(), {}],
  ["None of the chosen devices has a bay", houseWith(CHARGING), { devices: ["gone"] }],
  ["Every bay is empty", houseWith({ state: "no_battery" }), { hide_empty: true }],
])("with nothing to show, it says: %s", async (words, house, config) => {
  await mount(house, config);
  expect(text(one(".empty h3"))).toBe(words);
});

test("without the integration, it says how to set that up", async () => {
  const house = new House();
  house.connection.refusing = true;
  await mount(house);
  expect(text()).toContain("add Chargebay under Devices & services");
});
