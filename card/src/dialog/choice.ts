import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

/** A drop-down list that shows `chosen` whatever was picked: a refused choice springs back. */
export function choice(
  label: string,
  options: [id: string, text: string][],
  chosen: string,
  choose: (id: string) => void,
): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}
  >
    ${options.map(
      ([id, text]) => html`<option value=${id} .selected=${live(id === chosen)}>${text}</option>`,
    )}
  </select>`;
}
