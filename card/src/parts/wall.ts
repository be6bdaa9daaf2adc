import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { styleMap } from "lit/directives/style-map.js";

import { openPage } from "../dialog/page";
import type { Locale } from "../language/locale";
import { columnsFor, gapPx, isCompact, type Layout } from "../model/columns";
import type { Board } from "../model/shelf";
import { element } from "./element";
import { basics } from "./theme";
import "./tile";
import { troubles, troubleStyles } from "./troubles";
import { Width } from "./width";

/** The tiles, board by board. */
@element("chargebay-wall")
export class Wall extends LitElement {
  @property({ attribute: false }) boards: Board[] = [];
  @property({ attribute: false }) labels!: ReadonlyMap<string, string>;
  @property({ attribute: false }) locale!: Locale;
  @property({ attribute: false }) layout: Layout = "auto";
  /** Hidden bays count, so that the layout stays when a cell comes or goes. */
  @property({ attribute: false }) bayCount = 0;

  private readonly width = new Width(this);

  private get compact(): boolean {
    return isCompact(this.layout, this.bayCount, this.width.px);
  }

  protected override render(): TemplateResult {
    const bays = this.boards.flatMap((board) => board.bays);
    const most = Math.max(...this.boards.map((board) => board.bays.length));
    const columns = columnsFor(most, this.width.px, this.compact);
    const open = (id: string) => openPage(this, { kind: "bay", id });
    const estimated = bays.some((bay) => bay.percent !== undefined || bay.readyAt);
    return html`
      ${this.compact ? troubles(bays, this.labels, this.locale, open) : nothing}
      ${repeat(
        this.boards,
        (board) => board.key,
        (board) => this.board(board, columns),
      )}
      ${estimated ? html`<p class="legend muted">${this.locale.words.bay.legend}</p>` : nothing}
    `;
  }

  private board(board: Board, columns: number): TemplateResult {
    const several = this.boards.some((other) => other.bridge !== board.bridge);
    const title = several ? `${board.bridge.name} · ${board.name}` : board.name;
    return html`
      ${this.boards.length > 1 ? html`<h3 class="muted one-line">${title}</h3>` : nothing}
      <ul
        aria-label=${title}
        style=${styleMap({ "--columns": columns, gap: `${gapPx(this.compact)}px` })}
      >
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
    troubleStyles,
    css`
      :host,
      ul {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      ul {
        grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
      }

      h3 {
        margin: 2px 4px -3px;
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
