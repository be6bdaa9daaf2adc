import { css, html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";

import type { Cell } from "../home-assistant/contract";
import { element } from "../parts/element";
import { goBack, Panel } from "./page";
import { panelStyles } from "./styles";

/** Creates, changes or deletes a cell. What was typed stays if Home Assistant refuses it. */
@element("chargebay-cell-form")
export class CellForm extends Panel {
  @property({ attribute: false }) cell?: Cell;
  @property({ attribute: false }) bayId?: string;
  @state() private busy = false;
  @state() private confirming = false;

  // If the cell was made but its bay refused it, a second try must not make another.
  private createdId?: string;

  protected override render(): TemplateResult {
    const { cell } = this;
    const { library: words, dialog } = this.context.locale.words;
    return html`<form class="stack" @submit=${this.save}>
      <label>
        <span class="muted">${words.name}</span>
        <input
          name="name"
          required
          maxlength="100"
          pattern=".*\\S.*"
          autocomplete="off"
          value=${cell?.name ?? ""}
        />
      </label>
      <label>
        <span class="muted">${words.rated} (mAh)</span>
        <input
          name="rated"
          type="number"
          min="10"
          max="100000"
          step="1"
          value=${cell?.capacity_mah ?? ""}
        />
      </label>
      <label>
        <span class="muted">${words.notes}</span>
        <textarea
          name="notes"
          rows="3"
          maxlength="1000"
          .defaultValue=${cell?.notes ?? ""}
        ></textarea>
      </label>
      ${this.failureBanner()}
      ${
        cell && this.confirming
          ? html`<p class="banner" data-tone="trouble" role="alert">
              ${words.confirmRemove(cell.name)}
            </p>`
          : nothing
      }
      <div class="row">
        ${
          cell
            ? html`<button type="button" class="button" data-tone="trouble" @click=${this.discard}>
                ${words.remove}
              </button>`
            : nothing
        }
        <span class="grow"></span>
        <button type="button" class="button" @click=${() => goBack(this)}>${dialog.cancel}</button>
        <button class="button" data-tone="charging" ?disabled=${this.busy}>${words.save}</button>
      </div>
    </form>`;
  }

  private async save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { api } = this.context;
    const form = new FormData(event.target as HTMLFormElement);
    const typed = (name: string) => (form.get(name) as string).trim();
    const capacity_mah = typed("rated") ? Number(typed("rated")) : null;
    const fields = { name: typed("name"), capacity_mah, notes: typed("notes") };
    this.busy = true;
    const saved = await this.attempt(async () => {
      const { id } = await api.saveCell(fields, this.cell?.id ?? this.createdId);
      this.createdId = id;
      if (this.bayId) await api.assign(this.bayId, id);
    });
    this.busy = false;
    if (saved) goBack(this);
  }

  /** The first press asks, and the second deletes. */
  private async discard(event: MouseEvent): Promise<void> {
    const { cell, context, parentElement } = this;
    if (!this.confirming || event.detail > 1) {
      this.confirming = true;
    } else if (cell && (await this.attempt(() => context.api.deleteCell(cell.id)))) {
      // By now the form may have left the page with its cell. The cell's own page goes too.
      goBack(parentElement ?? this, 2);
    }
  }

  static override styles = [
    panelStyles,
    css`
      textarea {
        resize: vertical;
      }
    `,
  ];
}
