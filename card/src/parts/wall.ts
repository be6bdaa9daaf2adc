import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { styleMap } from "lit/directives/style-map.js";

import { openPage } from "../dialog/page";
import type { Locale } from "../language/locale";
import { explanation, headline, notices } from "../language/sentences";
import { type Bay, inTrouble } from "../model/bay";
import { columnsFor } from "../model/columns";
import { lookOf } from "../model/look";
import type { Board } from "../model/shelf";
import { element } from "./element";
import { basics, icon } from "./theme";
import "./tile";
import { Width } from "./width";

/** The tiles, board by board. */
@element("chargebay-wall")
export class Wall extends LitElement {
  @property({ attribute: false }) boards: Board[] = [];
  @property({ attribute: false }) locale!: Locale;
  @property({ type: Boolean }) compact = false;

  private readonly width = new Width(this);

  protected override render(): TemplateResult {
    const bays = this.boards.flatMap((board) => board.bays);
    const most = Math.max(...this.boards.map((board) => board.bays.length));
    const columns = columnsFor(most, this.width.px, this.compact);
    const troubled = this.compact ? bays.filter(inTrouble) : [];
    const estimated = bays.some((bay) => bay.percent !== undefined || bay.readyAt);
    return html`
      ${
        troubled.length
          ? html`<div class="troubles">${troubled.map((bay) => this.trouble(bay))}</div>`
          : nothing
      }
      ${repeat(
        this.boards,
        (board) => board.key,
        (board) => this.board(board, columns),
      )}
      ${estimated ? html`<p class="legend muted">${this.locale.words.bay.legend}</p>` : nothing}
    `;
  }

  /** A compact tile has no room for a reason, so it stands above the tiles. */
  private trouble(bay: Bay): TemplateResult {
    const { locale } = this;
    const what = [headline(bay, locale), ...notices(bay, locale)].join(" · ");
    return html`<button
      class="banner"
      data-tone="trouble"
      aria-haspopup="dialog"
      @click=${() => openPage(this, { kind: "bay", id: bay.listing.device_id })}
    >
      ${icon(lookOf(bay).sign)}
      <span>
        <b><bdi>${bay.listing.name}</bdi> · ${what}</b>
        <span class="muted">${explanation(bay, locale)}</span>
      </span>
    </button>`;
  }

  private board(board: Board, columns: number): TemplateResult {
    const several = this.boards.some((other) => other.bridge !== board.bridge);
    const title = several ? `${board.bridge.name} · ${board.name}` : board.name;
    return html`
      ${this.boards.length > 1 ? html`<h3 class="muted one-line">${title}</h3>` : nothing}
      <ul aria-label=${title} style=${styleMap({ "--columns": columns })}>
        ${repeat(
          board.bays,
          (bay) => bay.listing.device_id,
          (bay) =>
            html`<chargebay-tile
              role="listitem"
              .bay=${bay}
              .locale=${this.locale}
              .compact=${this.compact}
            ></chargebay-tile>`,
        )}
      </ul>
    `;
  }

  static override styles = [
    basics,
    css`
      :host,
      ul,
      .troubles {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 10px;
      }
      ul {
        grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
      }
      .troubles {
        grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
      }
      h3 {
        margin: 4px 4px -2px;
        font-weight: 500;
      }
      .legend {
        margin: -2px 4px -6px;
        font-size: 11px;
        text-align: end;
      }
    `,
  ];
}
