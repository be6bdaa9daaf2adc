const MOST_FULL_TILES = 16;
const GAP_PX = 10;
const PHONE_PX = 620;

export type Layout = "auto" | "full" | "compact";

export function isCompact(layout: Layout | undefined, bays: number): boolean {
  return layout === "compact" || (layout !== "full" && bays > MOST_FULL_TILES);
}

/** As many as fit, then evened out: eight bays make two rows of four, not five and three. */
export function columnsFor(bays: number, widthPx: number, compact: boolean): number {
  const phone = widthPx < PHONE_PX;
  const leastTilePx = compact ? (phone ? 68 : 92) : phone ? 150 : 215;
  const most = Math.max(1, Math.floor((widthPx + GAP_PX) / (leastTilePx + GAP_PX)));
  return bays ? Math.ceil(bays / Math.ceil(bays / most)) : 1;
}
