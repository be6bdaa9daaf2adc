/** Like Lit's `customElement`, but a second copy of the file, added by hand, does no harm. */
export function element(tag: string): (constructor: CustomElementConstructor) => void {
  return (constructor) => {
    if (!customElements.get(tag)) customElements.define(tag, constructor);
  };
}
