import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Renders its host again when the host's width changes. */
export class Width implements ReactiveController {
  px = 0;
  private readonly observer: ResizeObserver;

  constructor(private readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
    this.observer = new ResizeObserver(() => {
      // Rendering within the callback changes the height, which the browser reports as a loop.
      requestAnimationFrame(() => {
        if (host.clientWidth !== this.px) host.requestUpdate();
      });
    });
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }

  hostUpdate(): void {
    this.px = this.host.clientWidth;
  }
}
