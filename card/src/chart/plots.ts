/** What the two charts show: a charge's curve, and a cell's estimates from charge to charge. */

import type { Charge, CurvePoint } from "../home-assistant/contract";
import { fromCelsius, type Locale } from "../language/locale";
import { elapsedTicks } from "./axis";

const SHORT_S = 600; // a curve this short is labelled in seconds

export interface Series {
  label: string;
  tone: string;
  unit: string;
  digits: number;
  values: (number | null)[];
  leastSpan: number;
  /** The axis includes this value. With a label, it is drawn as a dashed line. */
  anchor?: { value: number; label?: string };
  /** Drawn in a strip of its own, below the others. */
  strip?: boolean;
}

export interface Plot {
  title: string;
  /** Rising, on an axis that starts at 0. */
  xs: number[];
  series: Series[];
  /** Each point is an estimate of its own, and gets a dot. */
  estimates: boolean;
  xTicks(most: number): number[];
  xLabel(x: number): string;
}

/** Undefined where there is no line to draw. A pin that is not wired has no series. */
export function curvePlot(curve: CurvePoint[], unit: string, locale: Locale): Plot | undefined {
  const spanS = curve.at(-1)?.[0];
  if (curve.length < 2 || !spanS) return undefined;
  const { reading, charges } = locale.words;
  const series: Series[] = [
    {
      label: reading.voltage,
      tone: "charging",
      unit: "V",
      digits: 2,
      values: curve.map(([, volts]) => volts),
      leastSpan: 0.2,
    },
    {
      label: reading.current,
      tone: "waiting",
      unit: "A",
      digits: 2,
      values: curve.map(([, , amps]) => amps && Math.max(amps, 0)),
      leastSpan: 0.2,
      anchor: { value: 0 },
    },
    {
      label: reading.temperature,
      tone: "trouble",
      unit,
      digits: 1,
      values: curve.map(([, , , celsius]) =>
        celsius === null ? null : fromCelsius(celsius, unit),
      ),
      leastSpan: 4,
      strip: true,
    },
  ];
  return {
    title: charges.curve,
    xs: curve.map(([seconds]) => seconds),
    series: series.filter(hasValues),
    estimates: false,
    xTicks: (most) => elapsedTicks(spanS, most),
    xLabel: (seconds) =>
      spanS < SHORT_S ? locale.quantity(seconds, charges.seconds) : locale.duration(seconds),
  };
}

/** Charges are spaced evenly: a cell may rest for a year, then be charged every day. */
export function trendPlot(
  charges: Charge[],
  rated: number | null,
  locale: Locale,
): Plot | undefined {
  const points = charges
    .filter((charge) => charge.capacity_mah !== null || charge.resistance_mohm !== null)
    .reverse();
  if (points.length < 2) return undefined;
  const { reading, library } = locale.words;
  const series: Series[] = [
    {
      label: reading.capacity,
      tone: "ready",
      unit: "mAh",
      digits: 0,
      values: points.map((charge) => charge.capacity_mah),
      leastSpan: (rated ?? 2000) / 4,
      anchor: rated === null ? undefined : { value: rated, label: library.rated },
    },
    {
      label: reading.resistance,
      tone: "waiting",
      unit: "mΩ",
      digits: 0,
      values: points.map((charge) => charge.resistance_mohm),
      leastSpan: 40,
      anchor: { value: 0 },
    },
  ];
  const xs = points.map((_, index) => index);
  return {
    title: library.trend,
    xs,
    series: series.filter(hasValues),
    estimates: true,
    xTicks: (most) => xs.filter((x) => x % Math.ceil((xs.length - 1) / most) === 0),
    xLabel: (x) => locale.date(new Date(points[x]?.started_at ?? NaN)),
  };
}

function hasValues(series: Series): boolean {
  return series.values.some((value) => value !== null);
}
