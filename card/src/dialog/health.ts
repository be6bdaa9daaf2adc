import { css, html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";

import type { Cell } from "../home-assistant/contract";
import type { Locale } from "../language/locale";

/** A cell's estimated capacity against its rated one. With either missing there is no bar. */
export function health(cell: Cell, locale: Locale): TemplateResult | typeof nothing {
  const { estimated_capacity_mah: estimate, capacity_mah: rated, capacity_percent: percent } = cell;
  const words = locale.words.library;
  if (estimate === null) {
    if (rated === null) return nothing;
    return html`<span class="muted">${words.rated} ${locale.quantity(rated, "mAh")}</span>`;
  }
  const amount = html`<b>${locale.estimate(estimate, "mAh")}</b>`;
  if (percent === null || rated === null) return html`<span class="health">${amount}</span>`;
  return html`<span
    class="health"
    data-tone=${cell.warnings.includes("faded") ? "waiting" : "ready"}
  >
    ${amount}
    <span class="muted">
      ${words.ofRated(locale.quantity(percent, "%"), locale.quantity(rated, "mAh"))}
    </span>
    <span class="bar"
      ><span style=${styleMap({ width: `${Math.min(percent, 100)}%` })}></span
    ></span>
  </span>`;
}

export const healthStyles = css`
  .health {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    gap: 4px 8px;
  }
  .health b {
    font-weight: 500;
  }
  .bar {
    display: flex;
    flex-basis: 100%;
    height: 6px;
    border-radius: 3px;
    background: var(--line);
  }
  .bar span {
    border-radius: inherit;
    background: var(--tone);
  }
`;
