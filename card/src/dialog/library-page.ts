import { mdiAlertCircle, mdiChevronRight, mdiPlus } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";

import type { Cell } from "../home-assistant/contract";
import { translate } from "../language/locale";
import { element } from "../parts/element";
import { emptyState, emptyStyles } from "../parts/messages";
import { icon } from "../parts/theme";
import { health, healthStyles } from "./health";
import { openPage, Panel } from "./page";
import { panelStyles } from "./styles";

const MOST_WITHOUT_SEARCH = 8;

/** Every named cell, with its health. */
@element("chargebay-library-page")
export class LibraryPage extends Panel {
  @state() private search = "";

  protected override render(): TemplateResult {
    const { shelf, locale, api } = this.context;
    const words = locale.words.library;
    const create = () => openPage(this, { kind: "form" });
    const add = api.admin
      ? html`<button class="button" data-tone="charging" @click=${create}>
          ${icon(mdiPlus)}${words.add}
        </button>`
      : html`<p class="muted">${words.adminOnly}</p>`;
    if (!shelf.cells.length) return emptyState(words.none, words.noneHint, add);

    const wanted = this.search.trim().toLowerCase();
    const found = shelf.cells.filter(({ name, notes }) =>
      `${name} ${notes}`.toLowerCase().includes(wanted),
    );
    return html`
      ${
        shelf.cells.length > MOST_WITHOUT_SEARCH || this.search
          ? html`<input
              type="search"
              placeholder=${words.search}
              aria-label=${words.search}
              @input=${(event: Event) => (this.search = (event.target as HTMLInputElement).value)}
            />`
          : nothing
      }
      <ul>
        ${found.map((cell) => html`<li>${this.entry(cell)}</li>`)}
      </ul>
      <div class="row">${add}<span class="muted">${locale.words.bay.legend}</span></div>
    `;
  }

  private entry(cell: Cell): TemplateResult {
    const { shelf, locale } = this.context;
    const { words } = locale;
    const facts = [
      shelf.labels.get(cell.device_id ?? ""),
      words.library.count(cell.charge_count),
      cell.resistance_mohm !== null && locale.estimate(cell.resistance_mohm, "mΩ"),
    ];
    const warning = (word: string) =>
      html`<span class="chip" data-tone="waiting">
        ${icon(mdiAlertCircle)}${translate(words.warning, word)}
      </span>`;
    return html`<button
      class="box row"
      @click=${() => openPage(this, { kind: "cell", id: cell.id })}
    >
      <span class="entry grow">
        <span class="stack">
          <b class="one-line">${cell.name}</b>
          <span class="muted one-line">${facts.filter(Boolean).join(" · ")}</span>
        </span>
        ${health(cell, locale)}
        ${
          cell.warnings.length
            ? html`<span class="chips">${cell.warnings.map(warning)}</span>`
            : nothing
        }
      </span>
      ${icon(mdiChevronRight)}
    </button>`;
  }

  static override styles = [
    panelStyles,
    emptyStyles,
    healthStyles,
    css`
      ul,
      .entry {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-items: center;
        gap: 8px 20px;
      }
      .box {
        width: 100%;
        padding: 12px 10px 12px 14px;
      }
      .box:hover {
        background: var(--wash);
      }
      .stack {
        gap: 0;
      }
      .stack b {
        font-size: 15px;
        font-weight: 500;
      }
      .chips {
        grid-column: 1 / -1;
      }
      @container (width > 500px) {
        .entry {
          grid-template-columns: minmax(0, 1fr) 240px;
        }
      }
    `,
  ];
}
