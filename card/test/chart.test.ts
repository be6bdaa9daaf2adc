import { expect, test } from "vitest";

import { elapsedTicks, valueAxis } from "../src/chart/axis";
import { geometryOf } from "../src/chart/geometry";
import { curvePlot, trendPlot } from "../src/chart/plots";
import type { CurvePoint } from "../src/home-assistant/contract";
import { Locale } from "../src/language/locale";
import { aCharge, House } from "./house";

const locale = new Locale(new House().hass);

test("an axis holds its values, and its labels lose no digit", () => {
  for (const from of [-12.3, -0.45, 0, 0.07, 2.9, 4.19, 25, 2310]) {
    for (const span of [0, 0.003, 0.31, 1, 1.25, 17, 940]) {
      for (const intervals of [1, 4]) {
        const { low, high, ticks, digits } = valueAxis([from, from + span], intervals, 0.2);
        expect(low).toBeLessThanOrEqual(from + 1e-6);
        expect(high).toBeGreaterThanOrEqual(from + span - 1e-6);
        expect(high - low).toBeLessThan(4 * Math.max(span, 0.2));
        for (const tick of ticks) expect(Number(tick.toFixed(digits))).toBeCloseTo(tick, 6);
      }
    }
  }
});

test("elapsed time has round ticks", () => {
  expect(elapsedTicks(45, 4)).toEqual([0, 30]);
  expect(elapsedTicks(9500, 4)).toEqual([0, 3600, 7200]);
  expect(elapsedTicks(30 * 86400, 3)).toHaveLength(4);
});

test("a curve has the series of its wired pins, in the user's unit, and keeps its gaps", () => {
  const curve = [20, 30, null, 40].map((celsius, at): CurvePoint => [at * 10, 3.7, null, celsius]);
  const plot = curvePlot(curve, "°F", locale);
  expect(plot?.series.map((series) => series.unit)).toEqual(["V", "°F"]);
  expect(plot?.series[1]?.values).toEqual([68, 86, null, 104]);
  expect(plot && geometryOf(plot, 400).traces[1]?.runs.map((run) => run.length)).toEqual([2, 1]);
});

test("no line is drawn across a time without measurements", () => {
  const curve = [0, 10, 20, 30, 600, 610].map((seconds): CurvePoint => [seconds, 3.7, null, null]);
  const plot = curvePlot(curve, "°C", locale);
  expect(plot && geometryOf(plot, 400).traces[0]?.runs.map((run) => run.length)).toEqual([4, 2]);
});

test("one point makes no curve", () => {
  expect(curvePlot([[0, 3.7, 1, null]], "°C", locale)).toBeUndefined();
});

test("a trend runs from old to new, and a partial charge adds no capacity", () => {
  const newestFirst = [
    aCharge({ capacity_mah: 2200, resistance_mohm: 70 }),
    aCharge({ charged_mah: 300 }),
    aCharge({ charged_mah: 400, resistance_mohm: 60 }),
    aCharge({ capacity_mah: 2400 }),
  ];
  expect(trendPlot(newestFirst, 2500, locale)?.series.map((series) => series.values)).toEqual([
    [2400, null, 2200],
    [null, 60, 70],
  ]);
});
