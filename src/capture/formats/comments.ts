/** Takes out the comments of C and of scripts, a line at a time. */
export class Comments {
  private open = false;

  strip(line: string): string {
    const text = this.open ? `/*${line}` : line;
    this.open = false;
    return text.replace(/\/\*.*?(\*\/|$)|(\/\/|#).*/g, (_, close?: string) => {
      this.open = close === '';
      return ' ';
    });
  }

  stripAll(text: string): string {
    return text
      .split('\n')
      .map((line) => this.strip(line))
      .join('\n');
  }
}
