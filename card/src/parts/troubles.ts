/** A compact tile has no room for a reason, so troubles stand above the tiles, one banner a kind. */

import { css, html, nothing, type TemplateResult } from "lit";

import type { Locale } from "../language/locale";
import { explanation, headline, hint, notices } from "../language/sentences";
import { type Bay, inTrouble } from "../model/bay";
import { lookOf } from "../model/look";
import { icon } from "./theme";

export function troubles(
  bays: Bay[],
  labels: ReadonlyMap<string, string>,
  locale: Locale,
  open: (id: string) => void,
): TemplateResult | typeof nothing {
  const kinds = new Map<string, [Bay, ...Bay[]]>();
  for (const bay of bays.filter(inTrouble)) {
    const kind = [headline(bay, locale), ...notices(bay, locale)].join(" · ");
    const others = kinds.get(kind);
    kinds.set(kind, others ? [...others, bay] : [bay]);
  }
  const link = ({ listing: { device_id: id } }: Bay) =>
    html`<button class="chip" aria-haspopup="dialog" @click=${() => open(id)}>
      <span class="one-line">${labels.get(id)}</span>
    </button>`;
  const banners = [...kinds].map(
    ([kind, alike]) =>
      html`<div class="banner" data-tone="trouble">
        ${icon(lookOf(alike[0]).sign)}
        <div>
          <div class="chips"><b>${kind}</b>${alike.map(link)}</div>
          <span class="muted">${(alike.length > 1 ? hint : explanation)(alike[0], locale)}</span>
        </div>
      </div>`,
  );
  return banners.length ? html`<div class="troubles">${banners}</div>` : nothing;
}

export const troubleStyles = css`
  .troubles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
    gap: 6px;
  }
  .troubles .banner > div {
    min-width: 0;
  }
  .troubles .chips {
    align-items: center;
    margin-bottom: 2px;
  }
`;
