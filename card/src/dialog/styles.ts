import { css } from "lit";

import { basics } from "../parts/theme";

export const panelStyles = [
  basics,
  css`
    :host,
    .stack {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: 14px;
      font-variant-numeric: tabular-nums;
    }
    h3 {
      font-size: 15px;
      font-weight: 500;
    }
    .box {
      padding: 14px;
      border: 1px solid var(--line);
      border-radius: 14px;
    }
    .row {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 10px;
    }
    .grow {
      flex: 1;
      min-width: 0;
    }
    .figures {
      display: flex;
      flex-wrap: wrap;
      gap: 6px;
    }
    .figure {
      display: flex;
      flex: 1 0 30%;
      flex-direction: column;
      justify-content: center;
      padding: 8px 10px;
      border-radius: 10px;
      background: var(--wash);
    }
    .figure .muted {
      font-size: 12px;
      line-height: 1.25;
      white-space: nowrap;
    }
    .figure b {
      font-size: 16px;
      font-weight: 500;
      white-space: nowrap;
    }
    button.figure:hover {
      background: var(--line);
    }
    label {
      display: grid;
      gap: 6px;
      min-width: 0;
    }
    input:not([type="range"]),
    select,
    textarea {
      width: 100%;
      min-width: 0;
      min-height: 42px;
      padding: 8px 12px;
      border: 1px solid color-mix(in srgb, var(--text) 30%, transparent);
      border-radius: 10px;
      background: var(--surface);
      color: var(--text);
      font: inherit;
      /* Below 16 px, iOS zooms in on a field. */
      font-size: 16px;
      text-overflow: ellipsis;
    }
    .choice {
      display: grid;
      align-items: center;
      grid-template-columns: minmax(0, 1fr);
    }
    .choice > * {
      grid-area: 1 / 1;
    }
    .choice select {
      padding-inline-end: 34px;
      appearance: none;
      cursor: pointer;
    }
    .choice .icon {
      justify-self: end;
      margin-inline-end: 10px;
      font-size: 16px;
      pointer-events: none;
    }
  `,
];
