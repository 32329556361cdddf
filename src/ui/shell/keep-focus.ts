const FOCUSABLE =
  ':is(button, a[href], input, select, [tabindex="0"]):not(:disabled, [tabindex="-1"], [hidden])';
/** A control may go at once, or when the engine has answered. */
const CHECKS_MS = [30, 200, 700];

/** When a control that was worked by key disappears, gives the focus to its nearest neighbour and not to the ST. */
export function keepFocus(signal: AbortSignal): void {
  addEventListener(
    'click',
    (event) => {
      if (event.detail !== 0 || event.target !== document.activeElement) return;
      const around = event.composedPath().filter((target) => target instanceof HTMLElement);
      const rescue = (): void => {
        if (document.activeElement !== document.body || around[0].isConnected) return;
        around
          .find((element) => element.isConnected && element.querySelector(FOCUSABLE))
          ?.querySelector<HTMLElement>(FOCUSABLE)
          ?.focus({ preventScroll: true });
      };
      for (const delay of CHECKS_MS) setTimeout(rescue, delay);
    },
    { signal, capture: true },
  );
}
