/** Round ticks for a chart. */

export interface Axis {
  low: number;
  high: number;
  ticks: number[];
  digits: number;
}

const ROUND_STEPS = [1, 2, 2.5, 3, 4, 5, 6, 8];
const CLOCK_STEPS_S = [
  10,
  30,
  ...[1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((min) => min * 60),
];
const DAY_S = 86400;
const SLACK = 1e-9;

/**
 * Exactly `intervals` steps that hold the values, so that two axes can share their grid lines.
 * `leastSpan` keeps noise on a steady value from filling the chart.
 */
export function valueAxis(values: number[], intervals: number, leastSpan: number): Axis {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const padding = Math.max(0, leastSpan - (most - least)) / 2;
  const from = least >= 0 ? Math.max(0, least - padding) : least - padding;
  const to = Math.max(most, from + leastSpan);

  for (let power = Math.floor(Math.log10((to - from) / intervals)); ; power++) {
    for (const round of ROUND_STEPS) {
      const step = round * 10 ** power;
      const grain = round === 2.5 ? step : 10 ** power;
      const low = Math.floor(from / grain + SLACK) * grain;
      const high = low + step * intervals;
      if (high < to - SLACK) continue;
      const ticks = Array.from({ length: intervals + 1 }, (_, index) => low + index * step);
      return { low, high, ticks, digits: Math.max(0, (round === 2.5 ? 1 : 0) - power) };
    }
  }
}

/** Seconds from 0 to `spanS`, in at most `most` steps that a clock would call round. */
export function elapsedTicks(spanS: number, most: number): number[] {
  const stepS =
    CLOCK_STEPS_S.find((step) => spanS / step <= most) ?? Math.ceil(spanS / most / DAY_S) * DAY_S;
  return Array.from({ length: Math.floor(spanS / stepS) + 1 }, (_, index) => index * stepS);
}
