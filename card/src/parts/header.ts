import { mdiBatteryHeartVariant, mdiGauge } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";

import type { Locale } from "../language/locale";
import type { Bay, State } from "../model/bay";
import { STATE_LOOKS } from "../model/look";
import { summarise } from "../model/shelf";
import { icon } from "./theme";

/** The title, the sum of the bays, and the way to the cell library. */
export function header(
  title: string,
  bays: Bay[],
  locale: Locale,
  openLibrary: () => void,
): TemplateResult {
  const { words } = locale;
  const summary = summarise(bays);
  const chip = (key: "charging" | "ready" | "trouble" | "offline", state: State) => {
    const { tone, sign } = STATE_LOOKS[state];
    return summary[key]
      ? html`<span class="chip" data-tone=${tone}>
          ${icon(sign)}${words.summary[key](summary[key])}
        </span>`
      : nothing;
  };
  return html`
    <header>
      <h2 class="one-line">${title}</h2>
      <div class="chips">
        <div class="counts" role="status">
          ${chip("trouble", "fault")} ${chip("charging", "charging")} ${chip("ready", "full")}
          ${chip("offline", "offline")}
        </div>
        ${
          summary.watts === undefined
            ? nothing
            : html`<span class="chip" data-tone="idle" title=${words.reading.power}>
                ${icon(mdiGauge)}${locale.quantity(summary.watts, "W", 1)}
              </span>`
        }
      </div>
      <button
        class="button"
        aria-haspopup="dialog"
        aria-label=${words.library.title}
        @click=${openLibrary}
      >
        ${icon(mdiBatteryHeartVariant)}<span>${words.library.title}</span>
      </button>
    </header>
  `;
}

export const headerStyles = css`
  header {
    display: grid;
    grid-template-columns: minmax(0, auto) minmax(50%, 1fr) auto;
    align-items: center;
    gap: 8px 18px;
    margin-bottom: 4px;
  }
  h2 {
    padding-inline-start: 4px;
    color: var(--ha-card-header-color, var(--text));
    font-size: 22px;
    font-weight: 500;
    letter-spacing: -0.01em;
  }
  .counts {
    display: contents;
  }
  @container (width < 760px) {
    header {
      grid-template-columns: minmax(0, 1fr) auto;
    }
    header .chips {
      grid-area: 2 / 1 / auto / -1;
    }
    header .chip {
      font-size: 12px;
    }
  }
  @container (width < 320px) {
    header .button {
      padding: 0;
    }
    header .button span {
      display: none;
    }
  }
`;
