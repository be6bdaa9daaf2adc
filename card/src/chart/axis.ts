/** Round ticks for a chart. */

export interface Axis {
  low: number;
  high: number;
  ticks: number[];
  digits: number;
}

const ROUND_STEPS = [1, 2, 2.5, 3, 4, 5, 6, 8];
const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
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
      // One step between multiples of itself could never cross zero.
      const grain = intervals > 1 ? step : 10 ** power;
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
  const fitting = MINUTE_STEPS.find((minutes) => spanS / (minutes * 60) <= most);
  const stepS = fitting ? fitting * 60 : Math.ceil(spanS / most / 86400) * 86400;
  return Array.from({ length: Math.floor(spanS / stepS) + 1 }, (_, index) => index * stepS);
}
