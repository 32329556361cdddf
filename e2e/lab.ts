import { expect, type Page, test as base } from '@playwright/test';

/** The page as a person uses it. */
export class Lab {
  constructor(readonly page: Page) {}

  get log() {
    return this.page.getByRole('log', { name: 'Packet log' });
  }

  async open(address = '/') {
    await this.page.goto(address);
    await this.sees('Self-test passed');
    return this;
  }

  key(code: string) {
    return this.page.locator(`[data-scancode="${code}"]`);
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true }).click();
  }

  drop(name: string, content: Uint8Array) {
    return this.page.evaluate(
      ([name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, [...content]] as const,
    );
  }

  paste(text: string) {
    return this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, text);
  }

  /** Waits until so many recordings are in the browser's storage. */
  saved(count: number) {
    const stored = () =>
      this.page.evaluate(
        () =>
          new Promise<string[]>((done) => {
            const opening = indexedDB.open('keyval-store');
            opening.onsuccess = () =>
              (opening.result.transaction('keyval').objectStore('keyval').getAllKeys().onsuccess = ({
                target,
              }: any) => done(target.result));
          }),
      );
    return expect
      .poll(async () => (await stored()).filter((key) => key.includes('recording')).length)
      .toBe(count);
  }

  /** Puts entries in the page's IndexedDB, as an earlier release left them. */
  store(entries: object) {
    return this.page.evaluate(
      (entries) =>
        new Promise((done) => {
          const opening = indexedDB.open('keyval-store');
          opening.onsuccess = () => {
            const writing = opening.result.transaction('keyval', 'readwrite');
            for (const [key, value] of Object.entries(entries)) writing.objectStore('keyval').put(value, key);
            writing.oncomplete = () => done(true);
          };
        }),
      entries,
    );
  }

  async say(line: string) {
    const field = this.page.getByRole('textbox', { name: 'Console' });
    await field.fill(line);
    await field.press('Enter');
  }

  sees(text: string | RegExp) {
    return expect(this.log).toContainText(text);
  }

  /** Presses at the middle of a named thing and drags from there, without letting go. */
  async drag(name: string, dx: number, dy: number) {
    const { x, y, width, height } = (await this.page.getByLabel(name, { exact: true }).boundingBox())!;
    await this.page.mouse.move(x + width / 2, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2 + dx, y + height / 2 + dy);
  }
}

/** `lab` is an open workbench. A test that uses it also fails on any error that the page throws. */
export const test = base.extend<{ lab: Lab }>({
  lab: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(await new Lab(page).open());
    expect(errors).toEqual([]);
  },
});

export { expect };
