/** What the card says in place of bays, or above them. */

import { css, html, nothing, type TemplateResult } from "lit";

import type { Words } from "../language/en";
import { STATE_LOOKS } from "../model/look";
import type { Shelf } from "../model/shelf";
import "./cell-picture";
import { icon } from "./theme";

const VACANT = { ...STATE_LOOKS.no_battery, shape: "vacant" };

export function banner(tone: string, sign: string, title: string, text?: string): TemplateResult {
  return html`<div class="banner" data-tone=${tone} role="status">
    ${icon(sign)}<span><b>${title}</b><span class="muted">${text}</span></span>
  </div>`;
}

/** One banner for each cause, at the highest level that is down. */
export function outages(shelf: Shelf, live: boolean, { outage }: Words): TemplateResult[] {
  const down = (title: string, hint: string) =>
    banner("waiting", STATE_LOOKS.offline.sign, title, hint);
  if (!live) return [down(outage.homeAssistant, outage.homeAssistantHint)];
  const named = (parts: { name: string }[], hint: string) =>
    parts.length ? [down(outage.offline(parts.map((part) => part.name)), hint)] : [];
  const bridges = shelf.bridges.filter((bridge) => !bridge.online);
  const boards = shelf.boards.filter((board) => board.bridge.online && board.offline);
  return [...named(bridges, outage.bridgeHint), ...named(boards, outage.boardHint)];
}

export function emptyState(title: string, hint?: string, action?: unknown): TemplateResult {
  return html`<div class="empty">
    <chargebay-cell-picture .look=${VACANT}></chargebay-cell-picture>
    <h3>${title}</h3>
    ${hint ? html`<p class="muted">${hint}</p>` : nothing} ${action}
  </div>`;
}

export const emptyStyles = css`
  .empty {
    display: grid;
    justify-items: center;
    gap: 8px;
    padding: 24px 16px;
    text-align: center;
  }
  .empty chargebay-cell-picture {
    font-size: 10px;
  }
  .empty h3 {
    font-size: 17px;
    font-weight: 500;
  }
  .empty p {
    max-width: 30em;
    text-wrap: balance;
  }
`;
