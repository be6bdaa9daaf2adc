import { expect, test } from "vitest";

import type { LocaleSettings } from "../src/home-assistant/frontend";
import { Locale, translate, wordsFor } from "../src/language/locale";
import { House } from "./house";

function locale(settings: Partial<LocaleSettings>, time_zone = "UTC"): Locale {
  const { locale, config } = new House().hass;
  return new Locale({ locale: { ...locale, ...settings }, config: { ...config, time_zone } });
}

const plain = (text: string) => text.replace(/\s/g, " ");

test.each([
  [{ language: "de" }, "1.234,50"],
  [{ language: "de", number_format: "comma_decimal" }, "1,234.50"],
  [{ number_format: "decimal_comma" }, "1.234,50"],
  [{ number_format: "space_comma" }, "1 234,50"],
  [{ language: "de", number_format: "none" }, "1234.50"],
])("numbers follow %o", (settings, expected) => {
  expect(plain(locale(settings).number(1234.5, 2))).toBe(expected);
});

test("zero has no sign", () => {
  expect([-0.001, -0.45].map((value) => locale({}).number(value, 2))).toEqual(["0.00", "−0.45"]);
});

test.each([
  [{ time_format: "24" }, "UTC", "15:05"],
  [{ time_format: "12" }, "UTC", "3:05 PM"],
  [{ time_format: "language" }, "UTC", "3:05 PM"],
  [{ time_format: "language", language: "de" }, "Europe/Berlin", "16:05"],
])("times follow %o in %s", (settings, zone, expected) => {
  const moment = new Date("2026-03-02T15:05Z");
  expect(plain(locale(settings, zone).time(moment, moment))).toBe(expected);
});

test("a time a day away has its weekday", () => {
  const time = locale({}).time(new Date("2026-03-03T15:05Z"), new Date("2026-03-02T15:00Z"));
  expect(time).toBe("Tue 15:05");
});

test.each([
  [0, "0 min"],
  [3590, "1 h"],
  [9000, "2 h 30 min"],
])("%i s is %s", (seconds, expected) => {
  expect(plain(locale({}).duration(seconds))).toBe(expected);
});

test.each([
  ["de-CH", "Voll"],
  ["zh-Hans", "已充满"],
  ["zh-Hant", "Full"],
  ["fr", "Full"],
])("%s says %s", (language, full) => {
  expect(wordsFor(language).state.full).toBe(full);
});

test("a word from a newer bridge is shown as it came", () => {
  expect(translate(wordsFor("de").fault, "cell_swollen")).toBe("cell swollen");
});
